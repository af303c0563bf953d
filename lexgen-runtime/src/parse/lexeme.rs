//! What a cursor yields.

use crate::drivers::lexer::LexerTypes;
use crate::{Span, SyntaxError};

/// What a [`Cursor`](crate::Cursor) gives for each item: the token or the lexer's error, with its
/// span and its text.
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
/// let lexeme = Token::lexer(" one").cursor().next().unwrap();
/// assert_eq!((lexeme.token, lexeme.span, lexeme.text), (Ok(Token::Word), 1..4, "one"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme<T, E, Text> {
    /// The token, or the error that the lexer has yielded in its place.
    pub token: Result<T, E>,
    /// The byte offsets of the item.
    pub span: Span,
    /// The part of the source at `span`.
    pub text: Text,
}

pub(super) type LexemeOf<'s, T> =
    Lexeme<T, <T as LexerTypes<'s>>::ErrorType, &'s <T as LexerTypes<'s>>::SourceType>;

/// A token that the parser has asked for, or why it is not there.
pub(super) type Expected<'s, T> =
    Result<LexemeOf<'s, T>, SyntaxError<<T as LexerTypes<'s>>::ErrorType>>;
