//! Values by which a callback drops a match.

use crate::{Lexer, Scanner};

/// A callback that drops every match. Spelled `lexgen::skip`, it is as quick as `#[lexer(skip)]`.
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}

/// Returned by a callback to drop the match and scan on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// Returned by a callback that drops some of its matches.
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<T> {
    /// Make a token of this value.
    Emit(T),
    /// Drop the match and scan on.
    Skip,
}

/// Returned by a callback that drops some of its matches, and fails on others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FilterResult<T, E> {
    /// Make a token of this value.
    Emit(T),
    /// Drop the match and scan on.
    Skip,
    /// Report this error.
    Error(E),
}
