//! From the units of the source to the classes that the automata read.

use super::cells::Cells;
use super::id::{ClassId, Id};
use crate::text::{Text, utf8};

/// The class of each unit: a character in a text lexer, a byte in a byte lexer.
#[derive(Clone, Copy, Debug)]
pub struct Classes<'a> {
    /// Whether units are characters.
    pub is_text: bool,
    /// For each byte that is a whole unit. A text lexer without a trie has one more cell, for all
    /// the wide characters.
    pub narrow: Cells<'a>,
    /// For each `FAN_OUT²` characters, their block of `middle`.
    pub top: Cells<'a>,
    /// Blocks of `FAN_OUT` cells: for each `FAN_OUT` characters, their block of `leaves`.
    pub middle: Cells<'a>,
    /// Blocks of `FAN_OUT` classes.
    pub leaves: Cells<'a>,
}

impl Classes<'_> {
    /// A level of the trie takes the six bits of one byte of UTF-8.
    pub const FAN_OUT: usize = 64;

    pub(super) const EMPTY: Self = Self {
        is_text: false,
        narrow: Cells::EMPTY,
        top: Cells::EMPTY,
        middle: Cells::EMPTY,
        leaves: Cells::EMPTY,
    };

    /// The class and the length of the unit at `at`, if all of it is there.
    #[inline(always)]
    pub fn at(&self, text: Text<'_>, at: usize) -> Option<(ClassId, usize)> {
        match text.byte(at)? {
            0x80.. if self.is_text => self.wide(text, at),
            byte => Some((ClassId::new(self.narrow.get(byte.into())), 1)),
        }
    }

    /// As [`Self::at`], for a wide character.
    #[inline(always)]
    pub fn wide(&self, text: Text<'_>, at: usize) -> Option<(ClassId, usize)> {
        let rest = text.0.get(at..)?;
        if self.top.is_empty() {
            let len = utf8::char_len(*rest.first()?);
            return (len <= rest.len()).then_some((ClassId::new(self.narrow.get(0x80)), len));
        }
        let low = |byte: u8| usize::from(byte) % Self::FAN_OUT;
        let (top, middle, leaf, len) = match *rest {
            [a @ ..0xE0, b, ..] => (0, low(a) & 0x1F, low(b), 2),
            [a @ ..0xF0, b, c, ..] => (low(a) & 0x0F, low(b), low(c), 3),
            [a, b, c, d, ..] => ((low(a) & 0x07) * Self::FAN_OUT + low(b), low(c), low(d), 4),
            _ => return None,
        };
        let block = self.middle.get(self.top.get(top) * Self::FAN_OUT + middle);
        Some((ClassId::new(self.leaves.get(block * Self::FAN_OUT + leaf)), len))
    }
}
