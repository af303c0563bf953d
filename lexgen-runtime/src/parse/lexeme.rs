//! What a cursor yields.

use crate::Span;
use crate::drivers::lexer::LexerTypes;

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

pub(super) type LexemeOf<'s, T> =
    Lexeme<T, <T as LexerTypes<'s>>::ErrorType, &'s <T as LexerTypes<'s>>::SourceType>;
