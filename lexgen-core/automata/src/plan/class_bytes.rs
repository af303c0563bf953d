//! The bytes by which direct code tells the classes apart.

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::ir::id::IdVec;
use crate::ir::unit::{UnitKind, UnitSet};

/// Each class, split into the units of one byte and the *wide* ones.
pub(super) struct ClassBytes {
    narrow: IdVec<ClassId, UnitSet>,
    /// The classes that have wide members.
    pub wide: Vec<ClassId>,
}

impl ClassBytes {
    pub fn new(alphabet: &Alphabet) -> Self {
        let wide_units = match alphabet.unit_kind {
            UnitKind::Text => UnitSet::new([(0x80, char::MAX.into())]),
            UnitKind::Bytes => UnitSet::default(),
        };
        let narrow: IdVec<_, _> =
            alphabet.classes.iter().map(|set| set.minus(&wide_units)).collect();
        let wide: Vec<_> =
            narrow.ids().filter(|&class| narrow[class] != alphabet.classes[class]).collect();
        Self { narrow, wide }
    }

    pub fn wide(&self, classes: &[ClassId]) -> Vec<ClassId> {
        classes.iter().copied().filter(|class| self.wide.binary_search(class).is_ok()).collect()
    }

    pub fn has_all_wide(&self, classes: &[ClassId]) -> bool {
        !self.wide.is_empty() && self.wide(classes).len() == self.wide.len()
    }

    /// The bytes that the members of `classes` may start with.
    pub fn first_bytes(&self, classes: &[ClassId]) -> UnitSet {
        let wide = (!self.wide(classes).is_empty()).then_some((0x80, 0xFF));
        self.bytes(classes, false).union(&UnitSet::new(wide))
    }

    /// The one-byte members of `classes`. With `whole_wide`, also every byte of every wide
    /// character, if `classes` hold them all.
    pub fn bytes(&self, classes: &[ClassId], whole_wide: bool) -> UnitSet {
        let narrow = classes.iter().flat_map(|&class| self.narrow[class].ranges()).copied();
        let wide = (whole_wide && self.has_all_wide(classes)).then_some((0x80, 0xFF));
        UnitSet::new(narrow.chain(wide))
    }
}
