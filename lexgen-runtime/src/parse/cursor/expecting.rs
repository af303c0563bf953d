//! Taking a token that the parser describes by value, and the errors for another.

use super::Cursor;
use super::detour::Next;
use crate::parse::lexeme::Expected;
use crate::{Lexer, Span, Supply, SyntaxError};

const END: &str = "end of input";

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Takes the next token if it equals `token`, and returns whether it did.
    #[inline]
    pub fn eat(&mut self, token: T) -> bool
    where
        T: PartialEq,
    {
        self.take_if(|next| *next == token).is_some()
    }

    /// Takes the next token, which must equal `token`.
    ///
    /// # Errors
    ///
    /// If the next item is anything else. The error is that of [`unexpected`](Self::unexpected).
    #[inline]
    pub fn expect(&mut self, token: T) -> Expected<'s, T>
    where
        T: PartialEq,
    {
        match self.take_if(|next| *next == token) {
            Some(found) => Ok(self.lexeme(Ok(found))),
            None => Err(self.unexpected(token.token_name())),
        }
    }

    /// Takes the next token if `select` makes a value of it, and returns that value. Use this to
    /// get at a token's field.
    ///
    /// `select` sees the token by reference. To move a field out of the token, use
    /// [`take_with`](Self::take_with).
    ///
    /// # Errors
    ///
    /// If `select` returns `None`, or if no token is next. The error is that of
    /// [`unexpected`](Self::unexpected), and `expected` is what it says the parser wanted.
    #[inline]
    pub fn expect_with<V>(
        &mut self,
        expected: &'static str,
        select: impl FnOnce(&T) -> Option<V>,
    ) -> Result<V, SyntaxError<T::Error>> {
        self.take_with(expected, |token| select(&token).ok_or(token))
    }

    /// Like [`expect_with`](Self::expect_with), but `select` gets the token by value, so no field
    /// has to be cloned. If the token does not fit, `select` hands it back as an `Err`.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip = " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word(String),
    ///     #[token(";")]
    ///     Semicolon,
    /// }
    ///
    /// let mut cursor = Token::lexer("one").cursor();
    /// let word = cursor.take_with("a word", |token| match token {
    ///     Token::Word(word) => Ok(word),
    ///     other => Err(other),
    /// });
    /// assert_eq!(word, Ok("one".to_owned()));
    /// ```
    ///
    /// # Errors
    ///
    /// If `select` hands the token back, or if no token is next. The error is that of
    /// [`unexpected`](Self::unexpected).
    #[inline]
    pub fn take_with<V>(
        &mut self,
        expected: &'static str,
        select: impl FnOnce(T) -> Result<V, T>,
    ) -> Result<V, SyntaxError<T::Error>> {
        match self.take_if(|_| true).map(select) {
            Some(Ok(value)) => return Ok(value),
            Some(Err(token)) => self.token = Some(token),
            None => {}
        }
        Err(self.unexpected(expected))
    }

    /// Checks that the cursor is at the end of the input. The variant marked `#[eof]` counts as the
    /// end.
    ///
    /// # Errors
    ///
    /// If any other item is left. The error is that of [`unexpected`](Self::unexpected).
    pub fn expect_end(&mut self) -> Result<(), SyntaxError<T::Error>> {
        if self.is_at_end() { Ok(()) } else { Err(self.unexpected(END)) }
    }

    pub(super) fn is_at_end(&mut self) -> bool {
        self.peek().is_some_and(T::__is_eof) || matches!(self.next, Next::End)
    }

    /// Makes the error "expected …, found …" for the next item. `expected` is what the parser
    /// wanted, such as "a value".
    ///
    /// If the next item is a token, the cursor does not take it. If the next item is an error of
    /// the lexer, the cursor takes that error, and returns it instead.
    #[cold]
    pub fn unexpected(&mut self, expected: &'static str) -> SyntaxError<T::Error> {
        self.found().map_or_else(
            |error| error,
            |(found, span)| SyntaxError::Unexpected { expected, found, span },
        )
    }

    /// The name and the span of the next token, or else the lexer's error, which is taken.
    pub(super) fn found(&mut self) -> Result<(&'static str, Span), SyntaxError<T::Error>> {
        let (name, span) = (self.peek().map_or(END, T::token_name), self.start..self.end);
        match self.take_error() {
            Some(error) => Err(SyntaxError::Lexer { error, span: self.gap.blame.place_in(span) }),
            None => Ok((name, span)),
        }
    }
}
