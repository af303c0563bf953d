//! Spells a large class as a Unicode property, give or take a few characters.

use std::cell::LazyCell;

use lexgen_automata::ir::boundary::class_members;
use lexgen_automata::ir::unit::{UnitKind, UnitSet};

/// The properties that lexers are made of.
const NAMES: &str = "XID_Continue XID_Start ID_Continue ID_Start Alphabetic Lowercase Uppercase \
    L Ll Lu M N Nd P S Emoji Han Latin Greek Cyrillic";

/// A class with no more ranges than this is always written out.
const FEW_RANGES: usize = 12;

pub(super) struct Properties {
    unit_kind: UnitKind,
    known: LazyCell<Vec<(String, UnitSet)>>,
}

impl Properties {
    pub fn new(unit_kind: UnitKind) -> Self {
        let known = || {
            let single = NAMES.split(' ').map(|name| format!(r"\p{{{name}}}"));
            let classes = single.chain([r"\w", r"[\p{L}\p{N}]", r"[\p{L}\d]"].map(String::from));
            classes.filter_map(|class| Some((class.clone(), class_members(&class)?))).collect()
        };
        Self { unit_kind, known: LazyCell::new(known) }
    }

    /// The shortest way to write `set`.
    pub fn spell(&self, set: &UnitSet) -> String {
        let by_ranges = |set: &UnitSet| set.to_regex(self.unit_kind);
        if set.ranges().len() <= FEW_RANGES || self.unit_kind == UnitKind::Bytes {
            return by_ranges(set);
        }
        let others = self.unit_kind.universe().minus(set);
        let ways = self.known.iter().flat_map(|(name, members)| {
            [("", set), ("^", &others)]
                .map(|(not, set)| (not, name, set.minus(members), members.minus(set)))
        });
        let best = ways.min_by_key(|(.., more, less)| more.ranges().len() + less.ranges().len());
        let inner = |set: &UnitSet| match by_ranges(set) {
            _ if set.is_empty() => String::new(),
            class if set.len() > 1 => class,
            single if "-&~".contains(&single) => format!("\\{single}"),
            single => single,
        };
        let by_property = best.map(|(not, name, more, less)| match (not, more.len(), less.len()) {
            ("", 0, 0) => name.clone(),
            (_, _, 0) => format!("[{not}{name}{}]", inner(&more)),
            _ => format!("[{not}{name}{}--{}]", inner(&more), inner(&less)),
        });
        by_property.into_iter().chain([by_ranges(set)]).min_by_key(String::len).unwrap_or_default()
    }
}
