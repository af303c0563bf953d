//! Shows a message at its place in the source.

use core::fmt::{self, Display, Write};

use lexgen_engine::text::Columns;
use lexgen_engine::text::utf8::{BOM, is_continuation};

use crate::text::location::{Mark, splits_line_break};
use crate::{Error, Lexer, Location, Scanner, Span};

/// How many characters are shown before the place, of it, and after it.
const MARGIN: usize = 40;

/// A message with its file, line and column, the source line, and a caret under the place.
///
/// Control characters are escaped, and a long line is cut around the place.
///
/// ```
/// use lexgen::Report;
///
/// let report = Report::new("main.c", "int x;\nint y = 1 @ 2;\n", 17..18, "stray `@`");
/// assert_eq!(report.to_string(), "\
/// main.c:2:11: error: stray `@`
/// 2 | int y = 1 @ 2;
///   |           ^");
/// ```
#[derive(Clone, Debug)]
pub struct Report<'a, M> {
    file: &'a str,
    source: &'a [u8],
    span: Span,
    location: Location,
    message: M,
    /// The token that opened what the message is about.
    opener: Option<Span>,
}

impl<'a, M: Display> Report<'a, M> {
    /// A report on `span` of `source`. This counts the lines up to there, so for many reports
    /// [`Scanner::report`] and [`located`](Self::located) are quicker.
    #[inline]
    pub fn new(
        file: &'a str,
        source: &'a (impl AsRef<[u8]> + ?Sized),
        span: Span,
        message: M,
    ) -> Self {
        let location = locate(source.as_ref(), span.start);
        Self::located(file, source, span, location, message)
    }

    /// A report on a `span` whose `location` is known.
    #[inline]
    pub fn located(
        file: &'a str,
        source: &'a (impl AsRef<[u8]> + ?Sized),
        span: Span,
        location: Location,
        message: M,
    ) -> Self {
        let source = source.as_ref();
        Self { file, source, span, location, message, opener: None }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __opened_at(self, opener: Option<Span>) -> Self {
        Self { opener, ..self }
    }
}

impl Error {
    /// This error at its place in `source`, which came from `file`. For an unclosed mode, a note
    /// shows where that was opened.
    pub fn report<'a>(
        &'a self,
        file: &'a str,
        source: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Report<'a, &'a Self> {
        Report { opener: self.opened_at(), ..Report::new(file, source, self.span(), self) }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// `message` at the current token. If that is the error for an unclosed mode, a note shows
    /// where the mode was opened.
    pub fn report<'a, M: Display>(&'a self, file: &'a str, message: M) -> Report<'a, M> {
        let span = self.engine.start..self.engine.end;
        let opener = self.engine.unclosed();
        Report { opener, ..Report::located(file, self.source(), span, self.location(), message) }
    }
}

impl<M: Display> Display for Report<'_, M> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file, source, span, location, message, opener } = self;
        write!(Escaped::new(f), "{file}:{location}: error: {message}")?;
        write_excerpt(f, source, span, location.line)?;
        if let Some(opener) = opener {
            let location = locate(source, opener.start);
            f.write_str("\n")?;
            write!(Escaped::new(f), "{file}:{location}: note: it was opened here")?;
            write_excerpt(f, source, opener, location.line)?;
        }
        Ok(())
    }
}

#[inline]
fn locate(source: &[u8], offset: usize) -> Location {
    Mark::START.moved_to(source, offset.min(source.len()), Location::START).shown(source)
}

/// Writes the line with this `number`, and carets under `span`.
#[inline]
fn write_excerpt(
    f: &mut fmt::Formatter<'_>,
    source: &[u8],
    span: &Span,
    number: usize,
) -> fmt::Result {
    let start = span.start.min(source.len()) - usize::from(splits_line_break(source, span.start));
    let span = start..span.end.clamp(start, source.len());
    let (before, is_cut_before) = line_before(&source[..span.start]);
    let (place, _) = line_after(&source[span.clone()]);
    let (after, is_cut_after) = line_after(&source[span.start + place.len()..]);
    write!(f, "\n{number} | ")?;
    let mut line = Escaped::new(f);
    line.write_str(if is_cut_before { "…" } else { "" })?;
    let indent = line.write_bytes(before)?;
    let mut carets = line.write_bytes(place)? - indent;
    let whole = line.write_bytes(after)?;
    if span.len() >= place.len() + after.len() {
        carets = whole - indent;
    }
    line.write_str(if is_cut_after { "…" } else { "" })?;
    let gutter = number.max(1).ilog10() as usize + 1;
    write!(f, "\n{:gutter$} | {:indent$}{:^<carets$}", "", "", "^")
}

/// The end of `text` that is on its last line and within the margin, and whether it is cut short.
#[inline]
fn line_before(text: &[u8]) -> (&[u8], bool) {
    let text = text.strip_prefix(BOM).unwrap_or(text);
    let (len, is_cut) = within_margin(text.iter().rev(), true);
    (&text[text.len() - len..], is_cut)
}

#[inline]
fn line_after(text: &[u8]) -> (&[u8], bool) {
    let (len, is_cut) = within_margin(text.iter(), false);
    (&text[..len], is_cut)
}

/// How many of `bytes` come before a line break or the margin, and whether it is the margin.
fn within_margin<'a>(bytes: impl Iterator<Item = &'a u8>, is_backwards: bool) -> (usize, bool) {
    let (mut len, mut chars) = (0, 0);
    for &byte in bytes.take_while(|byte| !matches!(byte, b'\n' | b'\r')) {
        if chars == MARGIN && (is_backwards || !is_continuation(byte)) || len == 4 * MARGIN {
            return (len, true);
        }
        chars += usize::from(!is_continuation(byte));
        len += 1;
    }
    (len, false)
}

/// Writes text so that it cannot steer a terminal, and counts the columns that it takes.
struct Escaped<'a, 'f> {
    out: &'a mut fmt::Formatter<'f>,
    columns: Columns,
}

impl<'a, 'f> Escaped<'a, 'f> {
    #[inline]
    fn new(out: &'a mut fmt::Formatter<'f>) -> Self {
        Self { out, columns: Columns::default() }
    }

    /// Returns the columns written in all.
    #[inline]
    fn write_bytes(&mut self, bytes: &[u8]) -> Result<usize, fmt::Error> {
        for chunk in bytes.utf8_chunks() {
            self.write_str(chunk.valid())?;
            write!(self, "{}", chunk.invalid().escape_ascii())?;
        }
        Ok(self.columns.count)
    }
}

impl Write for Escaped<'_, '_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| match c {
            '\t' => self.write_str("    "),
            _ if is_hidden(c) => write!(self, "{}", c.escape_default()),
            _ => {
                self.columns.add(c);
                self.out.write_char(c)
            }
        })
    }
}

/// Control characters, and those that are invisible or reorder the text around them.
#[inline]
fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c as u32, 0x61C | 0x200B..=0x200F | 0x2028..=0x202E | 0x2060..=0x2069 | 0xFEFF)
}
