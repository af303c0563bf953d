//! Values by which a callback drops a match. Both `lexgen` and `lexgen-logos` export them,
//! so the examples hide the lines that differ between the two.

/// Returned by a callback to drop the match and scan on.
///
/// ```
/// # use lexgen::{Lexer, Skip};
/// # #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("#[a-z ]*", |_| Skip)]
///     Comment,
///     #[token(";")]
///     Semicolon,
/// }
///
/// assert!(Token::lexer("# a comment;").eq([Ok(Token::Semicolon)]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// Returned by a callback that drops some of its matches.
///
/// ```
/// # use lexgen::{Filter, Lexer};
/// # #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]", |scanner| match scanner.slice() {
///         "0" => Filter::Skip,
///         digit => Filter::Emit(digit.to_owned()),
///     })]
///     Digit(String),
/// }
///
/// assert!(Token::lexer("007").eq([Ok(Token::Digit("7".into()))]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<T> {
    /// Make a token of this value.
    Emit(T),
    /// Drop the match and scan on.
    Skip,
}

/// Returned by a callback that drops some of its matches, and fails on others.
///
/// ```
/// # use lexgen::{FilterResult, Lexer};
/// # #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]+;", |scanner| match scanner.slice().trim_end_matches(';').parse::<u8>() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(error) => FilterResult::Error(error),
///     })]
///     Byte(u8),
/// }
///
/// let bytes = Token::lexer("7;0;300;").map(Result::ok);
/// assert!(bytes.eq([Some(Token::Byte(7)), None]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FilterResult<T, E> {
    /// Make a token of this value.
    Emit(T),
    /// Drop the match and scan on.
    Skip,
    /// Report this error.
    Error(E),
}
