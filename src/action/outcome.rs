//! Turns whatever a callback returns into a token, a skip or an error.

use core::convert::Infallible;
use core::fmt::Display;
use core::marker::PhantomData;

use crate::error::Detail;
use crate::{Error, Filter, FilterResult, Skip, Span};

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
pub enum Decision<T, E> {
    Emit(T),
    Skip,
    Reject,
    Fail(E),
}

impl<T, E> Decision<T, E> {
    #[inline(always)]
    fn then<U>(self, next: impl FnOnce(T) -> Decision<U, E>) -> Decision<U, E> {
        match self {
            Self::Emit(value) => next(value),
            Self::Skip => Decision::Skip,
            Self::Reject => Decision::Reject,
            Self::Fail(error) => Decision::Fail(error),
        }
    }
}

/// A result that holds a value, or says why not.
pub trait Wrapper {
    type Value;
    type Error;

    fn unwrap(self) -> Decision<Self::Value, Self::Error>;
}

impl<V> Wrapper for Option<V> {
    type Value = V;
    type Error = Infallible;

    #[inline(always)]
    fn unwrap(self) -> Decision<V, Infallible> {
        self.map_or(Decision::Reject, Decision::Emit)
    }
}

impl<V, E> Wrapper for Result<V, E> {
    type Value = V;
    type Error = E;

    #[inline(always)]
    fn unwrap(self) -> Decision<V, E> {
        self.map_or_else(Decision::Fail, Decision::Emit)
    }
}

impl<V> Wrapper for Filter<V> {
    type Value = V;
    type Error = Infallible;

    #[inline(always)]
    fn unwrap(self) -> Decision<V, Infallible> {
        match self {
            Self::Emit(value) => Decision::Emit(value),
            Self::Skip => Decision::Skip,
        }
    }
}

impl<V, E> Wrapper for FilterResult<V, E> {
    type Value = V;
    type Error = E;

    #[inline(always)]
    fn unwrap(self) -> Decision<V, E> {
        match self {
            Self::Emit(value) => Decision::Emit(value),
            Self::Skip => Decision::Skip,
            Self::Error(error) => Decision::Fail(error),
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

    fn decide(self, variant: impl FnOnce(F) -> T) -> Decision<T, Self::Error>;
}

#[inline(always)]
pub fn field_decision<T, F, Form, R: FieldOutcome<T, F, Form>>(
    result: R,
    variant: impl FnOnce(F) -> T,
) -> Decision<T, R::Error> {
    result.decide(variant)
}

#[diagnostic::do_not_recommend]
impl<T, F> FieldOutcome<T, F, form::Value> for F {
    type Error = Infallible;

    #[inline(always)]
    fn decide(self, variant: impl FnOnce(F) -> T) -> Decision<T, Infallible> {
        Decision::Emit(variant(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T, F> FieldOutcome<T, F, form::Token> for T {
    type Error = Infallible;

    #[inline(always)]
    fn decide(self, _: impl FnOnce(F) -> T) -> Decision<T, Infallible> {
        Decision::Emit(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, F> FieldOutcome<T, F, Skip> for Skip {
    type Error = Infallible;

    #[inline(always)]
    fn decide(self, _: impl FnOnce(F) -> T) -> Decision<T, Infallible> {
        Decision::Skip
    }
}

// Only the field itself may be wrapped, so that rustc can infer it, as in `slice().parse()`.
#[diagnostic::do_not_recommend]
impl<T, F, W: Wrapper<Value = F>> FieldOutcome<T, F, form::Wrapped<form::Value>> for W {
    type Error = W::Error;

    #[inline(always)]
    fn decide(self, variant: impl FnOnce(F) -> T) -> Decision<T, W::Error> {
        self.unwrap().then(|field| Decision::Emit(variant(field)))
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
    fn decide(self, own: Option<T>) -> Decision<T, Self::Error>;
}

#[inline(always)]
pub fn unit_decision<T, Form, R: UnitOutcome<T, Form>>(
    result: R,
    own: Option<T>,
) -> Decision<T, R::Error> {
    result.decide(own)
}

macro_rules! unit_outcome {
    ($ty:ty as $form:ty, |$result:pat_param, $own:pat_param| $decision:expr) => {
        #[diagnostic::do_not_recommend]
        impl<T> UnitOutcome<T, $form> for $ty {
            type Error = Infallible;

            #[inline(always)]
            fn decide(self, $own: Option<T>) -> Decision<T, Infallible> {
                let $result = self;
                $decision
            }
        }
    };
}

unit_outcome!(() as form::Value, |(), own| own.map_or(Decision::Skip, Decision::Emit));
unit_outcome!(bool as form::Value, |holds, own| if holds {
    unit_decision((), own)
} else {
    Decision::Reject
});
unit_outcome!(Skip as form::Value, |Skip, _| Decision::Skip);
unit_outcome!(T as form::Token, |token, _| Decision::Emit(token));

#[diagnostic::do_not_recommend]
impl<T, Form, W> UnitOutcome<T, form::Wrapped<Form>> for W
where
    W: Wrapper<Value: UnitOutcome<T, Form, Error = Infallible>>,
{
    type Error = W::Error;

    #[inline(always)]
    fn decide(self, own: Option<T>) -> Decision<T, W::Error> {
        self.unwrap().then(|value| match unit_decision(value, own) {
            Decision::Emit(token) => Decision::Emit(token),
            Decision::Skip => Decision::Skip,
            Decision::Reject => Decision::Reject,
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
