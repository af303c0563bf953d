//! Turns the error of a callback into that of its lexer.

use core::fmt::Display;
use core::marker::PhantomData;

use lexgen_engine::driver::{ItemSlot, Outcome};

use crate::error::Detail;
use crate::{Error, Span};

#[inline(always)]
pub fn fail<T, E: From<Error>>(slot: &mut ItemSlot<T, E>, error: Error) -> Outcome {
    slot.put(Err(error.into()))
}

#[inline(always)]
pub fn reject<T, E: From<Error>>(slot: &mut ItemSlot<T, E>, span: Span) -> Outcome {
    fail(slot, Error::new(Detail::Rejected, span))
}

/// For a match of a `reject`.
#[inline(always)]
pub fn refuse<T, E: From<Error>>(
    slot: &mut ItemSlot<T, E>,
    message: &'static &'static str,
    span: Span,
) -> Outcome {
    fail(slot, Error::new(Detail::Refused(message), span))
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
    fn __lexgen_converter(&self) -> fn(E, Span) -> Target;
}

/// This way and the next are also those of a closure that fails only by `?`.
impl Convert<Cause, Error> for &&&&ErrorProbe<Cause, Error> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(Cause, Span) -> Error {
        |cause, span| cause.0.moved_to(span)
    }
}

impl<Target> Convert<Target, Target> for &&&ErrorProbe<Target, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(Target, Span) -> Target {
        |error, _| error
    }
}

impl<E: Into<Target>, Target> Convert<E, Target> for &&ErrorProbe<E, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Target {
        |error, _| error.into()
    }
}

impl<E: Display, Target: From<Error>> Convert<E, Target> for &ErrorProbe<E, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Target {
        |cause, span| Error::invalid_value(span, cause).into()
    }
}

/// The last resort, which also gives the error for a type that fits none.
pub trait ConvertLast<E, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Target
    where
        E: CallbackError,
        Target: From<Error>,
    {
        |error, span| error.at(span).into()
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
pub struct Cause(Error);

impl<E: Display> From<E> for Cause {
    fn from(cause: E) -> Self {
        Self(Error::invalid_value(0..0, cause))
    }
}
