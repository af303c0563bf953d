//! Turns whatever a callback returns into a token, a skip or an error.

use core::convert::Infallible;
use core::fmt::Display;
use core::marker::PhantomData;

use crate::error::Detail;
use crate::{Error, Filter, FilterResult, Lexer, Scanner, Skip, Span};

/// Calls a closure. The bound tells rustc the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

#[inline(always)]
pub fn call_shared<'s, T: Lexer<'s>, R>(
    scanner: &Scanner<'s, T>,
    callback: impl FnOnce(&Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

#[inline(always)]
pub fn fail<T, E: From<Error>>(error: Error) -> Option<Result<T, E>> {
    Some(Err(error.into()))
}

#[inline(always)]
pub fn reject<T, E: From<Error>>(span: Span) -> Option<Result<T, E>> {
    fail(Error::new(Detail::Rejected, span))
}

/// What a callback has decided.
#[derive(Debug)]
pub enum Step<T, E> {
    Emit(T),
    Skip,
    Reject,
    Fail(E),
}

impl<T, E> Step<T, E> {
    #[inline(always)]
    fn then<U>(self, next: impl FnOnce(T) -> Step<U, E>) -> Step<U, E> {
        match self {
            Self::Emit(value) => next(value),
            Self::Skip => Step::Skip,
            Self::Reject => Step::Reject,
            Self::Fail(error) => Step::Fail(error),
        }
    }
}

/// A result that holds a value, or says why not.
pub trait Wrapper {
    type Value;
    type Error;

    fn unwrap(self) -> Step<Self::Value, Self::Error>;
}

impl<V> Wrapper for Option<V> {
    type Value = V;
    type Error = Infallible;

    #[inline(always)]
    fn unwrap(self) -> Step<V, Infallible> {
        self.map_or(Step::Reject, Step::Emit)
    }
}

impl<V, E> Wrapper for Result<V, E> {
    type Value = V;
    type Error = E;

    #[inline(always)]
    fn unwrap(self) -> Step<V, E> {
        self.map_or_else(Step::Fail, Step::Emit)
    }
}

impl<V> Wrapper for Filter<V> {
    type Value = V;
    type Error = Infallible;

    #[inline(always)]
    fn unwrap(self) -> Step<V, Infallible> {
        match self {
            Self::Emit(value) => Step::Emit(value),
            Self::Skip => Step::Skip,
        }
    }
}

impl<V, E> Wrapper for FilterResult<V, E> {
    type Value = V;
    type Error = E;

    #[inline(always)]
    fn unwrap(self) -> Step<V, E> {
        match self {
            Self::Emit(value) => Step::Emit(value),
            Self::Skip => Step::Skip,
            Self::Error(error) => Step::Fail(error),
        }
    }
}

/// Markers that keep the impls below apart. rustc infers the one that applies.
pub mod form {
    pub struct Value;
    pub struct Token;
    pub struct Wrapped<Inner>(Inner);
}

/// What a callback may return for a variant of `T` whose field is `F`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant's field is `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, alone or in an `Option`, `Result`, `Filter` or `FilterResult`; or else `Skip` or a whole token"
)]
pub trait FieldOutcome<T, F, Form> {
    type Error;

    fn step(self, variant: impl FnOnce(F) -> T) -> Step<T, Self::Error>;
}

#[inline(always)]
pub fn field_step<T, F, Form, R: FieldOutcome<T, F, Form>>(
    result: R,
    variant: impl FnOnce(F) -> T,
) -> Step<T, R::Error> {
    result.step(variant)
}

#[diagnostic::do_not_recommend]
impl<T, F> FieldOutcome<T, F, form::Value> for F {
    type Error = Infallible;

