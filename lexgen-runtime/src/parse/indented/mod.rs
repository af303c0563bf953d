//! Blocks by indentation, as in Python.

mod layout;
mod lines;
mod quick;
mod supply;

use core::fmt;
use core::iter::FusedIterator;

use lexgen_engine::driver::ItemSlot;

pub use self::layout::{Layout, Role};
use self::quick::Depths;
pub use self::supply::Indentation;
use super::token_source::TokenSource;
use crate::{Cursor, Lexer, Scanner, Span};

/// An iterator over tokens with their spans, which adds the newlines, indents and dedents of a
/// [`Layout`]. [`Scanner::indented`] makes it.
///
/// ```
/// use lexgen::{Layout, Lexer, Role};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = "[ \t]+")]
/// enum Token {
///     #[regex(r"\r\n?|\n")]
///     Newline,
///     #[regex("[a-z]+")]
///     Word,
///     Indent,
///     Dedent,
/// }
///
/// impl Layout for Token {
///     const NEWLINE: Self = Self::Newline;
///     const INDENT: Self = Self::Indent;
///     const DEDENT: Self = Self::Dedent;
///
///     fn role(&self) -> Role {
///         if *self == Self::Newline { Role::LineBreak } else { Role::Other }
///     }
/// }
///
/// use Token::*;
/// let tokens: Vec<_> = Token::lexer("a\n\n  b").indented().map(|(it, _)| it.unwrap()).collect();
/// assert_eq!(tokens, [Word, Newline, Indent, Word, Newline, Dedent]);
/// ```
///
/// Each line with content ends in a `NEWLINE`, even a last line that has no line break. Every
/// `INDENT` gets its `DEDENT`, after an error too.
///
/// A line is indented deeper than another if its spaces and tabs start with those of the other
/// line, and go on. So no width is assumed for a tab.
pub struct Indented<'s, T: Lexer<'s>> {
    source: TokenSource<'s, T>,
    supply: Indentation<'s, T>,
    depths: Depths,
    /// Whether the next item may be taken the quick way. Knowing that saves 5% of the instructions on Python's library.
    is_quick: bool,
}

impl<'s, T: Lexer<'s> + Layout> Scanner<'s, T> {
    /// Turns the scanner into an iterator that adds newline, indent and dedent tokens. The scanner
    /// must be at the start of a line.
    pub fn indented(self) -> Indented<'s, T> {
        let source = TokenSource::new(self);
        Indented {
            supply: Indentation::new(&source),
            source,
            depths: Depths::UNKNOWN,
            is_quick: false,
        }
    }
}

impl<'s, T: Lexer<'s> + Layout> Indented<'s, T> {
    /// Keeps every byte of the source, as a lossless syntax tree needs: each item then starts where
    /// the item before it ended.
    ///
    /// `trivia` makes the token for text that would otherwise be dropped: the line break of a blank
    /// line, a line break inside brackets, and each stretch of skipped text. If an earlier token
    /// already holds the indentation of a line, the line's `INDENT` has an empty span.
    #[must_use]
    pub fn lossless(mut self, trivia: fn() -> T) -> Self {
        (self.supply.trivia, self.is_quick) = (Some(trivia), false);
        self
    }

    /// Turns this iterator into a [`Cursor`] over the remaining tokens.
    pub fn cursor(self) -> Cursor<'s, T, Indentation<'s, T>> {
        Cursor::new(self.source, self.supply)
    }

    /// Returns the scanner under this iterator. The scanner may already have read one more token
    /// than this iterator has given.
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        self.is_quick = false;
        &mut self.source.scanner
    }

    #[inline(never)]
    fn next_of_batch(&mut self, slot: &mut ItemSlot<T, T::Error>) {
        if let Some(item) = self.supply.next_without_diagnostics(&mut self.source) {
            slot.put(item);
        }
        let scanner = &self.source.scanner;
        self.is_quick =
            self.supply.is_idle() && scanner.engine.offset == 0 && !scanner.has_diagnostics();
    }
}

impl<'s, T: Lexer<'s> + Layout> Iterator for Indented<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.is_quick {
            let (scanner, lines) = (&mut self.source.scanner, &mut self.supply.lines);
            if let Some((token, span)) = quick::next(scanner, lines, &mut self.depths) {
                self.supply.span = span.clone();
                return Some((Ok(token), span));
            }
        }
        let mut slot = ItemSlot::EMPTY;
        self.next_of_batch(&mut slot);
        Some((slot.take()?, self.supply.span.clone()))
    }
}

impl<'s, T: Lexer<'s> + Layout> FusedIterator for Indented<'s, T> {}

impl<'s, T: Lexer<'s>> fmt::Debug for Indented<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.supply.fmt(f)
    }
}
