//! Values by which a callback drops a match.

/// A callback's choice between a token and no token.
///
/// ```
/// use lexgen::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]", |scanner| match scanner.slice() {
///         "0" => Filter::Skip,
///         digit => Filter::Emit(digit.to_owned()),
///     })]
///     Digit(String),
/// }
///
/// assert_eq!(Token::lexer("007").collect::<Vec<_>>(), [Ok(Token::Digit("7".into()))]);
/// ```
pub use lexgen_engine::filter::Filter;
/// A callback's choice between a token, no token and an error.
///
/// ```
/// use lexgen::{FilterResult, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[0-9]+", |scanner| match scanner.slice().parse::<u8>() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(error) => FilterResult::Error(error),
///     })]
///     Byte(u8),
/// }
///
/// let mut scanner = Token::lexer("7 0 300");
/// assert_eq!(scanner.next(), Some(Ok(Token::Byte(7))));
/// assert_eq!(scanner.next().unwrap().unwrap_err().span(), 4..7);
/// ```
pub use lexgen_engine::filter::FilterResult;
/// A callback's way to yield no token.
///
/// ```
/// use lexgen::{Lexer, Skip};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |scanner| { scanner.extras += 1; Skip })]
///     Newline,
/// }
///
/// let mut scanner = Token::lexer("\n\n");
/// assert_eq!(scanner.next(), None);
/// assert_eq!(scanner.extras, 2);
/// ```
pub use lexgen_engine::filter::Skip;

use crate::{Lexer, Scanner};

/// A callback that drops every match.
///
/// If you spell it `lexgen::skip`, the derive recognises it, and the rule is as quick as a
/// `#[lexer(skip = …)]`.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[token(" ", lexgen::skip)]
///     Space,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// assert!(Token::lexer("a b").flatten().eq([Token::Word, Token::Word]));
/// ```
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}
