//! Tokens in the shapes that parser libraries take.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Each token between its start and its end, as LALRPOP takes them.
    pub fn triples(self) -> impl Iterator<Item = Result<(usize, T, usize), T::Error>> + use<'s, T> {
        self.spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
    }

    /// All tokens with their spans, and all errors. chumsky and winnow parse a slice of the first.
    ///
    /// `S` is [`Span`](crate::Span), or a library's own span type.
    #[cfg(feature = "alloc")]
    pub fn tokens_and_errors<S: From<crate::Span>>(self) -> (Vec<(T, S)>, Vec<T::Error>) {
        let (mut tokens, mut errors) = (Vec::new(), Vec::new());
        for (item, span) in self.spanned() {
            match item {
                Ok(token) => tokens.push((token, span.into())),
                Err(error) => errors.push(error),
            }
        }
        (tokens, errors)
    }
}
