//! Turns whatever a callback returns into a token, a skip or an error.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::{Filter, FilterResult, Skip};

/// What a callback has decided.
#[derive(Debug)]
pub enum Decision<V, T, E> {
    /// The rule's own variant, with this in its field.
    Value(V),
    Token(T),
    Skip,
    Reject,
    Fail(E),
}

/// A result that holds a value, or says why not.
pub trait Wrapper {
    type Value;
    type Error;

    fn unwrap(self) -> Decision<Self::Value, Infallible, Self::Error>;
}

impl<V> Wrapper for Option<V> {
    type Value = V;
    type Error = Infallible;

    #[inline(always)]
    fn unwrap(self) -> Decision<V, Infallible, Infallible> {
        self.map_or(Decision::Reject, Decision::Value)
    }
}

impl<V, E> Wrapper for Result<V, E> {
    type Value = V;
    type Error = E;

    #[inline(always)]
    fn unwrap(self) -> Decision<V, Infallible, E> {
        self.map_or_else(Decision::Fail, Decision::Value)
    }
}

impl<V> Wrapper for Filter<V> {
    type Value = V;
    type Error = Infallible;

    #[inline(always)]
    fn unwrap(self) -> Decision<V, Infallible, Infallible> {
        match self {
            Self::Emit(value) => Decision::Value(value),
            Self::Skip => Decision::Skip,
        }
    }
}

impl<V, E> Wrapper for FilterResult<V, E> {
    type Value = V;
    type Error = E;

    #[inline(always)]
    fn unwrap(self) -> Decision<V, Infallible, E> {
        match self {
            Self::Emit(value) => Decision::Value(value),
            Self::Skip => Decision::Skip,
            Self::Error(error) => Decision::Fail(error),
        }
    }
}

/// What `wrapper` says, or else what `inner` makes of its value.
#[inline(always)]
fn unwrapped<W: Wrapper, V, T>(
    wrapper: W,
    inner: impl FnOnce(W::Value) -> Decision<V, T, Infallible>,
) -> Decision<V, T, W::Error> {
    match wrapper.unwrap() {
        Decision::Value(value) => match inner(value) {
            Decision::Value(value) => Decision::Value(value),
            Decision::Token(token) => Decision::Token(token),
            Decision::Skip => Decision::Skip,
            Decision::Reject => Decision::Reject,
        },
        Decision::Skip => Decision::Skip,
        Decision::Reject => Decision::Reject,
        Decision::Fail(error) => Decision::Fail(error),
    }
}

/// Markers that keep the impls of [`CallbackResult`] apart. rustc infers the one that applies.
pub mod form {
    pub struct Value;
    pub struct Token;
    pub struct Verdict;
    pub struct Wrapped<Inner>(Inner);
}

/// What a callback may return for a variant of `T` whose field is `F`, or `()` if it has none.
pub trait CallbackResult<F, T, Form> {
    type Error;

    fn decide(self) -> Decision<F, T, Self::Error>;
}

macro_rules! outcome {
    (<$($parameter:ident),*> $ty:ty as $form:ty, for $field:ty: $decide:expr) => {
        impl<$($parameter),*> CallbackResult<$field, T, $form> for $ty {
            type Error = Infallible;

            #[inline(always)]
            fn decide(self) -> Decision<$field, T, Infallible> {
                let decide: fn(Self) -> _ = $decide;
                decide(self)
            }
        }
    };
}

outcome!(<F, T> F as form::Value, for F: Decision::Value);
outcome!(<F, T> T as form::Token, for F: Decision::Token);
outcome!(<F, T> Skip as form::Verdict, for F: |Skip| Decision::Skip);
outcome!(<T> bool as form::Verdict, for (): |holds| if holds { Decision::Value(()) } else { Decision::Reject });

impl<F, T, Form, W> CallbackResult<F, T, form::Wrapped<Form>> for W
where
    W: Wrapper<Value: CallbackResult<F, T, Form, Error = Infallible>>,
{
    type Error = W::Error;

    #[inline(always)]
    fn decide(self) -> Decision<F, T, W::Error> {
        unwrapped(self, CallbackResult::decide)
    }
}

/// Chooses what a callback's result `R` means, for a variant of `T` whose field is `F`.
pub struct OutcomeProbe<R, F, T>(PhantomData<fn(R) -> (F, T)>);

impl<R, F, T> OutcomeProbe<R, F, T> {
    #[inline(always)]
    pub fn of(_result: &R) -> Self {
        Self(PhantomData)
    }
}

pub trait Decide<R, T, Form> {
    type Value;
    type Error;

    fn __lexgen_decide(&self, result: R) -> Decision<Self::Value, T, Self::Error>;
}

/// The field's value. This is also what `todo!()` or `text.into()` is taken for.
impl<F, T> Decide<F, T, ()> for &&&&OutcomeProbe<F, F, T> {
    type Value = F;
    type Error = Infallible;

    #[inline(always)]
    fn __lexgen_decide(&self, result: F) -> Decision<F, T, Infallible> {
        Decision::Value(result)
    }
}

/// The field's value in a wrapper, which is what `text.parse()` is taken for.
impl<W: Wrapper<Value = F>, F, T> Decide<W, T, ()> for &&&OutcomeProbe<W, F, T> {
    type Value = F;
    type Error = W::Error;

    #[inline(always)]
    fn __lexgen_decide(&self, result: W) -> Decision<F, T, W::Error> {
        unwrapped(result, Decision::Value)
    }
}

impl<R: CallbackResult<F, T, Form>, F, T, Form> Decide<R, T, Form> for &&OutcomeProbe<R, F, T> {
    type Value = F;
    type Error = R::Error;

    #[inline(always)]
    fn __lexgen_decide(&self, result: R) -> Decision<F, T, R::Error> {
        result.decide()
    }
}

/// Any other value in a wrapper. Where it is put in the field, rustc coerces it or refuses it.
impl<W: Wrapper, F, T> Decide<W, T, ()> for &OutcomeProbe<W, F, T> {
    type Value = W::Value;
    type Error = W::Error;

    #[inline(always)]
    fn __lexgen_decide(&self, result: W) -> Decision<W::Value, T, W::Error> {
        unwrapped(result, Decision::Value)
    }
}

/// Any other value, without a wrapper.
impl<R, F, T> Decide<R, T, ()> for OutcomeProbe<R, F, T> {
    type Value = R;
    type Error = Infallible;

    #[inline(always)]
    fn __lexgen_decide(&self, result: R) -> Decision<R, T, Infallible> {
        Decision::Value(result)
    }
}

#[diagnostic::on_unimplemented(
    message = "this callback gives `{Self}`, but its rule has no field to put that in",
    label = "gives `{Self}`",
    note = "return `()`, `bool`, `Skip` or a whole token, alone or in an `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait NoValue {}

#[diagnostic::do_not_recommend]
impl NoValue for () {}

/// Stands in for the field of a rule that has none.
#[inline(always)]
pub fn no_value(_: impl NoValue) {}

/// Stands in for the field of a variant that has several. No callback can return it.
pub enum SeveralFields {}

#[diagnostic::on_unimplemented(
    message = "this callback gives `{Self}`, but its variant has several fields",
    label = "gives `{Self}`",
    note = "return the whole token, alone or in an `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait FillsFields {
    fn token<T>(self) -> T;
}

#[diagnostic::do_not_recommend]
impl FillsFields for SeveralFields {
    fn token<T>(self) -> T {
        match self {}
    }
}

/// Refuses any value for such a variant.
#[inline(always)]
pub fn whole_token<T>(value: impl FillsFields) -> T {
    value.token()
}