    #[inline(always)]
    fn step(self, variant: impl FnOnce(F) -> T) -> Step<T, Infallible> {
        Step::Emit(variant(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T, F> FieldOutcome<T, F, form::Token> for T {
    type Error = Infallible;

    #[inline(always)]
    fn step(self, _: impl FnOnce(F) -> T) -> Step<T, Infallible> {
        Step::Emit(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, F> FieldOutcome<T, F, Skip> for Skip {
    type Error = Infallible;

    #[inline(always)]
    fn step(self, _: impl FnOnce(F) -> T) -> Step<T, Infallible> {
        Step::Skip
    }
}

// Only the field itself may be wrapped, so that rustc can infer it, as in `slice().parse()`.
#[diagnostic::do_not_recommend]
impl<T, F, W: Wrapper<Value = F>> FieldOutcome<T, F, form::Wrapped<form::Value>> for W {
    type Error = W::Error;

    #[inline(always)]
    fn step(self, variant: impl FnOnce(F) -> T) -> Step<T, W::Error> {
        self.unwrap().then(|field| Step::Emit(variant(field)))
    }
}

/// What a callback may return for a variant of `T` without a field, or for a skip.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule has no field to put that in",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Skip` or a whole token, alone or in an `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait UnitOutcome<T, Form> {
    type Error;

    /// `own` is the rule's variant, unless it is a skip.
    fn step(self, own: Option<T>) -> Step<T, Self::Error>;
}

#[inline(always)]
pub fn unit_step<T, Form, R: UnitOutcome<T, Form>>(result: R, own: Option<T>) -> Step<T, R::Error> {
    result.step(own)
}

macro_rules! unit_outcome {
    ($ty:ty as $form:ty, |$result:pat_param, $own:pat_param| $step:expr) => {
        #[diagnostic::do_not_recommend]
        impl<T> UnitOutcome<T, $form> for $ty {
            type Error = Infallible;

            #[inline(always)]
            fn step(self, $own: Option<T>) -> Step<T, Infallible> {
                let $result = self;
                $step
            }
        }
    };
}

unit_outcome!(() as form::Value, |(), own| own.map_or(Step::Skip, Step::Emit));
unit_outcome!(bool as form::Value, |holds, own| if holds {
    unit_step((), own)
} else {
    Step::Reject
});
unit_outcome!(Skip as form::Value, |Skip, _| Step::Skip);
unit_outcome!(T as form::Token, |token, _| Step::Emit(token));

#[diagnostic::do_not_recommend]
impl<T, Form, W> UnitOutcome<T, form::Wrapped<Form>> for W
where
    W: Wrapper<Value: UnitOutcome<T, Form, Error = Infallible>>,
{
    type Error = W::Error;

    #[inline(always)]
    fn step(self, own: Option<T>) -> Step<T, W::Error> {
        self.unwrap().then(|value| match unit_step(value, own) {
            Step::Emit(token) => Step::Emit(token),
            Step::Skip => Step::Skip,
            Step::Reject => Step::Reject,
        })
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

pub trait ByInto<E, Target> {
    fn __lexgen_converter(&self) -> fn(E, Span) -> Target;
}

impl<E: Into<Target>, Target> ByInto<E, Target> for &&ErrorProbe<E, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Target {
        |error, _| error.into()
    }
}

pub trait ByMessage<E, Target> {
    fn __lexgen_converter(&self) -> fn(E, Span) -> Target;
}

impl<E: Display, Target: From<Error>> ByMessage<E, Target> for &ErrorProbe<E, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Target {
        |cause, span| Error::invalid_value(span, cause).into()
    }
}

/// The last resort, which also gives the error for a type that fits none.
pub trait ByKind<E, Target> {
    #[inline(always)]
    fn __lexgen_converter(&self) -> fn(E, Span) -> Target
    where
        E: CallbackError,
        Target: From<Error>,
    {
        |error, span| error.at(span).into()
    }
}

impl<E, Target> ByKind<E, Target> for ErrorProbe<E, Target> {}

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

#[diagnostic::do_not_recommend]
impl CallbackError for Cause {
    fn at(self, span: Span) -> Error {
        self.0.moved_to(span)
    }
}
