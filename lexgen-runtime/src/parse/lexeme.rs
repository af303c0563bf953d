//! What a cursor yields.

use crate::drivers::lexer::LexerTypes;
use crate::{Span, SyntaxError};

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

/// A token that the parser has asked for, or why it is not there.
pub(super) type Expected<'s, T> =
    Result<LexemeOf<'s, T>, SyntaxError<<T as LexerTypes<'s>>::ErrorType>>;
