//! What the first byte of a match tells, before any state is entered.

use super::code::{Code, NONE, SKIP, UNMATCHED};

/// The most routines that a lexer can have.
pub const MAX_ROUTINES: usize = 64;

/// What a byte says of the match that it starts: its code, if the byte is all of that match, or else
/// which routine reads on. Codes are widened with their sign, and routines lie below them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FirstByte(isize);

impl FirstByte {
    /// The lowest code of a rule that does not fit.
    pub const CODE_LIMIT: Code = 1 << 15;
    /// A space that is a silent skip by itself.
    pub const SPACE: Self = Self::whole(SKIP);
    /// The first byte of a unit that starts no match.
    pub const STRAY: Self = Self::whole(UNMATCHED);
    /// There is no byte, so the fast path gives up.
    pub(crate) const UNKNOWN: Self = Self::whole(NONE);

    /// A byte that is a whole match of `code`, which nothing could extend.
    pub const fn whole(code: Code) -> Self {
        Self(code as i16 as isize)
    }

    /// A byte at which the routine with this index reads on.
    pub const fn routine(index: usize) -> Self {
        Self(i16::MIN as isize + index as isize)
    }

    /// Whether it is [`SPACE`](Self::SPACE).
    #[inline(always)]
    pub fn is_space(self) -> bool {
        self.0 == Self::SPACE.0
    }

    /// The byte's routine among `routines`, if it has one.
    #[inline(always)]
    pub fn choose<F: Copy>(self, routines: &[F]) -> Option<F> {
        let index = self.0.wrapping_sub(i16::MIN as isize) as usize;
        if index < routines.len() { Some(routines[index]) } else { None }
    }

    /// The byte's code, if it has no routine.
    #[inline(always)]
    pub fn code(self) -> Code {
        self.0 as Code
    }
}

/// What each byte says, in one mode.
#[derive(Debug)]
pub struct FirstByteTable([i16; 256]);

impl FirstByteTable {
    /// The tables of some `modes`. Each has ranges: the lowest byte, the highest, and what they say.
    /// Other bytes are stray.
    ///
    /// `N` is a power of two, so that a mask keeps a mode in bounds. That gains 4% on typescript.js.
    pub const fn of_modes<const N: usize>(modes: &[&[(u8, u8, FirstByte)]]) -> [Self; N] {
        let (mut tables, mut mode) = ([const { Self([FirstByte::STRAY.0 as i16; 256]) }; N], 0);
        while mode < modes.len() {
            let mut ranges = modes[mode];
            while let [(lowest, highest, cell), rest @ ..] = ranges {
                let mut byte = *lowest as usize;
                while byte <= *highest as usize {
                    tables[mode].0[byte] = cell.0 as i16;
                    byte += 1;
                }
                ranges = rest;
            }
            mode += 1;
        }
        tables
    }

    /// Whether a match may start with `byte`, in any of `tables`.
    #[inline(always)]
    pub(crate) const fn may_start(mut tables: &[Self], byte: u8) -> bool {
        while let [Self(table), rest @ ..] = tables {
            if table[byte as usize] != FirstByte::STRAY.0 as i16 {
                return true;
            }
            tables = rest;
        }
        false
    }

    /// What `byte` says.
    #[inline(always)]
    pub(crate) fn of(&self, byte: u8) -> FirstByte {
        FirstByte(self.0[byte as usize] as isize)
    }
}
