//! What generated code calls. **This module is internal**, and may change in any release.

pub use lexgen_engine::driver::next;

pub use crate::driver::{Derived, lex_again};
use crate::source::Chunk;
use crate::{Filter, FilterResult, Lexer, Logos, Skip, Source};

/// Calls a closure. The bound tells rustc the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Logos<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Methods that logos puts in scope inside a callback.
pub trait LexerInternal<'source> {
    fn offset(&self) -> usize;
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;
    fn trivia(&mut self);
    fn end(&mut self, offset: usize);
    fn end_to_boundary(&mut self, offset: usize);
    fn is_prefix(&self) -> bool;
}

impl<'source, T: Logos<'source>> LexerInternal<'source> for Lexer<'source, T> {
    #[inline]
    #[expect(clippy::misnamed_getters, reason = "logos's offset is where the token starts")]
    fn offset(&self) -> usize {
        self.engine.start
    }

    #[inline]
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source.read(offset)
    }

    #[inline]
    fn trivia(&mut self) {
        self.engine.start = self.engine.end;
    }

    fn end(&mut self, offset: usize) {
        self.engine.end = offset;
    }

    fn end_to_boundary(&mut self, offset: usize) {
        self.engine.end = self.source.find_boundary(offset);
    }

    #[inline]
    fn is_prefix(&self) -> bool {
        self.is_partial()
    }
}

/// What a callback has decided.
pub enum CallbackResult<'s, T: Logos<'s>> {
    Emit(T),
    Error(T::Error),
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

use CallbackResult::{DefaultError, Emit, Error, Skip as Dropped};

returns! {
    [F] F as F, variant => { field => Emit(variant(field)) }
    [F] Option<F> as F, variant => { Some(field) => Emit(variant(field)), None => DefaultError }
    [F; E] Result<F, E> as F, variant => { Ok(field) => Emit(variant(field)), Err(it) => Error(it.into()) }
    [F] Filter<F> as F, variant => { Filter::Emit(field) => Emit(variant(field)), Filter::Skip => Dropped }
    [F; E] FilterResult<F, E> as F, variant => {
        FilterResult::Emit(field) => Emit(variant(field)),
        FilterResult::Skip => Dropped,
        FilterResult::Error(it) => Error(it.into()),
    }
    [] bool as (), variant => { true => Emit(variant(())), false => DefaultError }
    [] Skip as (), _ => { Skip => Dropped }
    [; E] Result<Skip, E> as (), _ => { Ok(Skip) => Dropped, Err(it) => Error(it.into()) }
    [] T as (), _ => { token => Emit(token) }
    [; E] Result<T, E> as (), _ => { Ok(token) => Emit(token), Err(it) => Error(it.into()) }
    [] Filter<T> as (), _ => { Filter::Emit(token) => Emit(token), Filter::Skip => Dropped }
    [; E] FilterResult<T, E> as (), _ => {
        FilterResult::Emit(token) => Emit(token),
        FilterResult::Skip => Dropped,
        FilterResult::Error(it) => Error(it.into()),
    }
}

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

skips!((), Skip);
