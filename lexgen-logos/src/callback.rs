//! What a callback may return, and what that comes to.

#[cfg(not(before = "0.13"))]
use CallbackResult::Error;
use CallbackResult::{DefaultError, Emit, Skip as Dropped};

use crate::{Filter, FilterResult, Lexer, Logos, Skip, item};

/// Calls a closure. The bound tells rustc the type of its parameter, from which its result may borrow.
#[inline(always)]
pub fn call<'a, 's, T: Logos<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// What a callback has decided.
pub enum CallbackResult<'s, T: Logos<'s>> {
    Emit(T),
    Error(item::Error<'s, T>),
    DefaultError,
    Skip,
}

/// What a callback may return for a variant of `T` whose field is `F`, or `()` if it has none.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant holds `{F}`"
)]
pub trait CallbackRetVal<'s, F, T: Logos<'s>> {
    fn construct(self, variant: impl FnOnce(F) -> T) -> CallbackResult<'s, T>;
}

/// What the callback of a skip may return.
#[diagnostic::on_unimplemented(message = "the callback of a skip cannot return `{Self}`")]
#[cfg(not(before = "0.13"))]
pub trait SkipRetVal<'s, T: Logos<'s>> {
    fn construct(self) -> CallbackResult<'s, T>;
}

macro_rules! returns {
    ($([$($parameter:ident)* $(; $error:ident)?] $ty:ty as $field:ty, $variant:pat => { $($arms:tt)* })*) => {$(
        impl<'s, T: Logos<'s>, $($parameter,)* $($error: Into<T::Error>)?> CallbackRetVal<'s, $field, T> for $ty {
            #[inline(always)]
            fn construct(self, $variant: impl FnOnce($field) -> T) -> CallbackResult<'s, T> {
                match self { $($arms)* }
            }
        }
    )*};
}

// A version has none of the later ones, since each more can leave a callback's type undecided.
returns! {
    [F] F as F, variant => { field => Emit(variant(field)) }
    [F] Option<F> as F, variant => { Some(field) => Emit(variant(field)), None => DefaultError }
    [F] Filter<F> as F, variant => { Filter::Emit(field) => Emit(variant(field)), Filter::Skip => Dropped }
    [] bool as (), variant => { true => Emit(variant(())), false => DefaultError }
    [] Skip as (), _ => { Skip => Dropped }
}

#[cfg(before = "0.13")]
returns! {
    [F E] Result<F, E> as F, variant => { Ok(field) => Emit(variant(field)), Err(_) => DefaultError }
    [F] FilterResult<F> as F, variant => {
        FilterResult::Emit(field) => Emit(variant(field)),
        FilterResult::Skip => Dropped,
        FilterResult::Error => DefaultError,
    }
}

#[cfg(not(before = "0.13"))]
returns! {
    [F; E] Result<F, E> as F, variant => { Ok(field) => Emit(variant(field)), Err(it) => Error(it.into()) }
    [F; E] FilterResult<F, E> as F, variant => {
        FilterResult::Emit(field) => Emit(variant(field)),
        FilterResult::Skip => Dropped,
        FilterResult::Error(it) => Error(it.into()),
    }
}

#[cfg(not(before = "0.14"))]
returns! {
    [] T as (), _ => { token => Emit(token) }
    [] Filter<T> as (), _ => { Filter::Emit(token) => Emit(token), Filter::Skip => Dropped }
}

#[cfg(all(not(before = "0.14"), before = "0.16"))]
returns! {
    [] Result<T, T::Error> as (), _ => { Ok(token) => Emit(token), Err(it) => Error(it) }
    [] FilterResult<T, T::Error> as (), _ => {
        FilterResult::Emit(token) => Emit(token),
        FilterResult::Skip => Dropped,
        FilterResult::Error(it) => Error(it),
    }
}

#[cfg(not(before = "0.15"))]
returns! {
    [; E] Result<Skip, E> as (), _ => { Ok(Skip) => Dropped, Err(it) => Error(it.into()) }
}

#[cfg(not(before = "0.16"))]
returns! {
    [; E] Result<T, E> as (), _ => { Ok(token) => Emit(token), Err(it) => Error(it.into()) }
    [; E] FilterResult<T, E> as (), _ => {
        FilterResult::Emit(token) => Emit(token),
        FilterResult::Skip => Dropped,
        FilterResult::Error(it) => Error(it.into()),
    }
}

#[cfg(not(before = "0.13"))]
macro_rules! skips {
    ($($ty:ty),*) => {$(
        impl<'s, T: Logos<'s>> SkipRetVal<'s, T> for $ty {
            #[inline(always)]
            fn construct(self) -> CallbackResult<'s, T> {
                Dropped
            }
        }

        impl<'s, T: Logos<'s>, E: Into<T::Error>> SkipRetVal<'s, T> for Result<$ty, E> {
            #[inline(always)]
            fn construct(self) -> CallbackResult<'s, T> {
                self.map_or_else(|error| Error(error.into()), |_| Dropped)
            }
        }
    )*};
}

#[cfg(not(before = "0.13"))]
skips!((), Skip);
