//! Look-ahead and expectations, for parsers written by hand.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use super::supply::{Scanned, Supply};
use crate::drivers::lexer::{HasKind, LexerTypes};
use crate::drivers::token_buffer::stored::{Storable, StorableLexer};
use crate::error::ledger::Ledger;
use crate::{Checkpoint, Items, Lexer, Scanner, Span, SyntaxError, TokenBuffer};

/// A token, or the error in its place, with its span and text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme<T, E, Text> {
    /// The token.
    pub token: Result<T, E>,
    /// Where it is.
    pub span: Span,
    /// Its text.
    pub text: Text,
}

type LexemeOf<'s, T> = Lexeme<T, <T as Lexer<'s>>::Error, &'s <T as Lexer<'s>>::Source>;

/// A scanner that can look ahead, made by [`Scanner::cursor`] or [`TokenBuffer::cursor`]. It passes over
/// `#[trivia]`.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[token("let")]
///     Let,
///     #[token(";")]
///     Semicolon,
///     #[regex("[a-z]+")]
///     Identifier,
/// }
///
/// let mut cursor = Token::lexer("let x y").cursor();
/// assert_eq!(cursor.peek_nth(2).unwrap().text, "y");
/// assert!(cursor.eat(Token::Let));
/// assert_eq!(cursor.expect(Token::Identifier)?.text, "x");
///
/// let error = cursor.expect(Token::Semicolon).unwrap_err();
/// assert_eq!(error.to_string(), "expected `;`, found identifier");
/// assert_eq!(error.span(), 6..7);
/// # Ok::<(), lexgen::SyntaxError>(())
/// ```
pub struct Cursor<'s, T: Lexer<'s>, S = Scanned> {
    scanner: Scanner<'s, T>,
    supply: S,
    /// The next item, once it has been peeked at. Most parsers never look further.
    first: Option<HeldLexeme<'s, T>>,
    /// Where the scanner was before that one.
    before_first: Bookmark<'s, T, S>,
    /// The items after it, each with where the scanner was before.
    later: VecDeque<(Bookmark<'s, T, S>, HeldLexeme<'s, T>)>,
    previous: Extent,
}

type Bookmark<'s, T, S> = (Checkpoint<'s, T>, S);

type HeldLexeme<'s, T> =
    Lexeme<T, <T as LexerTypes<'s>>::ErrorType, &'s <T as LexerTypes<'s>>::SourceType>;

/// A span by its length. One by its end is copied by one load, which has to wait for two stores.
/// This gains 12% on canada.json.
#[derive(Clone, Copy)]
struct Extent {
    start: usize,
    len: usize,
}

impl Extent {
    #[inline(always)]
    fn of(span: &Span) -> Self {
        Self { start: span.start, len: span.end - span.start }
    }

    #[inline(always)]
    fn span(self) -> Span {
        self.start..self.start + self.len
    }
}

/// A position to come back to, made by [`Cursor::checkpoint`].
pub struct CursorCheckpoint<'s, T: Lexer<'s>, S = Scanned> {
    /// Where the scanner was before the items that had been peeked at.
    first: Option<Bookmark<'s, T, S>>,
    later: Vec<Bookmark<'s, T, S>>,
    scanner: Bookmark<'s, T, S>,
    previous: Extent,
}

const END: &str = "end of input";

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// A cursor over the remaining tokens.
    pub fn cursor(self) -> Cursor<'s, T> {
        Cursor::new(self, Scanned)
    }
}

impl<T: Storable<StoredError: Clone> + Clone> TokenBuffer<T> {
    /// A cursor over the items, which scans nothing. `source` is the current text.
    ///
    /// # Panics
    ///
    /// If that has another length than the buffer's.
    #[track_caller]
    pub fn cursor<'s>(&self, source: &'s T::StoredSource) -> Cursor<'s, T, Items<'_, T>>
    where
        T: StorableLexer<'s>,
    {
        Cursor::new(self.scanner(source), self.iter())
    }
}

