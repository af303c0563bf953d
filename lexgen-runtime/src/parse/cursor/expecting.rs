//! Taking a token that the parser describes by value, and the errors for another.

use super::Cursor;
use super::detour::Next;
use crate::parse::lexeme::Expected;
use crate::{Lexer, Span, Supply, SyntaxError};

const END: &str = "end of input";

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Takes the next token if it equals `token`, and says whether it did.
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
    /// As [`unexpected`](Self::unexpected), if it does not.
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

    /// Takes the next token, of which `select` must make a value. This suits tokens with fields.
    ///
    /// # Errors
    ///
    /// As [`unexpected`](Self::unexpected), if it does not.
    #[inline]
    pub fn expect_with<V>(
        &mut self,
        expected: &'static str,
        select: impl FnOnce(&T) -> Option<V>,
    ) -> Result<V, SyntaxError<T::Error>> {
        self.take_with(expected, |token| select(&token).ok_or(token))
    }

    /// The same without a clone of any field: `select` gets the token itself, and gives back one that does not fit.
    ///
    /// # Errors
    ///
    /// As [`unexpected`](Self::unexpected), if it does so.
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

    /// Checks that no token is left, but for the one marked `#[eof]`.
    ///
    /// # Errors
    ///
    /// As [`unexpected`](Self::unexpected), if one is.
    pub fn expect_end(&mut self) -> Result<(), SyntaxError<T::Error>> {
        if self.is_at_end() { Ok(()) } else { Err(self.unexpected(END)) }
    }

    pub(super) fn is_at_end(&mut self) -> bool {
        self.peek().is_some_and(T::__is_eof) || matches!(self.next, Next::End)
    }

    /// The error for finding the next item in place of `expected`.
    ///
    /// A token stays where it is. An error of the lexer's is taken, and returned.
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
