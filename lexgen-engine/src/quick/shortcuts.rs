//! What the first byte of a token tells, before any state is entered.

use crate::tables::code::Code;
use crate::text::Text;

/// What each byte starts.
#[derive(Debug)]
pub struct Shortcuts([Lead; 256]);

/// What a byte starts: one of the constants, or else a whole token, by the code of its rule.
///
/// Only tokens are positive, and only blanks zero. From that LLVM guesses which branches are
/// likely, and lays out a token with no blank before it as the straight line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Lead(i32);

impl Lead {
    const OTHER: Self = Self(-2);
    pub const BLANK: Self = Self(0);
    pub const SKIP_START: Self = Self(-1);

    #[inline(always)]
    pub fn whole_token(self) -> Option<Code> {
        (self.0 > 0).then_some(self.0 as Code)
    }
}

impl Shortcuts {
    /// `blanks` are silent skips by themselves, and `skip_starts` may start another one. Each of
    /// `tokens` is a byte, and the code of the rule that it completes.
    pub const fn new(blanks: &[u8], skip_starts: &[u8], mut tokens: &[(u8, Code)]) -> Self {
        let mut table = Self([Lead::OTHER; 256]);
        table.set(blanks, Lead::BLANK);
        table.set(skip_starts, Lead::SKIP_START);
        while let [(byte, code), rest @ ..] = tokens {
            table.0[*byte as usize] = Lead(*code as i32);
            tokens = rest;
        }
        table
    }

    const fn set(&mut self, mut bytes: &[u8], lead: Lead) {
        while let [byte, rest @ ..] = bytes {
            self.0[*byte as usize] = lead;
            bytes = rest;
        }
    }

    /// What the byte at `at` starts.
    #[inline(always)]
    pub(super) fn at(&self, text: Text<'_>, at: usize) -> Option<Lead> {
        text.byte(at).map(|byte| self.0[usize::from(byte)])
    }
}
