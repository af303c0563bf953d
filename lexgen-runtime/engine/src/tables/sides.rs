//! Finds what anchors see at a position.

use super::cells::Cells;
use crate::text::utf8::{self, BOM, MAX_CHAR_LEN};
use crate::text::{Boundary, Input, NeedsMore, Side, Text};

/// What it takes to find the boundary at any position.
#[derive(Clone, Copy, Debug)]
pub struct Sides<'a> {
    /// Whether the input starts after a byte-order mark.
    pub skips_bom: bool,
    /// The characters at which `\w` starts and stops, in order. Empty if no anchor asks.
    pub word_edges: Cells<'a>,
}

impl Sides<'_> {
    /// The boundary at `at`, if the input ends with `text`.
    #[inline]
    pub fn at(&self, text: Text<'_>, at: usize) -> Boundary {
        let before = match text.byte(at.wrapping_sub(1)) {
            Some(0x80..) => self.wide_before(&text.0[..at]),
            byte => byte.map_or(Side::Edge, Side::of_ascii),
        };
        let after = match text.byte(at) {
            Some(0x80..) => self.wide_after(&text.0[at..]),
            byte => byte.map_or(Side::Edge, Side::of_ascii),
        };
        Boundary { before, after }
    }

    /// The boundary at `at`, unless more input could change it.
    #[inline]
    pub fn known_at(&self, input: Input<'_>, at: usize) -> Result<Boundary, NeedsMore> {
        match !input.is_complete && self.may_change(&input.text.0[at..]) {
            true => Err(NeedsMore),
            false => Ok(self.at(input.text, at)),
        }
    }

    fn may_change(&self, rest: &[u8]) -> bool {
        let is_cut =
            |error: core::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_none();
        let first = &rest[..rest.len().min(MAX_CHAR_LEN)];
        rest.is_empty()
            || !self.word_edges.is_empty() && core::str::from_utf8(first).is_err_and(is_cut)
    }

    #[cold]
    fn wide_before(&self, before: &[u8]) -> Side {
        if self.skips_bom && before == BOM {
            return Side::Edge;
        }
        let last = &before[before.len().saturating_sub(MAX_CHAR_LEN)..];
        let last = &last[last.iter().rposition(|&it| !utf8::is_continuation(it)).unwrap_or(0)..];
        self.wide(utf8::first_char(last).filter(|c| c.len_utf8() == last.len()))
    }

    #[cold]
    fn wide_after(&self, rest: &[u8]) -> Side {
        self.wide(utf8::first_char(rest))
    }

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
