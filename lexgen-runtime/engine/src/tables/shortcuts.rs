//! What the first byte of a token tells, before any state is entered.

use super::code::Code;
use crate::text::Text;

/// The most routines that a lexer can have.
pub const MAX_ROUTINES: usize = 64;

/// What a byte leads to: a *single*, which is a match of that one byte, or a routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lead(Code);

impl Lead {
    /// The lowest code that cannot be a single's.
    pub const CODE_LIMIT: Code = Self::SPACE.0;
    /// That of a space that is a silent skip by itself.
    pub const SPACE: Self = Self(Self::BLANK.0 - 1);
    /// That of any other byte that is.
    pub const BLANK: Self = Self::routine(0);
    /// That of a byte that is a stray unit.
    pub const STRAY: Self = Self::routine(1);
    /// That of a wide character that is one, and of the end of the text.
    pub const WIDE_STRAY: Self = Self::routine(2);

    /// That of a single.
    pub const fn token(code: Code) -> Self {
        Self(code)
    }

    /// That of the routine with this index.
    pub const fn routine(index: usize) -> Self {
        Self((0x100 - MAX_ROUTINES + index) as Code)
    }

    /// The code of its single.
    #[inline(always)]
    pub fn single(self) -> Option<Code> {
        (self.0 < Self::CODE_LIMIT).then_some(self.0)
    }

    /// The index of its routine, plus a multiple of [`MAX_ROUTINES`].
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The lead of each byte, in one mode.
#[derive(Debug)]
pub struct Shortcuts([u8; 256]);

impl Shortcuts {
    /// Whether no match starts with `byte`, which is ASCII.
    pub(crate) const fn is_stray(&self, byte: u8) -> bool {
        self.0[byte as usize] == Lead::STRAY.0 as u8
    }

    /// Each of `leads` is a first byte, a last one, and their lead. Other bytes are stray.
    pub const fn new(mut leads: &[(u8, u8, Lead)]) -> Self {
        let mut table = [Lead::STRAY.0 as u8; 256];
        while let [(first, last, lead), rest @ ..] = leads {
            let mut byte = *first as usize;
            while byte <= *last as usize {
                table[byte] = lead.0 as u8;
                byte += 1;
            }
            leads = rest;
        }
        Self(table)
    }

    /// The lead of the byte at `at`.
    #[inline(always)]
    pub(crate) fn at(&self, text: Text<'_>, at: usize) -> Lead {
        text.byte(at).map_or(Lead::WIDE_STRAY, |byte| Lead(self.0[usize::from(byte)].into()))
    }
}
