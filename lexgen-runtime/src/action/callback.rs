//! Values by which a callback drops a match.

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
pub use lexgen_engine::filter::{FilterResult, Skip};

use crate::{Lexer, Scanner};

/// A callback that drops every match. Spelled `lexgen::skip`, it is as quick as `#[lexer(skip)]`.
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}
