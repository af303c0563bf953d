//! The interface between a generated automaton and the scanner.

use super::{AnyDeadEnds, Memory, Modes, NoModes, Shortcuts, Tables, Text};

/// The code for "no answer here": the end of the text, an error, or a long rollback.
pub const STUCK: u32 = 0;
/// The code of every skip that has no effect.
pub const SKIP: u32 = 1;
/// The code of the `#[eof]` variant.
pub const EOF: u32 = 2;
/// The code of the `#[unmatched]` variant. The other rules have the codes after it.
pub const UNMATCHED: u32 = 3;

/// How many bytes the quick path may give back. It leaves longer rollbacks to the careful
/// scanner, which keeps their total linear.
pub const MAX_QUICK_ROLLBACK: usize = 32;

/// How far the quick path may read beyond the match that it reports, if there are no contexts:
/// its rollback, and a character to see it fail.
pub const QUICK_MARGIN: usize = MAX_QUICK_ROLLBACK + 4;

/// A match of the rule with the code `rule`.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub rule: u32,
    pub start: usize,
    pub end: usize,
}

impl Found {
    #[inline(always)]
    pub const fn new(rule: u32, start: usize, end: usize) -> Self {
        Self { rule, start, end }
    }

    #[inline(always)]
    pub const fn stuck(at: usize) -> Self {
        Self::new(STUCK, at, at)
    }

    /// Notes that the first `len` bytes have left the text.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, len: usize) {
        *self = Self::new(self.rule, self.start - len, self.end - len);
    }
}

/// The automaton of one lexer.
pub trait Rules {
    type Modes: Modes;
    type Memory: Memory;
    const SKIPS_BOM: bool;
    const HAS_CONTEXTS: bool;
    const TABLES: &'static Tables;
    /// Those of each mode.
    const SHORTCUTS: &'static [Shortcuts];
    /// Whether any of them names a byte that may start a silent skip.
    const HAS_SKIP_STARTS: bool;
    /// Whether any rule has a table of keywords.
    const HAS_KEYWORDS: bool;

    /// The code and the end of the match at `start`, which is no silent skip. The states know
    /// nothing of dead ends, so if there are any, it is stuck in each state that could be one.
    fn token(text: Text<'_>, start: usize, mode: u16, dead_ends: AnyDeadEnds) -> (u32, usize);

    /// The same at a byte that may start a silent skip. Only the end of a skip means anything.
    fn skip(_text: Text<'_>, start: usize, _mode: u16, _dead_ends: AnyDeadEnds) -> (u32, usize) {
        (STUCK, start)
    }

    /// Looks up the keyword, or gives back the trailing context, of a match found by the tables.
    #[inline]
    fn finish(_text: Text<'_>, found: Found) -> Found {
        found
    }
}

/// For a code that the automaton never reports.
#[cold]
pub fn no_such_rule() -> ! {
    unreachable!("the scanner reported a rule that its lexer does not have")
}

/// Names the same enum with `'b` as its lifetime, for a stream to lend tokens.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "an enum with a lifetime must have no other parameter"
)]
pub trait Borrowing<'b> {
    type Token;
}

/// The automaton of an enum that failed to compile.
#[derive(Debug)]
pub struct NoRules;

impl Rules for NoRules {
    type Modes = NoModes;
    type Memory = [u64; 0];
    const SKIPS_BOM: bool = false;
    const HAS_CONTEXTS: bool = false;
    const TABLES: &'static Tables = &Tables::EMPTY;
    const SHORTCUTS: &'static [Shortcuts] = &[Shortcuts::new(b"", b"", &[])];
    const HAS_SKIP_STARTS: bool = false;
    const HAS_KEYWORDS: bool = false;

    fn token(_: Text<'_>, start: usize, _: u16, _: AnyDeadEnds) -> (u32, usize) {
        (STUCK, start)
    }
}
