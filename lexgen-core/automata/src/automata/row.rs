//! The edges of one DFA state.

use std::ops::{Index, Range};

use lexgen_engine::tables::{ClassId, StateId};

use crate::ir::id::Id;

/// The numbers of some neighbouring classes.
pub type ClassRange = Range<usize>;

/// Where each class leads. Neighbours that lead to the same state are kept as one *stretch*, so
/// thousands of classes, as keywords in Chinese make, cost a state no more than a few do.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row(Vec<(ClassRange, StateId)>);

impl Row {
    /// Lets the classes from the last one so far up to `end` lead to `state`.
    pub fn extend_to(&mut self, end: usize, state: StateId) {
        match self.0.last_mut() {
            Some((classes, last)) if *last == state => classes.end = end,
            _ => self.0.push((self.class_count()..end, state)),
        }
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.0.last().map_or(0, |(classes, _)| classes.end)
    }

    /// The stretches, in order.
    pub fn stretches(&self) -> &[(ClassRange, StateId)] {
        &self.0
    }

    /// The state for each class, in order.
    pub fn iter(&self) -> impl Iterator<Item = StateId> + Clone {
        self.0.iter().flat_map(|(classes, state)| classes.clone().map(|_| *state))
    }

    /// The classes for whose state `is_wanted`.
    pub fn classes(&self, is_wanted: impl Fn(StateId) -> bool) -> impl Iterator<Item = ClassId> {
        let wanted = self.0.iter().filter(move |(_, state)| is_wanted(*state));
        wanted.flat_map(|(classes, _)| classes.clone().map(ClassId::new))
    }
}

impl FromIterator<StateId> for Row {
    fn from_iter<States: IntoIterator<Item = StateId>>(states: States) -> Self {
        let mut row = Self::default();
        states.into_iter().enumerate().for_each(|(class, state)| row.extend_to(class + 1, state));
        row
    }
}

impl Index<ClassId> for Row {
    type Output = StateId;

    fn index(&self, class: ClassId) -> &StateId {
        &self.0[self.0.partition_point(|(classes, _)| classes.end <= class.index())].1
    }
}
