//! What anchors see on the two sides of a position. The compiler numbers them in the same way.

use super::{Cells, Text};
use crate::source::{BOM, is_continuation};

#[derive(Clone, Copy)]
enum Side {
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    UnicodeWord,
    Other,
}

const SIDES: usize = Side::Other as usize + 1;

/// The pair of sides at one position, as a number.
#[derive(Clone, Copy, Debug)]
pub struct Boundary(pub(super) usize);

impl Boundary {
    pub(super) const COUNT: usize = SIDES * SIDES;

    /// Whether this boundary's bit is set in `boundaries`.
    #[inline(always)]
    pub fn is_in(self, boundaries: u64) -> bool {
        boundaries >> self.0 & 1 == 1
    }
}

/// Finds the boundary at any position.
#[derive(Debug)]
pub struct Sides {
    /// Whether the input starts after a byte-order mark.
    pub skips_bom: bool,
    /// The characters at which `\w` starts and stops, in order. Empty if no anchor asks.
    pub word_edges: Cells,
}

impl Sides {
    #[inline]
    pub fn at(&self, text: Text<'_>, at: usize) -> Boundary {
        let before = match text.byte(at.wrapping_sub(1)) {
            Some(0x80..) => self.wide_before(text.0, at),
            byte => narrow(byte),
        };
        let after = match text.byte(at) {
            Some(0x80..) => self.wide(first_char(&text.0[at..])),
            byte => narrow(byte),
        };
        Boundary(before as usize * SIDES + after as usize)
    }

    /// Whether bytes that follow `text` could change the boundary at `at`.
    pub(super) fn may_change(&self, text: Text<'_>, at: usize) -> bool {
        let rest = &text.0[at..text.0.len().min(at + 4)];
        let is_cut =
            |error: core::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_none();
        rest.is_empty()
            || self.word_edges.len() > 0 && core::str::from_utf8(rest).is_err_and(is_cut)
    }

    #[cold]
    fn wide_before(&self, text: &[u8], at: usize) -> Side {
        if self.skips_bom && text[..at] == *BOM {
            return Side::Edge;
        }
        let start = (at.saturating_sub(4)..at).rfind(|&start| !is_continuation(text[start]));
        self.wide(
            start.and_then(|start| {
                first_char(&text[start..at]).filter(|c| start + c.len_utf8() == at)
            }),
        )
    }

    #[cold]
    fn wide(&self, c: Option<char>) -> Side {
        let Some(c) = c else { return Side::Other };
        let (mut passed, mut end) = (0, self.word_edges.len());
        while passed < end {
            let middle = passed.midpoint(end);
            if self.word_edges.get(middle) <= c as usize {
                passed = middle + 1
            } else {
                end = middle
            }
        }
        if passed % 2 == 1 { Side::UnicodeWord } else { Side::Other }
    }
}

#[inline(always)]
fn narrow(byte: Option<u8>) -> Side {
    match byte {
        None => Side::Edge,
        Some(b'\n') => Side::LineFeed,
        Some(b'\r') => Side::CarriageReturn,
        Some(b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_') => Side::AsciiWord,
        Some(_) => Side::Other,
    }
}

/// The character that `bytes` start with, if they start with valid UTF-8.
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}
