//! A lexer's enum, as the engine sees it.

/// The members of `Driver` that all drivers of the lexer `$token` share.
macro_rules! drives {
    ($token:ident) => {
        type Rules = $token::__Rules;
        type Room = <Self::Rules as lexgen_engine::fast::Rules>::Room;
        type Token = $token;
        type Error = $token::Error;
        const HAS_ACTIONS: bool = $token::__HAS_ACTIONS;

        #[inline(always)]
        fn plain(code: lexgen_engine::tables::code::Code) -> Option<$token> {
            $token::__plain(code)
        }

        #[inline(always)]
        fn after(
            token: &$token,
            before: lexgen_engine::tables::StartId,
        ) -> lexgen_engine::tables::StartId {
            lexgen_engine::tables::StartId(token.__after(before.0))
        }
    };
}

pub(super) use drives;
