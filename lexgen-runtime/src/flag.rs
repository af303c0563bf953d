//! Switches for dialects.

use core::fmt::Debug;

/// An enum of a lexer's flags: switches that turn rules on and off.
///
/// For `#[lexer(flags(…))]` on an enum `Token`, the derive generates the enum `TokenFlag`, and
/// implements this trait for it.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(flags(Modern))]
/// enum Token {
///     #[token("async", when(Modern))]
///     Async,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut scanner = Token::lexer("async");
/// scanner.set_flag(TokenFlag::Modern, true);
/// assert_eq!(scanner.next(), Some(Ok(Token::Async)));
/// ```
pub trait Flag: Copy + Debug + Eq + 'static {
    #[doc(hidden)]
    fn __index(self) -> u8;
}

/// The [`Flag`] type of a lexer that declares no flags. It has no values.
///
/// ```
/// use lexgen::{Lexer, NoFlag, TokenBuffer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let flags: &[NoFlag] = &[];
/// assert_eq!(TokenBuffer::<Token>::with_flags("a b", (), flags).len(), 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NoFlag {}

impl Flag for NoFlag {
    #[inline]
    fn __index(self) -> u8 {
        match self {}
    }
}
