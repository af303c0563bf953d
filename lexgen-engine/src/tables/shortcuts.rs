//! What the first byte of a token tells, before any state is entered.

use super::code::{Code, SKIP, UNMATCHED};
use crate::text::Text;

/// The most routines that a lexer can have.
pub const MAX_ROUTINES: usize = 64;

/// What a byte leads to: a match of that one byte, or a routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lead(u8);

impl Lead {
    /// The lowest code that cannot be a lead.
    pub const CODE_LIMIT: Code = (0x100 - MAX_ROUTINES) as Code;
    /// That of a byte that is a stray unit.
    pub const STRAY: Self = Self::token(UNMATCHED);
    /// That of a wide character that is one, and of the end of the text.
    pub const WIDE_STRAY: Self = Self::routine(0);
    /// That of a space that is a silent skip by itself.
    pub const SPACE: Self = Self::token(SKIP);
    /// That of any other byte that is.
    pub const BLANK: Self = Self::routine(1);

    /// That of a whole match.
    pub const fn token(code: Code) -> Self {
        Self(code as u8)
    }

    /// That of the routine with this index, counted from the last.
    pub const fn routine(index: usize) -> Self {
        Self(!(index as u8))
    }

    /// The one of `routines` that it leads to, if any. That test is the bounds check too.
    #[inline(always)]
    pub fn routine_among<T: Copy>(self, routines: &[T]) -> Option<T> {
        let (lead, first) = (usize::from(self.0), 0x100 - routines.len());
        (lead >= first).then(|| routines[lead - first])
    }

    /// The code of its match, if it leads to no routine.
    #[inline(always)]
    pub fn code(self) -> Code {
        self.0.into()
    }
}

/// The lead of each byte, in one mode.
#[derive(Debug)]
pub struct Shortcuts([Lead; 256]);

impl Shortcuts {
    /// Whether no match starts with `byte`, which is ASCII.
    pub(crate) const fn is_stray(&self, byte: u8) -> bool {
        self.0[byte as usize].0 == Lead::STRAY.0
    }

    /// Each of `leads` is a first byte, a last one, and their lead. Other bytes are stray.
    pub const fn new(mut leads: &[(u8, u8, Lead)]) -> Self {
        let mut table = [Lead::STRAY; 256];
        while let [(first, last, lead), rest @ ..] = leads {
            let mut byte = *first as usize;
            while byte <= *last as usize {
                table[byte] = *lead;
                byte += 1;
            }
            leads = rest;
        }
        Self(table)
    }

    /// The lead of the byte at `at`.
    #[inline(always)]
    pub(crate) fn at(&self, text: Text<'_>, at: usize) -> Lead {
        text.byte(at).map_or(Lead::WIDE_STRAY, |byte| self.0[usize::from(byte)])
    }
}
