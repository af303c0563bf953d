//! The types of a lexer, without the lifetime of any one source.

use lexgen_engine::quick::Rules;

use crate::drivers::lexer::{Lexer, Parts};
use crate::{Error, Source};

/// Every lexer has this. Its types are those of [`Lexer`] for a source that lives for ever.
#[doc(hidden)]
pub trait Stored: Sized {
    type Text: Source + ?Sized;
    type Shared: Clone;
    type Fault: From<Error>;
    type Automaton: Rules;
}

impl<T: Parts<'static, __Extras: Clone, __Error: From<Error>>> Stored for T {
    type Text = T::__Source;
    type Shared = T::__Extras;
    type Fault = T::__Error;
    type Automaton = T::__Rules;
}

/// A lexer that can fill a buffer from a source that lives for `'s`.
#[doc(hidden)]
pub trait Fills<'s>:
    Stored
    + Lexer<
        's,
        Source = <Self as Stored>::Text,
        Extras = <Self as Stored>::Shared,
        Error = <Self as Stored>::Fault,
    >
{
}

impl<'s, T> Fills<'s> for T where
    T: Stored
        + Lexer<
            's,
            Source = <T as Stored>::Text,
            Extras = <T as Stored>::Shared,
            Error = <T as Stored>::Fault,
        >
{
}
