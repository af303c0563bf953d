//! What the first byte of a token tells, before any state is entered.

use super::{Indents, Text, unlikely};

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
    const BLANK: Self = Self(0);
    pub const SKIP_START: Self = Self(-1);

    #[inline(always)]
    pub fn whole_token(self) -> Option<u32> {
        (self.0 > 0).then_some(self.0 as u32)
    }
}

impl Shortcuts {
    /// `blanks` are silent skips by themselves, and `skip_starts` may start another one. Each of
    /// `tokens` is a byte, and the code of the rule that it completes.
    pub const fn new(blanks: &[u8], skip_starts: &[u8], mut tokens: &[(u8, u32)]) -> Self {
        let mut table = Self([Lead::OTHER; 256]);
        table.set(blanks, Lead::BLANK);
        table.set(skip_starts, Lead::SKIP_START);
        while let [(byte, rule), rest @ ..] = tokens {
            table.0[*byte as usize] = Lead(*rule as i32);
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

    /// The first byte from `at` on that is no blank: its offset, and what it starts.
    ///
    /// There is mostly no blank or one, and a predicted branch is quicker than any count. More are
    /// mostly indentation, which repeats one byte. As a single loop, each case would take more jumps.
    #[inline(always)]
    pub(super) fn after_blanks(
        &self,
        text: Text<'_>,
        mut at: usize,
        mut indents: Option<&mut Indents>,
    ) -> Option<(usize, Lead)> {
        let mut lead = self.at(text, at)?;
        if lead == Lead::BLANK {
            at += 1;
            lead = self.at(text, at)?;
            if lead == Lead::BLANK {
                at = text.last_repeat(at, indents.as_deref_mut()) + 1;
                lead = self.at(text, at)?;
                while lead == Lead::BLANK {
                    unlikely();
                    at = text.last_repeat(at, indents.as_deref_mut()) + 1;
                    lead = self.at(text, at)?;
                }
            }
        }
        Some((at, lead))
    }

    #[inline(always)]
    fn at(&self, text: Text<'_>, at: usize) -> Option<Lead> {
        text.byte(at).map(|byte| self.0[usize::from(byte)])
    }
}
