//! What the engine needs of a lexer, and what it reports.

use super::context::Probe;
use super::trailing::{SplitMemory, Thread};
use crate::tables::code::{Code, NONE};
use crate::tables::{ContextId, StateId, Tables};
use crate::text::{Input, NeedsMore, Text};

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
    /// False if no rule names a flag.
    const HAS_DIALECTS: bool;
    /// False if no rule switches the mode.
    const HAS_SWITCHES: bool;
    /// False if no search can read far in vain, and no right context can be long.
    const HAS_DEAD_ENDS: bool;
    /// False if no right context can be long.
    const HAS_FINDINGS: bool;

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
    const HAS_DIALECTS: bool = true;
    const HAS_SWITCHES: bool = true;
    const HAS_DEAD_ENDS: bool = true;
    const HAS_FINDINGS: bool = true;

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
    /// The rule that has matched.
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

    /// The search has passed one more unit, which ends at `at`.
    fn passed(&mut self, _at: usize) {}

    /// Answers a test: whether a match of `context` starts at `at`.
    #[inline(always)]
    fn follows(
        &mut self,
        probe: &mut Probe,
        tables: &Tables<'_>,
        context: ContextId,
        input: Input<'_>,
        at: usize,
    ) -> Result<bool, NeedsMore> {
        probe.follows(tables, context, input, at)
    }

    /// The search is in `state` at `at`, where a match would be of `winner`.
    fn reached(&mut self, state: StateId, at: usize, winner: Code) -> Outlook;
}

/// What an [`Observer`] knows of the rest of a search.
#[derive(Clone, Copy, Debug)]
pub enum Outlook {
    /// Nothing.
    Unknown,
    /// The search finds no further match.
    DeadEnd,
    /// The search's longest match is of this rule, and ends at this offset.
    Match(Code, usize),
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
    fn reached(&mut self, _: StateId, _: usize, _: Code) -> Outlook {
        Outlook::Unknown
    }
}

impl SplitMemory for Unobserved {}

/// The first advises the search, and the second only looks on.
impl<A: Observer, B: Observer> Observer for (&mut A, &mut B) {
    #[inline(always)]
    fn is_watching(&self) -> bool {
        self.0.is_watching() || self.1.is_watching()
    }

    #[inline(always)]
    fn passed(&mut self, at: usize) {
        self.0.passed(at);
    }

    #[inline(always)]
    fn follows(
        &mut self,
        probe: &mut Probe,
        tables: &Tables<'_>,
        context: ContextId,
        input: Input<'_>,
        at: usize,
    ) -> Result<bool, NeedsMore> {
        self.0.follows(probe, tables, context, input, at)
    }

    #[inline(always)]
    fn reached(&mut self, state: StateId, at: usize, winner: Code) -> Outlook {
        self.1.reached(state, at, winner);
        self.0.reached(state, at, winner)
    }
}
