//! From logos 0.13 on, an item is a `Result`.

use crate::Logos;

/// What a lexer yields.
pub type Item<'s, T> = Result<T, Error<'s, T>>;

/// The error of an item.
pub type Error<'s, T> = <T as Logos<'s>>::Error;

/// The item for what the engine has found.
#[inline(always)]
pub fn item<'s, T: Logos<'s>>(found: Option<Result<T, T::Error>>) -> Option<Item<'s, T>> {
    found
}

/// What the engine reports for text that no rule takes.
#[inline(always)]
pub fn unmatched<'s, T: Logos<'s>>() -> Item<'s, T> {
    Err(Default::default())
}
