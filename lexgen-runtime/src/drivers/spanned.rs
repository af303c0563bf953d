//! Tokens paired with their spans.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use super::lexer::Lexer;
use super::scanner::Scanner;
use crate::Span;

/// An iterator over tokens with their spans, made by [`Scanner::spanned`].
///
/// It dereferences to its scanner, so you can still call `slice` or `location` on it.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = Token::lexer(" one").spanned();
/// assert_eq!(tokens.next(), Some((Ok(Token::Word), 1..4)));
/// assert_eq!(tokens.slice(), "one");
/// ```
pub struct Spanned<'s, T: Lexer<'s>>(Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Turns the scanner into an iterator that gives each item with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }
}

impl<'s, T: Lexer<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.engine.span()))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Spanned<'s, T> {}

impl<'s, T: Lexer<'s>> Deref for Spanned<'s, T> {
    type Target = Scanner<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lexer<'s>> DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Spanned<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Spanned<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spanned").field(&self.0).finish()
    }
}
