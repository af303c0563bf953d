//! A lexer's enum, as the engine sees it.

use core::marker::PhantomData;

use lexgen_engine::driver::Tokens;
use lexgen_engine::tables::EntryId;
use lexgen_engine::tables::code::Code;

use super::lexer::Lexer;

/// Stands for `T`, which cannot have the engine's trait itself.
pub struct TokensOf<'s, T>(PhantomData<(&'s (), T)>);

impl<'s, T: Lexer<'s>> Tokens for TokensOf<'s, T> {
    type Rules = T::__Rules;
    type Token = T;
    type Error = T::Error;
    const HAS_ACTIONS: bool = T::__HAS_ACTIONS;

    #[inline(always)]
    fn plain(code: Code) -> Option<T> {
        T::__plain(code)
    }

    #[inline(always)]
    fn after(token: &T) -> EntryId {
        EntryId(token.__after())
    }
}
