//! Start conditions.

use core::fmt::Debug;

/// An enum of a lexer's modes: sets of rules, of which one applies at a time.
///
/// For `#[lexer(modes(…))]` on an enum `Token`, the derive generates the enum `TokenMode`, and
/// implements this trait for it. The default mode is `Initial`.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Quoted))]
/// enum Token {
///     #[token("'", push = Quoted)]
///     Quote,
///     #[regex("[a-z]+", mode = Quoted, pop)]
///     Word,
/// }
///
/// let mut scanner = Token::lexer("'a");
/// assert_eq!(scanner.mode(), TokenMode::Initial);
/// scanner.next();
/// assert_eq!(scanner.mode(), TokenMode::Quoted);
/// ```
pub trait Mode: Copy + Debug + Default + Eq + 'static {
    #[doc(hidden)]
    fn __index(self) -> u16;

    #[doc(hidden)]
    fn __from_index(index: u16) -> Self;
}

/// The [`Mode`] type of a lexer that declares no modes.
///
/// ```
/// use lexgen::{Lexer, OnlyMode};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// assert_eq!(Token::lexer("a").mode(), OnlyMode::Initial);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum OnlyMode {
    /// The mode that scanning starts in.
    #[default]
    Initial,
}

impl Mode for OnlyMode {
    #[inline]
    fn __index(self) -> u16 {
        0
    }

    #[inline]
    fn __from_index(_: u16) -> Self {
        Self::Initial
    }
}
