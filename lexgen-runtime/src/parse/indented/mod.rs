//! Blocks by indentation, as in Python.

mod layout;
mod lines;
mod supply;

use core::fmt;
use core::iter::FusedIterator;

pub use self::layout::{Layout, Role};
pub use self::supply::Indentation;
use super::token_source::TokenSource;
use crate::{Cursor, Lexer, Scanner, Span, Supply};

/// An iterator over tokens and spans that adds those of a [`Layout`], made by [`Scanner::indented`].
///
/// Each line with content ends in a `NEWLINE`, even the last. A line is deeper than another if
/// its spaces and tabs start with the other's, so no tab width is assumed. Every `INDENT` gets its
/// `DEDENT`, after an error too.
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
pub struct Indented<'s, T: Lexer<'s>> {
    source: TokenSource<'s, T>,
    supply: Indentation<'s, T>,
}

impl<'s, T: Lexer<'s> + Layout> Scanner<'s, T> {
    /// An iterator that adds newline, indent and dedent tokens. The scanner must be at the start
    /// of a line.
    pub fn indented(self) -> Indented<'s, T> {
        let source = TokenSource::new(self);
        Indented { supply: Indentation::new(&source), source }
    }
}

impl<'s, T: Lexer<'s> + Layout> Indented<'s, T> {
    /// Keeps every byte, for a lossless tree: each item then starts where the last one ended.
    ///
    /// `trivia` gives the token for the break of a blank line, for one inside brackets, and for
    /// each stretch of skipped text. An `INDENT` is empty if an earlier token holds its text.
    #[must_use]
    pub fn lossless(mut self, trivia: fn() -> T) -> Self {
        self.supply.trivia = Some(trivia);
        self
    }

    /// A cursor over the remaining tokens.
    pub fn cursor(self) -> Cursor<'s, T, Indentation<'s, T>> {
        Cursor::new(self.source, self.supply)
    }

    /// The scanner, which may be one token ahead.
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        &mut self.source.scanner
    }
}

impl<'s, T: Lexer<'s> + Layout> Iterator for Indented<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    // With all that it calls for each item inlined, it gains 12% on Python's argparse.py.
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.supply.next_without_diagnostics(&mut self.source)?;
        Some((item, self.supply.__span(&self.source)))
    }
}

impl<'s, T: Lexer<'s> + Layout> FusedIterator for Indented<'s, T> {}

impl<'s, T: Lexer<'s>> fmt::Debug for Indented<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.supply.fmt(f)
    }
}
