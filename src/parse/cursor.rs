//! Look-ahead and expectations, for parsers written by hand.

use alloc::collections::VecDeque;
use core::fmt;
use core::iter::FusedIterator;

use crate::{Lexer, Scanner, Span};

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

/// A scanner that can look ahead, made by [`Scanner::cursor`].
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
pub struct Cursor<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    /// The next item, once it has been peeked at. Most parsers never look further.
    first: Option<LexemeOf<'s, T>>,
    /// The items after that one.
    later: VecDeque<LexemeOf<'s, T>>,
    previous: Span,
}

/// Why a [`Cursor`] did not find what the parser expected. `E` is the lexer's error type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyntaxError<E = crate::Error> {
    /// The lexer gave an error in place of a token.
    Lexer {
        /// The error.
        error: E,
        /// Where it is.
        span: Span,
    },
    /// Something else came.
    Unexpected {
        /// What the parser wanted.
        expected: &'static str,
        /// The [name](Lexer::token_name) of the token that came, or "end of input".
        found: &'static str,
        /// Where that is.
        span: Span,
    },
}

const END: &str = "end of input";

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// A cursor over the remaining tokens.
    pub fn cursor(self) -> Cursor<'s, T> {
        Cursor { previous: self.span(), scanner: self, first: None, later: VecDeque::new() }
    }
}

impl<'s, T: Lexer<'s>> Cursor<'s, T> {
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

    /// Checks that no token is left.
    ///
    /// # Errors
    ///
    /// As [`unexpected`](Self::unexpected), if one is.
    pub fn expect_end(&mut self) -> Result<(), SyntaxError<T::Error>> {
        if self.peek_nth(0).is_some() { Err(self.unexpected(END)) } else { Ok(()) }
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
        match self.next() {
            Some(Lexeme { token: Err(error), span, .. }) => SyntaxError::Lexer { error, span },
            _ => SyntaxError::Unexpected { expected, found: END, span: self.scanner.span() },
        }
    }

    /// The span of the item that was taken last.
    pub fn span(&self) -> Span {
        self.previous.clone()
    }

    /// The scanner, which is already past every token that has been peeked at.
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }

    /// The one place at which a parser's many calls have the scanner inlined.
    #[inline(never)]
    fn refill(&mut self) {
        let first = if self.later.is_empty() { self.scan() } else { self.later.pop_front() };
        // It is empty, so there is nothing to drop.
        core::mem::forget(core::mem::replace(&mut self.first, first));
    }

    fn peek_later(&mut self, index: usize) -> Option<&LexemeOf<'s, T>> {
        while self.later.len() <= index {
            let lexeme = self.scan()?;
            self.later.push_back(lexeme);
        }
        self.later.get(index)
    }

    #[inline(always)]
    fn scan(&mut self) -> Option<LexemeOf<'s, T>> {
        let token = self.scanner.next()?;
        Some(Lexeme { token, span: self.scanner.span(), text: self.scanner.slice() })
    }
}

impl<'s, T: Lexer<'s>> Iterator for Cursor<'s, T> {
    type Item = LexemeOf<'s, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek_nth(0)?;
        let lexeme = self.first.take()?;
        self.previous = lexeme.span.clone();
        Some(lexeme)
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Cursor<'s, T> {}

impl<'s, T: Lexer<'s>> fmt::Debug for Cursor<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("span", &self.previous).finish_non_exhaustive()
    }
}

impl<E> SyntaxError<E> {
    /// The text at fault.
    pub fn span(&self) -> Span {
        let (Self::Lexer { span, .. } | Self::Unexpected { span, .. }) = self;
        span.clone()
    }
}

impl<E: fmt::Display> fmt::Display for SyntaxError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer { error, .. } => error.fmt(f),
            Self::Unexpected { expected, found, .. } => {
                write!(f, "expected {expected}, found {found}")
            }
        }
    }
}

impl<E: core::error::Error> core::error::Error for SyntaxError<E> {}
