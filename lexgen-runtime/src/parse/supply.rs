//! Where a cursor gets its items.

use alloc::vec::Vec;

use super::token_source::{Item, Revision, TokenSource};
use crate::drivers::blame::Blame;
use crate::drivers::lexer::LedgerOf;
use crate::drivers::token_buffer::stored::StorableLexer;
use crate::error::ledger::Ledger;
use crate::text::source::Seal;
use crate::{Items, Lexer, Span};

/// Where a [`Cursor`](crate::Cursor) gets its items from: a scanner ([`Scanned`]), a scanner with
/// indentation ([`Indentation`](crate::Indentation)), or a token buffer ([`Items`]).
///
/// A parser that is generic over this trait works with all three:
///
/// ```
/// use lexgen::{Cursor, Lexer, Supply, TokenBuffer};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// fn count_words<'s>(mut cursor: Cursor<'s, Token, impl Supply<'s, Token>>) -> usize {
///     std::iter::from_fn(|| cursor.eat(Token::Word).then_some(())).count()
/// }
///
/// let text = "one two";
/// assert_eq!(count_words(Token::lexer(text).cursor()), 2);
/// assert_eq!(count_words(TokenBuffer::<Token>::new(text).cursor(text)), 2);
/// ```
///
/// You cannot implement this trait for a type of your own.
// A clone, with the place of the source, is a position to come back to.
pub trait Supply<'s, T: Lexer<'s>>: Clone {
    #[doc(hidden)]
    const __SEAL: Seal;

    /// Whether its items are just those of the source.
    #[doc(hidden)]
    const __IS_SOURCE: bool = false;

    /// Whether its latest item can be another than the scanner's current token.
    #[doc(hidden)]
    const __RUNS_AHEAD: bool = false;

    /// The next item.
    #[doc(hidden)]
    fn __next(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>>;

    /// The next item, if there is no revision.
    #[doc(hidden)]
    #[inline(always)]
    fn __next_unrevised(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>> {
        self.__next(source)
    }

    /// The span of the latest item.
    #[doc(hidden)]
    #[inline(always)]
    fn __span(&self, source: &TokenSource<'s, T>) -> Span {
        source.scanner.engine.span()
    }

    /// Prepares to go on, now that this and `source` have come back to a position.
    #[doc(hidden)]
    #[inline(always)]
    fn __resume(&mut self, _source: &mut TokenSource<'s, T>) {}

    /// As `__resume`, with a `change` to the revisions of the token `at` an offset.
    #[doc(hidden)]
    fn __revise(
        &mut self,
        source: &mut TokenSource<'s, T>,
        _at: usize,
        change: impl FnOnce(&mut Vec<Revision>),
    ) {
        source.revise(change);
    }
}

/// A [`Supply`] that has a scanner behind it, and not a token buffer.
///
/// Only with such a supply does a cursor have [`scanner`](crate::Cursor::scanner) and
/// [`relex`](crate::Cursor::relex). So a generic parser that calls those methods needs this bound:
///
/// ```
/// use lexgen::{Cursor, Lexer, Scanning};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// fn line_of_next<'s>(cursor: &mut Cursor<'s, Token, impl Scanning<'s, Token>>) -> usize {
///     cursor.peek();
///     cursor.scanner().location().line
/// }
///
/// assert_eq!(line_of_next(&mut Token::lexer("\nword").cursor()), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "a cursor with the supply `{Self}` may have no scanner to steer",
    note = "a buffer's tokens are fixed; a generic parser can ask for `impl Scanning<'s, Token>`"
)]
pub trait Scanning<'s, T: Lexer<'s>>: Supply<'s, T> {}

/// The [`Supply`] of a cursor from [`Scanner::cursor`](crate::Scanner::cursor). This is the default
/// supply, so you rarely have to name it.
///
/// ```
/// use lexgen::{Cursor, Lexer, Scanned};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let cursor: Cursor<Token, Scanned> = Token::lexer("word").cursor();
/// let mut same_type: Cursor<Token> = cursor;
/// assert!(same_type.eat(Token::Word));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Scanned;

impl<'s, T: Lexer<'s>> Scanning<'s, T> for Scanned {}

impl<'s, T: Lexer<'s>> Supply<'s, T> for Scanned {
    const __SEAL: Seal = Seal;
    const __IS_SOURCE: bool = true;

    #[inline(never)]
    fn __next(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>> {
        source.next()
    }
}

/// The scanner only stands at each item, unless that is split. It then scans the parts.
impl<'s, T: StorableLexer<'s, StoredError: Clone> + Clone> Supply<'s, T> for Items<'_, T> {
    const __SEAL: Seal = Seal;

    fn __next(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>> {
        let part = source.revisions.last().and_then(|&it| Some((it, self.next_span()?)));
        let Some((part, whole)) = part.filter(|(part, whole)| whole.contains(&part.at)) else {
            return self.__next_unrevised(source);
        };
        if part.end == Some(whole.end) {
            self.next();
        }
        source.scanner.engine.move_to(part.at);
        source.next()
    }

    #[inline(always)]
    fn __next_unrevised(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>> {
        let scanner = &mut source.scanner;
        let Some((item, span)) = self.next() else {
            scanner.engine.move_to(scanner.source.as_ref().len());
            return None;
        };
        (scanner.engine.start, scanner.engine.end) = (span.start, span.end);
        if item.is_err() {
            scanner.blame = self.blamed().map_or(Blame::NONE, |place| Blame::new(span, place));
        }
        if LedgerOf::<T>::IS_TOLERANT {
            self.add_diagnostics(&mut source.diagnostics);
        }
        Some(item)
    }

    fn __revise(
        &mut self,
        source: &mut TokenSource<'s, T>,
        at: usize,
        change: impl FnOnce(&mut Vec<Revision>),
    ) {
        if self.next_span().is_some_and(|it| it.start >= at || it.end <= at) {
            self.bring_to(&mut source.scanner, at);
        }
        source.revise(change);
    }
}
