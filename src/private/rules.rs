//! The interface between a generated automaton and the scanner.

use super::{Memory, Modes, NoModes, Tables, Text};

/// The code for "no answer here": the end of the text, an error, or a long rollback.
pub const STUCK: u32 = 0;
/// The code of every skip that has no effect.
pub const SKIP: u32 = 1;
/// The code of the `#[eof]` variant.
pub const EOF: u32 = 2;
/// The code of the `#[unmatched]` variant. The other rules have the codes after it.
pub const UNMATCHED: u32 = 3;

/// How many bytes [`Rules::scan`] may give back. It leaves longer rollbacks to the careful
/// scanner, which keeps their total linear.
pub const MAX_QUICK_ROLLBACK: usize = 32;

/// How far [`Rules::scan`] may read beyond the match that it reports, if there are no contexts:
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

    /// The quick path: the next match from `at` on, after any silent skips.
    fn scan(text: Text<'_>, at: usize, mode: u16) -> Found;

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

    fn scan(text: Text<'_>, _: usize, _: u16) -> Found {
        Found::stuck(text.0.len())
    }
}
