//! In logos 0.12, an item is a token, and one variant stands for all errors.

use core::convert::Infallible;

use crate::Logos;

/// What a lexer yields.
pub type Item<'s, T> = T;

/// The error of an item.
pub type Error<'s, T> = <T as Tokens<'s>>::Error;

/// Lets [`Error`] take the parameters that it has in later versions.
pub trait Tokens<'s> {
    type Error;
}

impl<T> Tokens<'_> for T {
    type Error = Infallible;
}

/// The item for what the engine has found.
#[inline(always)]
pub fn item<'s, T: Logos<'s>>(found: Option<Result<T, Infallible>>) -> Option<T> {
    let Ok(token) = found?;
    Some(token)
}

/// What the engine reports for text that no rule takes.
#[inline(always)]
pub fn unmatched<'s, T: Logos<'s>>() -> Result<T, Infallible> {
    Ok(T::ERROR)
}

/// Returned by a callback that drops some of its matches, and fails on others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FilterResult<T> {
    /// Make a token of this value.
    Emit(T),
    /// Drop the match and scan on.
    Skip,
    /// Give the `#[error]` variant.
    Error,
}
