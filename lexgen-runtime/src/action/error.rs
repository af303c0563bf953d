//! Turns the error of a callback into that of its lexer.

use core::fmt::Display;
use core::marker::PhantomData;

use lexgen_engine::driver::Outcome;

use crate::drivers::blame::Blame;
use crate::drivers::sink::Sink;
use crate::error::{Detail, span_of};
use crate::{Error, Lexer, Scanner, Span};

#[inline(always)]
pub fn fail<T, E>(sink: &mut impl Sink<T, E>, error: Error) -> Outcome {
    sink.fail(error)
}

#[inline(always)]
pub fn reject<T, E>(sink: &mut impl Sink<T, E>, span: Span) -> Outcome {
    sink.fail(Error::new(Detail::Rejected, span))
}

/// For a match of a `reject`.
#[inline(always)]
pub fn refuse<T, E>(
    sink: &mut impl Sink<T, E>,
    message: &'static &'static str,
    span: Span,
) -> Outcome {
    sink.fail(Error::new(Detail::Refused(message), span))
}

/// What a callback's error has become, for a lexer whose error type is `E`.
///
/// No way to get here asks for `E: From<Error>`, so a type that lacks it is refused only once.
pub enum Converted<E> {
    Own(E),
    /// An error about the whole token.
    Whole(Error),
    /// An error to which the callback has given a place.
    Placed(Error),
}

impl<E> Converted<E> {
    #[inline(always)]
    pub fn report<'s, T: Lexer<'s>>(
        self,
        scanner: &mut Scanner<'s, T>,
        sink: &mut impl Sink<T, E>,
    ) -> Outcome {
        match self {
            Self::Own(error) => sink.put(Err(error)),
            Self::Whole(error) => sink.fail(error),
            Self::Placed(error) => {
                scanner.blame = Blame::new(scanner.engine.span(), error.span());
                sink.fail_within(error, scanner.engine.span())
            }
        }
    }
}

/// Chooses how a callback's error `E` becomes the lexer's error `Target`.
pub struct ErrorProbe<E, Target>(PhantomData<fn(E) -> Target>);

impl<E, Target> ErrorProbe<E, Target> {
    #[inline(always)]
    pub fn of(_error: &E) -> Self {
        Self(PhantomData)
    }
}

pub trait Convert<E, Target> {
    fn __lexgen_converter(&self) -> fn(E, Span) -> Converted<Target>;
}

/// The way of a closure that fails only by `?`, in a lexer with the default error.
impl Convert<Cause, Error> for &&&&&&ErrorProbe<Cause, Error> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(Cause, Span) -> Converted<Error> {
        |Cause { error, has_place }, span| match has_place {
            true => Converted::Placed(error),
            false => Converted::Whole(error.moved_to(span)),
        }
    }
}

impl<E: Into<Error>> Convert<E, Error> for &&&&&ErrorProbe<E, Error> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Converted<Error> {
        |error, _| Converted::Placed(error.into())
    }
}

/// The way of a closure that fails only by `?`, in a lexer with an error type of its own.
impl<Target> Convert<Target, Target> for &&&&ErrorProbe<Target, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(Target, Span) -> Converted<Target> {
        |error, _| Converted::Own(error)
    }
}

impl<Target> Convert<Error, Target> for &&&ErrorProbe<Error, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(Error, Span) -> Converted<Target> {
        |error, _| Converted::Placed(error)
    }
}

impl<E: Into<Target>, Target> Convert<E, Target> for &&ErrorProbe<E, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Converted<Target> {
        |error, _| Converted::Own(error.into())
    }
}

impl<E: Display, Target> Convert<E, Target> for &ErrorProbe<E, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Converted<Target> {
        |cause, span| Converted::Whole(Error::invalid_value(span, cause))
    }
}

/// The last resort, which also gives the error for a type that fits none.
pub trait ConvertLast<E, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Converted<Target>
    where
        E: CallbackError,
    {
        |error, span| Converted::Whole(error.at(span))
    }
}

impl<E, Target> ConvertLast<E, Target> for ErrorProbe<E, Target> {}

#[diagnostic::on_unimplemented(
    message = "this callback fails with `{Self}`, which does not convert to the lexer's error",
    label = "fails with `{Self}`",
    note = "implement `Display` for it, or `From<{Self}>` for the type in `#[lexer(error = …)]`"
)]
pub trait CallbackError {
    fn at(self, span: Span) -> Error;
}

#[diagnostic::do_not_recommend]
impl CallbackError for () {
    fn at(self, span: Span) -> Error {
        Error::new(Detail::Rejected, span)
    }
}

/// The error type of a closure that fails only by `?`, in a lexer with the default error.
#[derive(Debug)]
pub struct Cause {
    error: Error,
    has_place: bool,
}

impl<E: Display> From<E> for Cause {
    fn from(cause: E) -> Self {
        let place = span_of(&cause);
        let has_place = place.is_some();
        Self { error: Error::invalid_value(place.unwrap_or_default(), cause), has_place }
    }
}