impl<'s, T: Lexer<'s>> Cursor<'s, T> {
    /// The scanner, which is already past every token that has been peeked at.
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    fn new(scanner: Scanner<'s, T>, supply: S) -> Self {
        let before_first = (scanner.checkpoint(), supply.clone());
        let previous = Extent::of(&scanner.span());
        Self { scanner, supply, first: None, before_first, later: VecDeque::new(), previous }
    }

    /// The next token, unless the input ends or an error comes.
    #[inline]
    pub fn peek(&mut self) -> Option<&T> {
        self.peek_nth(0)?.token.as_ref().ok()
    }

    /// What comes after the next `n` items.
    #[inline]
    pub fn peek_nth(&mut self, n: usize) -> Option<&LexemeOf<'s, T>> {
        if self.first.is_none() {
            self.refill();
        }
        if n == 0 { self.first.as_ref() } else { self.peek_later(n - 1) }
    }

    /// Takes the next token if it equals `token`, and says whether it did.
    #[inline]
    pub fn eat(&mut self, token: T) -> bool
    where
        T: PartialEq,
    {
        self.peek() == Some(&token) && self.next().is_some()
    }

    /// Takes the next token, which must equal `token`.
    ///
    /// # Errors
    ///
    /// As [`unexpected`](Self::unexpected), if it does not.
    pub fn expect(&mut self, token: T) -> Result<LexemeOf<'s, T>, SyntaxError<T::Error>>
    where
        T: PartialEq,
    {
        let found = (self.peek() == Some(&token)).then(|| self.next()).flatten();
        found.ok_or_else(|| self.unexpected(token.token_name()))
    }

    /// Takes the next token, of which `select` must make a value. This suits tokens with fields.
    ///
    /// # Errors
    ///
    /// As [`unexpected`](Self::unexpected), if it does not.
    pub fn expect_with<V>(
        &mut self,
        expected: &'static str,
        select: impl FnOnce(&T) -> Option<V>,
    ) -> Result<V, SyntaxError<T::Error>> {
        let value = self.peek().and_then(select).ok_or_else(|| self.unexpected(expected))?;
        self.next();
        Ok(value)
    }

    /// Checks that no token is left, but for the one marked `#[eof]`.
    ///
    /// # Errors
    ///
    /// As [`unexpected`](Self::unexpected), if one is.
    pub fn expect_end(&mut self) -> Result<(), SyntaxError<T::Error>> {
        match self.peek_nth(0) {
            None => Ok(()),
            Some(Lexeme { token: Ok(token), .. }) if token.__is_eof() => Ok(()),
            Some(_) => Err(self.unexpected(END)),
        }
    }

    /// The error for finding the next item in place of `expected`.
    ///
    /// A token stays where it is. An error of the lexer's is taken, and returned.
    pub fn unexpected(&mut self, expected: &'static str) -> SyntaxError<T::Error> {
        if let Some(Lexeme { token: Ok(token), span, .. }) = self.peek_nth(0) {
            return SyntaxError::Unexpected {
                expected,
                found: token.token_name(),
                span: span.clone(),
            };
        }
        let blame =
            self.later.front().map_or(self.scanner.blame, |((after_it, _), _)| after_it.blame);
        match self.next() {
            Some(Lexeme { token: Err(error), span, .. }) => {
                SyntaxError::Lexer { error, span: blame.place_in(span) }
            }
            _ => SyntaxError::Unexpected { expected, found: END, span: self.scanner.span() },
        }
    }

    /// The span of the item that was taken last.
    pub fn span(&self) -> Span {
        self.previous.span()
    }

    /// The position before the next item, for [`rewind`](Self::rewind). The extras are not saved.
    pub fn checkpoint(&self) -> CursorCheckpoint<'s, T, S> {
        CursorCheckpoint {
            first: self.first.as_ref().map(|_| self.before_first.clone()),
            later: self.later.iter().map(|(before, _)| before.clone()).collect(),
            scanner: self.bookmark(),
            previous: self.previous,
        }
    }

    /// Returns to `checkpoint`, so that the same item comes next. What had been peeked at then is
    /// scanned again, callbacks included.
    ///
    /// # Panics
    ///
    /// As [`Scanner::rewind`].
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: CursorCheckpoint<'s, T, S>) {
        let CursorCheckpoint { first, later, scanner, previous } = checkpoint;
        (self.first, self.previous) = (None, previous);
        self.later.clear();
        // Each from its own place, since the parser may have changed the mode in between.
        for before in first.into_iter().chain(later) {
            self.go_to(before);
            self.scan_later();
        }
        self.go_to(scanner);
    }

    fn bookmark(&self) -> Bookmark<'s, T, S> {
        (self.scanner.checkpoint(), self.supply.clone())
    }

    #[track_caller]
    fn go_to(&mut self, (checkpoint, supply): Bookmark<'s, T, S>) {
        self.scanner.rewind(checkpoint);
        self.supply = supply;
    }

    /// The one place at which a parser's many calls have the scanner inlined.
    #[inline(never)]
    fn refill(&mut self) {
        if !self.later.is_empty() {
            return self.promote();
        }
        let snapshot = &mut self.before_first.0.snapshot;
        self.scanner.engine.snapshot_into::<T::__Rules>(snapshot, T::__HAS_CALLBACKS);
        self.before_first.0.diagnostics = self.scanner.ledger.save();
        self.before_first.1 = self.supply.clone();
        let first = self.scan();
        // It is empty. Not testing for something to drop gains 9% on twitter.json.
        core::mem::forget(core::mem::replace(&mut self.first, first));
    }

    #[inline(never)]
    fn promote(&mut self) {
        if let Some((before, lexeme)) = self.later.pop_front() {
            (self.before_first, self.first) = (before, Some(lexeme));
        }
    }

    fn peek_later(&mut self, index: usize) -> Option<&LexemeOf<'s, T>> {
        while self.later.len() <= index {
            self.scan_later()?;
        }
        self.later.get(index).map(|(_, lexeme)| lexeme)
    }

    fn scan_later(&mut self) -> Option<()> {
        let item = (self.bookmark(), self.scan()?);
        self.later.push_back(item);
        Some(())
    }

    #[inline(always)]
    fn scan(&mut self) -> Option<LexemeOf<'s, T>> {
        let token = loop {
            match self.supply.__next(&mut self.scanner)? {
                Ok(token) if token.is_trivia() => {}
                item => break item,
            }
        };
        Some(Lexeme { token, span: self.scanner.engine.span(), text: self.scanner.slice() })
    }
}

