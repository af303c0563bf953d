//! One automaton.

use super::cells::Cells;
use super::code::{Code, NONE};
use super::id::{ClassId, ContextId, Id, StateId};
use crate::text::{Boundaries, Boundary};

/// A complete automaton over classes, with several start states.
#[derive(Clone, Copy, Debug)]
pub struct Dfa<'a> {
    /// Whether `starts` has a state for each boundary of each start, rather than one for each start.
    pub is_anchored: bool,
    /// The start states.
    pub starts: Cells<'a>,
    /// The number of classes.
    pub class_count: usize,
    /// For each state, where each class leads.
    pub next: Cells<'a>,
    /// Empty, unless such a table would be huge. Then `next` has a pair for each stretch of classes
    /// that lead to one state: its end, and that state. This says where each state's pairs end.
    pub row_ends: Cells<'a>,
    /// For each state, its [`Winner`].
    pub winners: Cells<'a>,
}

/// Which rule wins a match that ends in some state. The compiler has decided every tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Winner {
    /// This rule, or `NONE`.
    Known(Code),
    /// The [`Branch`] with this index decides.
    Depends(usize),
}

/// A node of a decision diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Branch {
    /// What it asks about the end of the match.
    pub question: Question,
    /// The winner if that holds.
    pub yes: Winner,
    /// The winner if not.
    pub no: Winner,
}

/// A condition on a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Question {
    /// Is its boundary one of these?
    IsAt(Boundaries),
    /// Does a match of this context start there?
    Follows(ContextId),
}

impl Winner {
    /// The winner's cell in [`Dfa::winners`]. Codes are counted from `NONE`, so that all are small.
    pub fn encode(self) -> usize {
        match self {
            Self::Known(code) => (code.wrapping_sub(NONE) as usize) << 1,
            Self::Depends(branch) => branch << 1 | 1,
        }
    }
}

impl Dfa<'_> {
    /// An automaton with no starts.
    pub const EMPTY: Self = Self {
        is_anchored: false,
        starts: Cells::EMPTY,
        class_count: 0,
        next: Cells::EMPTY,
        row_ends: Cells::EMPTY,
        winners: Cells::EMPTY,
    };

    /// The state of `start_id`. `boundary` is asked only if that matters.
    #[inline(always)]
    pub fn start<E>(
        &self,
        start_id: usize,
        boundary: impl FnOnce() -> Result<Boundary, E>,
    ) -> Result<StateId, E> {
        Ok(StateId::new(self.starts.get(match self.is_anchored {
            true => start_id * Boundary::COUNT + boundary()?.index(),
            false => start_id,
        })))
    }

    /// Where `class` leads from `state`.
    #[inline(always)]
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        match self.row_ends.is_empty() {
            true => StateId::new(self.next.get(state.index() * self.class_count + class.index())),
            false => self.next_by_stretches(state, class),
        }
    }

    fn next_by_stretches(&self, state: StateId, class: ClassId) -> StateId {
        let mut first = self.row_ends.get(state.index().wrapping_sub(1));
        let mut last = self.row_ends.get(state.index()).saturating_sub(1);
        while first < last {
            let middle = first.midpoint(last);
            if self.next.get(2 * middle) <= class.index() {
                first = middle + 1
            } else {
                last = middle
            }
        }
        StateId::new(self.next.get(2 * first + 1))
    }

    /// The winner of a match that ends in `state`.
    #[inline(always)]
    pub fn winner(&self, state: StateId) -> Winner {
        match self.winners.get(state.index()) {
            cell if cell & 1 == 0 => Winner::Known(NONE.wrapping_add((cell >> 1) as Code)),
            cell => Winner::Depends(cell >> 1),
        }
    }

    /// Whether any unit leads on from `state`.
    #[inline]
    pub fn goes_on(&self, state: StateId) -> bool {
        let mut class = 0;
        while class < self.class_count && self.next(state, ClassId::new(class)) == StateId::ERROR {
            class += 1;
        }
        class < self.class_count
    }
}
