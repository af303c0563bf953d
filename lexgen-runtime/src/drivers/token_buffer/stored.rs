//! The types of a lexer, without the lifetime of any one source.

use lexgen_engine::fast::Rules;

use crate::drivers::lexer::{Lexer, LexerTypes};
use crate::{Error, Source};

/// A lexer whose tokens a [`TokenBuffer`](crate::TokenBuffer) can hold. That is any whose extras are `Clone`.
///
/// Its types are those of [`Lexer`] for a source that lives for ever, since a buffer outlives each
/// version of its text.
pub trait Storable: Sized {
    /// The [`Lexer::Source`].
    type StoredSource: Source + ?Sized;
    /// The [`Lexer::Extras`].
    type StoredExtras: Clone;
    /// The [`Lexer::Error`].
    type StoredError: From<Error>;
    #[doc(hidden)]
    type __Automaton: Rules;
}

impl<T: LexerTypes<'static, ExtrasType: Clone, ErrorType: From<Error>>> Storable for T {
    type StoredSource = T::SourceType;
    type StoredExtras = T::ExtrasType;
    type StoredError = T::ErrorType;
    type __Automaton = T::__Rules;
}

/// A [`Storable`] lexer that can scan a source that lives for `'s`. Name it in the bounds of code that
/// fills a buffer for any lexer.
///
/// ```
/// use lexgen::{StorableLexer, TokenBuffer};
///
/// fn count<'s, T: StorableLexer<'s, StoredSource = str, StoredExtras = ()>>(text: &'s str) -> usize {
///     TokenBuffer::<T>::new(text).len()
/// }
///
/// #[derive(lexgen::Lexer)]
/// enum Token {
///     #[token("a")]
///     A,
/// }
///
/// assert_eq!(count::<Token>("aa"), 2);
/// ```
pub trait StorableLexer<'s>:
    Storable
    + Lexer<
        's,
        Source = <Self as Storable>::StoredSource,
        Extras = <Self as Storable>::StoredExtras,
        Error = <Self as Storable>::StoredError,
    >
{
}

impl<'s, T> StorableLexer<'s> for T where
    T: Storable
        + Lexer<
            's,
            Source = <T as Storable>::StoredSource,
            Extras = <T as Storable>::StoredExtras,
            Error = <T as Storable>::StoredError,
        >
{
}

/// Extras that hold none of a lexer's state, so that a buffer can be filled in
/// [parallel](crate::TokenBuffer::parallel): `()`, or a [`Shared`](crate::Shared).
#[cfg(feature = "rayon")]
#[diagnostic::on_unimplemented(
    message = "a buffer with extras of the type `{Self}` cannot be filled in parallel",
    note = "if they never decide a token, put them in a `lexgen::Shared`"
)]
pub trait Stateless: Clone + PartialEq + Send + Sync {}

#[cfg(feature = "rayon")]
impl Stateless for () {}

#[cfg(feature = "rayon")]
impl<T: Send + Sync> Stateless for crate::Shared<T> {}
