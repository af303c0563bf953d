//! Values by which a callback drops a match.

pub use lexgen_engine::filter::{Filter, FilterResult, Skip};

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
