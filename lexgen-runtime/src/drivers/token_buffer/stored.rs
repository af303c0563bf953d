//! The types of a lexer, without the lifetime of any one source.

use lexgen_engine::fast::Rules;

use crate::drivers::lexer::{Lexer, LexerTypes};
use crate::{Error, Source};

/// A lexer whose tokens a [`TokenBuffer`](crate::TokenBuffer) can hold. Every lexer whose extras
/// are `Clone` implements this trait.
///
/// Name it in code that reads a buffer of any lexer:
///
/// ```
/// use lexgen::{Lexer, Storable, TokenBuffer};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// fn count_errors<T: Storable<StoredError: Clone> + Clone>(buffer: &TokenBuffer<T>) -> usize {
///     buffer.iter().filter(|(item, _)| item.is_err()).count()
/// }
///
/// assert_eq!(count_errors(&TokenBuffer::<Token>::new("a ? b")), 1);
/// ```
///
/// The associated types are those of `Lexer<'static>`, because a buffer outlives each version of
/// its text.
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

/// Extras that cannot influence how a scan goes on: `()`, or a [`Shared`](crate::Shared).
///
/// A buffer can be filled in [`parallel`](crate::TokenBuffer::parallel) only with such extras,
/// because a thread that starts in the middle of the text could not know the value of any others.
///
/// ```
/// use std::collections::HashSet;
/// use std::sync::Mutex;
///
/// use lexgen::{Lexer, Shared, TokenBuffer};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(extras = Shared<Mutex<HashSet<String>>>, skip = " +")]
/// enum Token {
///     #[regex("[a-z]+", |it| _ = it.extras.lock().unwrap().insert(it.slice().into()))]
///     Word,
/// }
///
/// let words = Shared::new(Mutex::new(HashSet::new()));
/// TokenBuffer::<Token>::parallel_with_extras("to be to", words.clone());
/// assert_eq!(words.lock().unwrap().len(), 2);
/// ```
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
