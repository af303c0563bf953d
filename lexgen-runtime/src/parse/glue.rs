//! Tokens in the shapes that parser libraries take.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::{Lexer, Scanner, Span};
#[cfg(feature = "alloc")]
use crate::{TokenBuffer, drivers::token_buffer::stored::Storable};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Turns the scanner into an iterator of `(start, token, end)`, which is the input that LALRPOP
    /// takes.
    pub fn triples(self) -> impl Iterator<Item = Result<(usize, T, usize), T::Error>> + use<'s, T> {
        self.spanned().map(triple)
    }

    /// Scans the rest of the source, and returns two lists: all tokens with their spans, and all
    /// errors. chumsky and winnow parse a slice of the first list.
    ///
    /// `S` is [`Span`], or the span type of a parser library.
    #[cfg(feature = "alloc")]
    pub fn tokens_and_errors<S: From<Span>>(self) -> (Vec<(T, S)>, Vec<T::Error>) {
        tokens_and_errors(self.spanned())
    }
}

#[cfg(feature = "alloc")]
impl<T: Storable<StoredError: Clone> + Clone> TokenBuffer<T> {
    /// Returns an iterator of `(start, token, end)`, which is the input that LALRPOP takes.
    pub fn triples(&self) -> impl Iterator<Item = Result<(usize, T, usize), T::StoredError>> {
        self.iter().map(triple)
    }

    /// Returns all tokens with their spans, and all errors, as [`Scanner::tokens_and_errors`] does.
    pub fn tokens_and_errors<S: From<Span>>(&self) -> (Vec<(T, S)>, Vec<T::StoredError>) {
        tokens_and_errors(self.iter())
    }
}

fn triple<T, E>((token, span): (Result<T, E>, Span)) -> Result<(usize, T, usize), E> {
    Ok((span.start, token?, span.end))
}

#[cfg(feature = "alloc")]
fn tokens_and_errors<T, E, S: From<Span>>(
    items: impl Iterator<Item = (Result<T, E>, Span)>,
) -> (Vec<(T, S)>, Vec<E>) {
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    for (item, span) in items {
        match item {
            Ok(token) => tokens.push((token, span.into())),
            Err(error) => errors.push(error),
        }
    }
    (tokens, errors)
}
