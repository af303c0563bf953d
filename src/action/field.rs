//! Fills a field that has no callback.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use core::fmt::Display;
use core::marker::PhantomData;
use core::str::FromStr;

use crate::error::Detail;
use crate::{Error, Source, Span};

/// Makes a field of type `F` from a lexeme and its span.
pub type Reader<'s, F, S> = fn(&'s S, Span) -> Result<F, Error>;

/// Chooses the reader for a field of type `F` and a source of type `S`.
pub struct FieldProbe<F, S: ?Sized>(PhantomData<fn(&S) -> F>);

impl<F, S: ?Sized> FieldProbe<F, S> {
    #[inline(always)]
    pub fn of(_source: &S) -> Self {
        Self(PhantomData)
    }
}

/// A type that holds the lexeme as it is.
pub trait Verbatim<'s>: Sized {
    fn read<S: Source + ?Sized>(lexeme: &'s S, span: Span) -> Result<Self, Error>;
}

macro_rules! verbatim {
    ($read:ident: $($ty:ty),*) => {$(
        impl<'s> Verbatim<'s> for $ty {
            #[inline(always)]
            fn read<S: Source + ?Sized>(lexeme: &'s S, span: Span) -> Result<Self, Error> {
                $read(lexeme, span).map(Into::into)
            }
        }
    )*};
}

verbatim!(text: &'s str);
verbatim!(bytes: &'s [u8]);
#[cfg(feature = "alloc")]
verbatim!(text: Cow<'s, str>, Box<str>);
#[cfg(feature = "alloc")]
verbatim!(bytes: Cow<'s, [u8]>, Box<[u8]>, Vec<u8>);

#[inline(always)]
fn text<S: Source + ?Sized>(lexeme: &S, span: Span) -> Result<&str, Error> {
    lexeme.to_text().map_err(|cause| Error::invalid_value(span, cause))
}

#[inline(always)]
fn bytes<S: Source + ?Sized>(lexeme: &S, _: Span) -> Result<&[u8], Error> {
    Ok(lexeme.as_ref())
}

pub trait ByBorrowing<'s, F, S: ?Sized> {
    fn __lexgen_reader(&self) -> Reader<'s, F, S>;
}

impl<'s, F: Verbatim<'s>, S: Source + ?Sized> ByBorrowing<'s, F, S> for &&FieldProbe<F, S> {
    #[inline(always)]
    fn __lexgen_reader(&self) -> Reader<'s, F, S> {
        F::read
    }
}

pub trait ByParsingWithCause<'s, F, S: ?Sized> {
    fn __lexgen_reader(&self) -> Reader<'s, F, S>;
}

impl<'s, F: FromStr<Err: Display>, S: Source + ?Sized> ByParsingWithCause<'s, F, S>
    for &FieldProbe<F, S>
{
    #[inline(always)]
    fn __lexgen_reader(&self) -> Reader<'s, F, S> {
        |lexeme, span| {
            text(lexeme, span.clone())?.parse().map_err(|cause| Error::invalid_value(span, cause))
        }
    }
}

/// The last resort, which also gives the error for a type that fits none.
pub trait ByParsing<'s, F, S: Source + ?Sized> {
    #[inline(always)]
    fn __lexgen_reader(&self) -> Reader<'s, F, S>
    where
        F: FromLexeme,
    {
        |lexeme, span| {
            F::parse(text(lexeme, span.clone())?).ok_or(Error::new(Detail::InvalidValue, span))
        }
    }
}

impl<F, S: Source + ?Sized> ByParsing<'_, F, S> for FieldProbe<F, S> {}

#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from the text of a token",
    label = "this is neither `&str`, `&[u8]` or `Cow`, nor does it implement `FromStr`",
    note = "give the rule a callback that returns the field's value"
)]
pub trait FromLexeme: Sized {
    fn parse(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> FromLexeme for F {
    fn parse(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}
