//! What the engine needs of a lexer, and what it reports.

use super::trailing::Thread;
use crate::tables::code::{Code, NONE};
use crate::tables::{ClassId, StateId, Tables};
use crate::text::Text;

/// A lexer's tables. A compiled lexer gives them as a constant, so that its copy of the engine
/// knows their widths, and holds no code for a feature that it does not use.
pub trait HasTables: Copy {
    /// False if no start depends on the boundary.
    const HAS_ANCHORS: bool;
    /// False if no winner depends on a branch.
    const HAS_BRANCHES: bool;
    /// False if no rule has a trailing context.
    const HAS_TRAILING: bool;
    /// False if no rule has a closer.
    const HAS_CLOSERS: bool;
    /// False if no rule asks which item was yielded last.
    const HAS_AFTER: bool;
    /// False if no rule switches the mode.
    const HAS_SWITCHES: bool;
    /// False if no state is lingering.
    const HAS_DEAD_ENDS: bool;

    /// The tables.
    fn tables(&self) -> &Tables<'_>;

    /// Room for one more thread than the largest trailing context has states.
    fn threads(self) -> impl AsMut<[Thread]> {
        []
    }

    /// The code for `found`, which may be a keyword that was taken out of the tables.
    #[inline(always)]
    fn keyword(self, _text: Text<'_>, found: Found) -> Code {
        found.code
    }
}

/// Tables that are known only at run time.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy, Debug)]
pub struct Interpreted<'a>(pub &'a Tables<'a>);

#[cfg(feature = "alloc")]
impl HasTables for Interpreted<'_> {
    const HAS_ANCHORS: bool = true;
    const HAS_BRANCHES: bool = true;
    const HAS_TRAILING: bool = true;
    const HAS_CLOSERS: bool = true;
    const HAS_AFTER: bool = true;
    const HAS_SWITCHES: bool = true;
    const HAS_DEAD_ENDS: bool = true;

    fn tables(&self) -> &Tables<'_> {
        self.0
    }

    fn threads(self) -> impl AsMut<[Thread]> {
        alloc::vec![Thread::IDLE; self.0.contexts.winners.len() + 1]
    }
}

/// A match.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// Its rule.
    pub code: Code,
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

impl Found {
    /// No match at `at`.
    #[inline(always)]
    pub const fn none(at: usize) -> Self {
        Self { code: NONE, start: at, end: at }
    }
}

/// Follows a search unit by unit.
pub trait Observer {
    /// Whether it needs to be told anything. If not, the search may pass many units at once.
    fn is_watching(&self) -> bool {
        true
    }

    /// The search has read a unit of `class`.
    fn read(&mut self, _class: ClassId) {}

    /// It is in `state` at `at`, where a match would be of `winner`. Returns whether the search
    /// is sure to find no further match.
    fn reached(&mut self, state: StateId, at: usize, winner: Code) -> bool;
}

/// No observer.
#[derive(Clone, Copy, Debug)]
pub struct Unobserved;

impl Observer for Unobserved {
    #[inline(always)]
    fn is_watching(&self) -> bool {
        false
    }

    #[inline(always)]
    fn reached(&mut self, _: StateId, _: usize, _: Code) -> bool {
        false
    }
}

impl<A: Observer, B: Observer> Observer for (Option<A>, &mut B) {
    #[inline(always)]
    fn is_watching(&self) -> bool {
        self.0.is_some() || self.1.is_watching()
    }

    #[inline(always)]
    fn read(&mut self, class: ClassId) {
        if let Some(first) = &mut self.0 {
            first.read(class);
        }
        self.1.read(class);
    }

    #[inline(always)]
    fn reached(&mut self, state: StateId, at: usize, winner: Code) -> bool {
        self.0.as_mut().is_some_and(|first| first.reached(state, at, winner))
            | self.1.reached(state, at, winner)
    }
}
