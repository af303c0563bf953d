//! What the first byte of a token tells, before any state is entered.

use crate::tables::code::{Code, EOF, NONE, SKIP, UNMATCHED};
use crate::text::Text;

/// A byte that tells nothing, or the end of the text.
pub(super) const OTHER: Code = NONE;
/// A byte that is a silent skip by itself.
pub(super) const BLANK: Code = SKIP;
/// A byte that may start another silent skip.
pub(super) const SKIP_START: Code = EOF;
/// A byte that starts no match.
pub(super) const STRAY: Code = UNMATCHED;

/// The *lead* of each byte: the code of the rule that it is a whole match of, or else one of four
/// constants that are no rule's code.
#[derive(Debug)]
pub struct Shortcuts([u8; 256]);

impl Shortcuts {
    /// `starts` are the ranges of the bytes that any match starts with. Each of `tokens` is a byte and
    /// its code. Those whose code is too high are left to the states.
    pub const fn new(
        mut starts: &[(u8, u8)],
        blanks: &[u8],
        skip_starts: &[u8],
        mut tokens: &[(u8, Code)],
    ) -> Self {
        let mut table = Self([STRAY as u8; 256]);
        while let [(first, last), rest @ ..] = starts {
            let mut byte = *first as usize;
            while byte <= *last as usize {
                table.0[byte] = OTHER as u8;
                byte += 1;
            }
            starts = rest;
        }
        table.set(blanks, BLANK);
        table.set(skip_starts, SKIP_START);
        while let [(byte, code), rest @ ..] = tokens {
            table.set(&[*byte], *code);
            tokens = rest;
        }
        table
    }

    const fn set(&mut self, mut bytes: &[u8], lead: Code) {
        while let ([byte, rest @ ..], ..=0xFF) = (bytes, lead) {
            self.0[*byte as usize] = lead as u8;
            bytes = rest;
        }
    }

    /// How many of the bytes from `first` to `last` are stray.
    pub(super) const fn strays(&self, first: u8, last: u8) -> usize {
        let (mut byte, mut count) = (first as usize, 0);
        while byte <= last as usize {
            count += (self.0[byte] as Code == STRAY) as usize;
            byte += 1;
        }
        count
    }

    /// The lead of the byte at `at`.
    #[inline(always)]
    pub(super) fn at(&self, text: Text<'_>, at: usize) -> Code {
        text.byte(at).map_or(OTHER, |byte| self.0[usize::from(byte)].into())
    }
}
