//! Shows a message at its place in the source.

use core::fmt::{self, Display, Write};

use lexgen_engine::text::utf8::MAX_CHAR_LEN;

use super::excerpt::{Escaped, write_excerpt};
#[cfg(feature = "alloc")]
use crate::LineIndex;
use crate::text::location::Mark;
use crate::{Error, Lexer, Location, Scanner, Span};

/// A message for the user of your program, with its file, line and column, the line of source, and
/// a caret under the place. `Display` gives the text.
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
///
/// In the line of source, control characters and invisible characters are escaped, and a long line
/// is cut down to the part around the place. If the span starts or ends inside a character, the
/// caret covers that whole character.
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
    /// Makes a report of `message` at `span` of `source`, which came from `file`.
    ///
    /// This counts the lines from the start of `source`. For many reports, [`Scanner::report`] and
    /// `LineIndex::report` are quicker.
    #[inline]
    pub fn new(
        file: &'a str,
        source: &'a (impl AsRef<[u8]> + ?Sized),
        span: Span,
        message: M,
    ) -> Self {
        let location = locate(source.as_ref(), whole_chars(source.as_ref(), &span).start);
        Self::located(file, source, span, location, message)
    }

    /// Like [`new`](Self::new), if you know the `location` at which `span` starts. No lines are
    /// counted.
    #[inline]
    pub fn located(
        file: &'a str,
        source: &'a (impl AsRef<[u8]> + ?Sized),
        span: Span,
        location: Location,
        message: M,
    ) -> Self {
        let (source, span) = (source.as_ref(), whole_chars(source.as_ref(), &span));
        Self { file, source, span, location, message, opener: None }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __opened_at(self, opener: Option<Span>) -> Self {
        Self { opener, ..self }
    }
}

impl Error {
    /// Makes a report of this error at its place in `source`, which came from `file`. For an
    /// unclosed mode, a note shows where the mode was opened.
    ///
    /// This counts the lines from the start of `source`. For many errors, `LineIndex::report_error`
    /// is quicker.
    pub fn report<'a>(
        &'a self,
        file: &'a str,
        source: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Report<'a, &'a Self> {
        Report { opener: self.opened_at(), ..Report::new(file, source, self.span(), self) }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Makes a report of `message` at the current token. `file` is the name that the report shows.
    ///
    /// If the current item is a callback's error that points inside its token, the report points
    /// there too. For an unclosed mode, a note shows where the mode was opened.
    pub fn report<'a, M: Display>(&'a self, file: &'a str, message: M) -> Report<'a, M> {
        let (source, offset, place) = (self.source().as_ref(), self.engine.offset, self.place());
        let span = whole_chars(source, &(place.start - offset..place.end - offset));
        let location = self.locator.locate_near(source, self.engine.start, span.start);
        let opener = self.engine.unclosed();
        Report { opener, ..Report::located(file, source, span, location, message) }
    }
}

#[cfg(feature = "alloc")]
impl<'s> LineIndex<'s> {
    /// Makes a report of `message` at `span` of the indexed text, which came from `file`. This
    /// takes logarithmic time.
    ///
    /// ```
    /// let index = lexgen::LineIndex::new("int x;\nint x;\n");
    /// assert_eq!(index.report("main.c", 11..12, "`x` is declared twice").to_string(), "\
    /// main.c:2:5: error: `x` is declared twice
    /// 2 | int x;
    ///   |     ^");
    /// ```
    pub fn report<'a, M: Display>(&self, file: &'a str, span: Span, message: M) -> Report<'a, M>
    where
        's: 'a,
    {
        let location = self.location(span.start);
        Report::located(file, self.text, span, location, message)
    }

    /// Makes the same report as [`Error::report`], in logarithmic time.
    #[inline]
    pub fn report_error<'a>(&self, file: &'a str, error: &'a Error) -> Report<'a, &'a Error>
    where
        's: 'a,
    {
        Report { opener: error.opened_at(), ..self.report(file, error.span(), error) }
    }
}

impl<M: Display> Display for Report<'_, M> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file, source, span, location, message, opener } = self;
        write!(Escaped(f), "{file}:{location}: error: {message}")?;
        write_excerpt(f, source, span, location.line)?;
        if let Some(opener) = opener {
            let location = locate(source, opener.start);
            f.write_str("\n")?;
            write!(Escaped(f), "{file}:{location}: note: it was opened here")?;
            write_excerpt(f, source, opener, location.line)?;
        }
        Ok(())
    }
}

#[inline]
fn locate(source: &[u8], offset: usize) -> Location {
    Mark::START.moved_to(source, offset.min(source.len()), Location::START).shown(source)
}

/// `span`, widened to the ends of any characters of UTF-8 that it splits.
#[inline]
fn whole_chars(source: &[u8], span: &Span) -> Span {
    let char_around = |at: usize| {
        let around = (at.saturating_sub(MAX_CHAR_LEN - 1)..at).find_map(|start| {
            let rest = source.get(start..source.len().min(start.saturating_add(MAX_CHAR_LEN)))?;
            let len = rest.utf8_chunks().next()?.valid().chars().next()?.len_utf8();
            (start + len > at).then_some(start..start + len)
        });
        around.unwrap_or(at..at)
    };
    char_around(span.start).start..char_around(span.end).end
}
