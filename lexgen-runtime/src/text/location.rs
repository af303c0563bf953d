//! Lines and columns.

use core::fmt;

use lexgen_engine::simd::count;
use lexgen_engine::text::utf8::BOM;

/// A line and a column, as an editor shows them. `Display` gives `line:column`.
///
/// ```
/// use lexgen::{Lexer, Location};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut scanner = Token::lexer("one\r\n  two");
/// scanner.nth(1);
/// assert_eq!(scanner.location(), Location { line: 2, column: 3 });
/// assert_eq!(scanner.location().to_string(), "2:3");
/// ```
///
/// `\n`, `\r\n` and `\r` each end a line, and both bytes of a `\r\n` have the same location. A
/// byte-order mark at the start of the source takes no column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
}

impl Location {
    pub(crate) const START: Self = Self { line: 1, column: 1 };
}

impl fmt::Display for Location {
    /// Writes `line:column`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// An offset whose location is known. Moving it costs only the distance moved.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub offset: usize,
    pub location: Location,
}

impl Mark {
    pub const START: Self = Self { offset: 0, location: Location::START };

    /// The mark at `offset` of `text`, whose first byte is at `origin`.
    #[inline]
    pub fn moved_to(self, text: &[u8], offset: usize, origin: Location) -> Self {
        let has_bom = origin == Location::START && offset >= BOM.len() && text.starts_with(BOM);
        let first = Self { offset: if has_bom { BOM.len() } else { 0 }, location: origin };
        let Self { offset: known, location: Location { line, column } } =
            if self.offset.min(offset) < BOM.len() { first } else { self };
        let (from, to) = (known.min(offset), known.max(offset));
        let breaks = count_line_breaks(text, from, to);
        let column = match breaks {
            0 if offset >= known => column + count_chars(&text[from..to]),
            0 => column - count_chars(&text[from..to]),
            _ => match last_line_break(text, offset) {
                Some(line_break) => 1 + count_chars(&text[line_break + 1..offset]),
                None => origin.column + count_chars(&text[first.offset..offset]),
            },
        };
        let line = if offset >= known { line + breaks } else { line - breaks };
        Self { offset, location: Location { line, column } }
    }

    /// The mark's location as an editor has it. An editor knows no place inside a line break.
    #[inline]
    pub fn shown(self, text: &[u8]) -> Location {
        let column = self.location.column - usize::from(splits_line_break(text, self.offset));
        Location { column, ..self.location }
    }
}

/// Whether `at` lies between `\r` and `\n`.
#[inline]
pub(crate) fn splits_line_break(text: &[u8], at: usize) -> bool {
    text.get(at) == Some(&b'\n') && text[..at].ends_with(b"\r")
}

/// Whether the byte at `at` is the last of a line break.
#[inline]
pub(crate) fn ends_line(text: &[u8], at: usize) -> bool {
    text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n')
}

/// The offset of the last byte before `end` that ends a line.
#[inline]
fn last_line_break(text: &[u8], end: usize) -> Option<usize> {
    const BLOCK: usize = 128;
    let is_plain = |block: &&[u8]| count(block, [(b'\n', b'\r')]) == [0];
    let plain_blocks = text[..end].rchunks_exact(BLOCK).take_while(is_plain).count();
    (0..end - plain_blocks * BLOCK).rfind(|&at| ends_line(text, at))
}

#[inline]
fn count_line_breaks(text: &[u8], from: usize, to: usize) -> usize {
    let [line_feeds, returns] = count(&text[from..to], [(b'\n', b'\n'), (b'\r', b'\r')]);
    if returns == 0 {
        return line_feeds;
    }
    // Sums that fit in a byte compile to vector code.
    let blocks = text[from..to].chunks(128).zip(text[from + 1..].chunks(128));
    let crlf_in = |(bytes, nexts): (&[u8], &[u8])| {
        let pairs = bytes.iter().zip(nexts).map(|(&byte, &next)| (byte == b'\r') & (next == b'\n'));
        usize::from(pairs.map(u8::from).sum::<u8>())
    };
    line_feeds + returns - blocks.map(crlf_in).sum::<usize>()
}

#[inline]
fn count_chars(text: &[u8]) -> usize {
    let [continuation_bytes] = count(text, [(0x80, 0xBF)]);
    text.len() - continuation_bytes
}
