//! Fills a field that has no callback.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use core::any::type_name;
use core::fmt::Display;
use core::marker::PhantomData;
use core::str::FromStr;

use crate::error::Detail;
use crate::{Error, Source, Span};

/// Makes a field of type `F` from a lexeme and its span.
pub type FieldReader<'s, F, S> = fn(&'s S, Span) -> Result<F, Error>;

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
    lexeme.__to_text().map_err(|cause| Error::invalid_value(span, cause))
}

#[inline(always)]
fn bytes<S: Source + ?Sized>(lexeme: &S, _: Span) -> Result<&[u8], Error> {
    Ok(lexeme.as_ref())
}

pub trait Read<'s, F, S: ?Sized> {
    fn __lexgen_reader(&self) -> FieldReader<'s, F, S>;
}

impl<'s, F: Verbatim<'s>, S: Source + ?Sized> Read<'s, F, S> for &&&&FieldProbe<F, S> {
    #[inline(always)]
    fn __lexgen_reader(&self) -> FieldReader<'s, F, S> {
        F::read
    }
}

impl<'s, F: FromStr<Err: Display>, S: Source + ?Sized> Read<'s, F, S> for &&&FieldProbe<F, S> {
    #[inline(always)]
    fn __lexgen_reader(&self) -> FieldReader<'s, F, S> {
        |lexeme, span| {
            text(lexeme, span.clone())?.parse().map_err(|cause| Error::invalid_value(span, cause))
        }
    }
}

impl<'s, F: FromStr, S: Source + ?Sized> Read<'s, F, S> for &&FieldProbe<F, S> {
    #[inline(always)]
    fn __lexgen_reader(&self) -> FieldReader<'s, F, S> {
        |lexeme, span| {
            let text = text(lexeme, span.clone())?;
            text.parse().map_err(|_| parse_error::<F>(text, span))
        }
    }
}

impl<'s, F: From<&'s S>, S: Source + ?Sized> Read<'s, F, S> for &FieldProbe<F, S> {
    #[inline(always)]
    fn __lexgen_reader(&self) -> FieldReader<'s, F, S> {
        |lexeme, _| Ok(lexeme.into())
    }
}

/// Tells whose code reads a field.
pub trait Origin {
    #[inline(always)]
    fn __lexgen_is_users(&self) -> bool {
        true
    }
}

impl<F> Origin for PhantomData<F> {}

macro_rules! standard {
    ($($ty:ty),*) => {$(
        impl Origin for &PhantomData<$ty> {
            #[inline(always)]
            fn __lexgen_is_users(&self) -> bool {
                false
            }
        }
    )*};
}

standard!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char);
standard!(&str, &[u8]);
#[cfg(feature = "alloc")]
standard!(alloc::string::String, Cow<'_, str>, Box<str>, Cow<'_, [u8]>, Box<[u8]>, Vec<u8>);

/// The error for a `text` that is no `F`, where nothing says that `F::Err` has a message.
///
/// A bound for that would shut out the types whose error has none. So the standard types, which is
/// what a type parameter mostly stands for, are told by their names and asked again.
#[cold]
fn parse_error<F>(text: &str, span: Span) -> Error {
    macro_rules! ask {
        ($($ty:ty),*) => {$(
            if type_name::<F>() == type_name::<$ty>() {
                if let Err(cause) = text.parse::<$ty>() {
                    return Error::invalid_value(span, cause);
                }
            }
        )*};
    }
    ask!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char);
    Error::new(Detail::InvalidValue, span)
}

/// The last resort, which gives the error for a type that fits no way.
pub trait ReadLast<'s, F, S: Source + ?Sized> {
    fn __lexgen_reader(&self) -> FieldReader<'s, F, S>
    where
        F: FromLexeme,
    {
        |_, span| Err(Error::new(Detail::InvalidValue, span))
    }
}

impl<F, S: Source + ?Sized> ReadLast<'_, F, S> for FieldProbe<F, S> {}

#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from the text of a token",
    label = "this implements neither `FromStr` nor `From<&str>`",
    note = "give the rule a callback that returns the field's value"
)]
pub trait FromLexeme {}

/// The bound on a field whose type has a parameter in it. rustc shows nothing but its name to whoever
/// picks a type such as `&str`, so that has to give the fix.
#[expect(non_camel_case_types)]
pub trait FromStr_unless_the_enum_has_a_lexer_bound_option: FromStr {}

#[diagnostic::do_not_recommend]
impl<F: FromStr> FromStr_unless_the_enum_has_a_lexer_bound_option for F {}