/// For an enum with `#[lexer(kind = …)]`. These suit tokens with fields too.
impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Whether the next token is of this kind.
    #[inline]
    pub fn at(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind,
    {
        self.peek().is_some_and(|token| token.__kind() == kind)
    }

    /// Takes the next token if it is of this kind, and says whether it did.
    #[inline]
    pub fn eat_kind(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind,
    {
        self.at(kind) && self.next().is_some()
    }

    /// Takes the next token, which must be of this kind.
    ///
    /// # Errors
    ///
    /// As [`unexpected`](Self::unexpected), if it is not.
    pub fn expect_kind(&mut self, kind: T::Kind) -> Result<LexemeOf<'s, T>, SyntaxError<T::Error>>
    where
        T: HasKind,
    {
        let found = self.at(kind).then(|| self.next()).flatten();
        found.ok_or_else(|| self.unexpected(T::__name(kind)))
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Iterator for Cursor<'s, T, S> {
    type Item = LexemeOf<'s, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.previous = Extent::of(&self.peek_nth(0)?.span);
        self.first.take()
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> FusedIterator for Cursor<'s, T, S> {}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> fmt::Debug for Cursor<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("span", &self.span()).finish_non_exhaustive()
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Clone for CursorCheckpoint<'s, T, S> {
    fn clone(&self) -> Self {
        let Self { first, later, scanner, previous } = self;
        Self {
            first: first.clone(),
            later: later.clone(),
            scanner: scanner.clone(),
            previous: *previous,
        }
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> fmt::Debug for CursorCheckpoint<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.previous.span().end;
        f.debug_struct("CursorCheckpoint").field("offset", &offset).finish_non_exhaustive()
    }
}
