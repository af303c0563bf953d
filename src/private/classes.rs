//! From the units of the source to the classes that the automata read.

use super::{Cells, Rules, Text};

/// The class of each unit: a character in a text lexer, a byte in a byte lexer.
#[derive(Debug)]
pub struct Classes {
    pub is_text: bool,
    /// For the units that are one byte long.
    pub narrow: Cells,
    /// With `middle` and `leaves`, a trie over the other characters, 6 bits to a level.
    pub top: Cells,
    pub middle: Cells,
    pub leaves: Cells,
}

impl Classes {
    /// The class and the length of the unit at `at`.
    #[inline(always)]
    pub(super) fn at(&self, text: Text<'_>, at: usize) -> Option<(usize, usize)> {
        Some(match text.byte(at)? {
            0x80.. if self.is_text => self.wide(text, at),
            byte => (self.narrow.get(byte.into()), 1),
        })
    }

    /// The class and the length of the non-ASCII character at `at`.
    #[cold]
    fn wide(&self, text: Text<'_>, at: usize) -> (usize, usize) {
        self.look_up(text, at)
    }

    #[inline(always)]
    fn look_up(&self, text: Text<'_>, at: usize) -> (usize, usize) {
        let low = |byte: u8| usize::from(byte & 0x3F);
        let (top, middle, leaf, len) = match text.0[at..] {
            [a @ ..0xE0, b, ..] => (0, low(a) & 0x1F, low(b), 2),
            [a @ ..0xF0, b, c, ..] => (low(a) & 0x0F, low(b), low(c), 3),
            [a, b, c, d, ..] => ((low(a) & 0x07) << 6 | low(b), low(c), low(d), 4),
            _ => unreachable!("a text lexer reads whole characters"),
        };
        let block = self.middle.get(self.top.get(top) << 6 | middle);
        (self.leaves.get(block << 6 | leaf), len)
    }
}

/// `Classes::wide` for direct code. As a copy for one lexer, it knows the widths of the cells.
#[cold]
#[inline(never)]
pub fn wide_class<R: Rules>(text: Text<'_>, at: usize) -> (usize, usize) {
    R::TABLES.classes.look_up(text, at)
}

/// The end of the non-ASCII characters from `at` on whose class `is_member`.
#[cold]
#[inline(never)]
pub fn wide_run<R: Rules>(
    text: Text<'_>,
    mut at: usize,
    is_member: impl Fn(usize) -> bool,
) -> usize {
    while let Some(0x80..) = text.byte(at) {
        match R::TABLES.classes.look_up(text, at) {
            (class, width) if is_member(class) => at += width,
            _ => break,
        }
    }
    at
}

/// The length of the non-ASCII character that starts with `lead`.
#[inline(always)]
pub fn char_width(lead: u8) -> usize {
    2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
}
