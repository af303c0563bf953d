//! From any offset to a line and column, and back.

use alloc::vec::Vec;

use lexgen_engine::text::utf8::{BOM, is_continuation};

use crate::text::location::{ends_line, splits_line_break};
use crate::{Location, Span};

/// Columns are counted from the nearest multiple of this, so long lines cost no more than short.
const BLOCK: usize = 128;

/// An index of the lines of a text, which turns byte offsets into lines and columns, and back.
///
/// Use it to look up many offsets in any order. For the token that a scanner has just read,
/// [`Scanner::location`](crate::Scanner::location) needs no index.
///
/// ```
/// use lexgen::{LineIndex, Location};
///
/// let index = LineIndex::new("one\r\n🦀 two");
/// assert_eq!(index.location(10), Location { line: 2, column: 3 });
/// assert_eq!(index.utf16_location(10), Location { line: 2, column: 4 });
/// assert_eq!(index.utf16_offset(Location { line: 2, column: 4 }), 10);
/// assert_eq!(index.line_span(1), Some(0..3));
/// ```
///
/// Lines and columns count from 1, as in [`Location`]. The Language Server Protocol counts from 0,
/// so subtract 1 from both. As that protocol requires, a byte-order mark counts as a column in
/// UTF-16. It does not count in characters.
///
/// No lookup fails. A place outside the text, inside a character or inside a `\r\n` is moved back
/// to the nearest place that exists.
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    pub(crate) text: &'s [u8],
    line_starts: Vec<usize>,
    /// For each [`Unit`], how many come before each block.
    counts: Vec<[usize; 2]>,
}

#[derive(Clone, Copy)]
enum Unit {
    Char,
    Utf16,
}

impl Unit {
    #[inline]
    fn count(self, bytes: &[u8]) -> usize {
        let is_pair = |byte| matches!(self, Self::Utf16) && byte >= 0xF0;
        bytes
            .iter()
            .map(|&byte| usize::from(!is_continuation(byte)) + usize::from(is_pair(byte)))
            .sum()
    }
}

impl<'s> LineIndex<'s> {
    /// Builds the index of `text`, in linear time.
    #[inline]
    pub fn new(text: &'s str) -> Self {
        let text = text.as_bytes();
        let mut line_starts = Vec::from([if text.starts_with(BOM) { BOM.len() } else { 0 }]);
        line_starts.extend((0..text.len()).filter(|&at| ends_line(text, at)).map(|at| at + 1));
        let mut counts = Vec::from([[0; 2]]);
        counts.extend(text.chunks(BLOCK).scan([0; 2], |[chars, units], block| {
            *chars += Unit::Char.count(block);
            *units += Unit::Utf16.count(block);
            Some([*chars, *units])
        }));
        Self { text, line_starts, counts }
    }

    /// Returns the number of lines. A text that ends in a line break has an empty last line.
    #[inline]
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// Returns the byte offsets of `line`, without its line break, or `None` if the text has no
    /// such line.
    #[inline]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let whole =
            &self.text[start..self.line_starts.get(line).copied().unwrap_or(self.text.len())];
        let content = whole.strip_suffix(b"\n").unwrap_or(whole);
        Some(start..start + content.strip_suffix(b"\r").unwrap_or(content).len())
    }

    /// Returns the line and column of `offset`. The column counts characters.
    #[inline]
    pub fn location(&self, offset: usize) -> Location {
        self.locate(offset, Unit::Char)
    }

    /// Returns the line and column of `offset`. The column counts UTF-16 code units.
    #[inline]
    pub fn utf16_location(&self, offset: usize) -> Location {
        self.locate(offset, Unit::Utf16)
    }

    /// Returns the byte offset of `location`, whose column counts characters.
    #[inline]
    pub fn offset(&self, location: Location) -> usize {
        self.find(location, Unit::Char)
    }

    /// Returns the byte offset of `location`, whose column counts UTF-16 code units.
    #[inline]
    pub fn utf16_offset(&self, location: Location) -> usize {
        self.find(location, Unit::Utf16)
    }

    #[inline]
    fn locate(&self, offset: usize, unit: Unit) -> Location {
        let offset = self.floor(offset).max(self.line_start(1, unit));
        let offset = offset - usize::from(splits_line_break(self.text, offset));
        let line = self.line_starts.partition_point(|&start| start <= offset).max(1);
        let column = 1 + self.before(offset, unit) - self.before(self.line_start(line, unit), unit);
        Location { line, column }
    }

    #[inline]
    fn find(&self, location: Location, unit: Unit) -> usize {
        let line = location.line.max(1);
        let Some(Span { mut end, .. }) = self.line_span(line) else { return self.text.len() };
        let mut start = self.line_start(line, unit);
        let wanted = self.before(start, unit).saturating_add(location.column.saturating_sub(1));
        while start < end {
            let middle = start + (end - start).div_ceil(2);
            if self.before(middle, unit) <= wanted { start = middle } else { end = middle - 1 }
        }
        self.floor(start)
    }

    /// The offset of the first column of `line`.
    #[inline]
    fn line_start(&self, line: usize, unit: Unit) -> usize {
        match (line, unit) {
            (1, Unit::Utf16) => 0,
            _ => self.line_starts[line - 1],
        }
    }

    /// The units of the characters that start before `offset`.
    #[inline]
    fn before(&self, offset: usize, unit: Unit) -> usize {
        self.counts[offset / BLOCK][unit as usize]
            + unit.count(&self.text[offset - offset % BLOCK..offset])
    }

    #[inline]
    fn floor(&self, offset: usize) -> usize {
        let starts_char =
            |&at: &usize| self.text.get(at).is_none_or(|&byte| !is_continuation(byte));
        (0..=offset.min(self.text.len())).rfind(starts_char).unwrap_or(0)
    }
}
