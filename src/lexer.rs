//! The trait that the derive implements.

use crate::__private::Rules;
use crate::{Error, Mode, Scanner, Source};

/// An enum of tokens, cut from a source that lives for `'s`.
///
/// Implement it with [`#[derive(Lexer)]`](derive@crate::Lexer). An impl by hand is not supported.
pub trait Lexer<'s>: Sized {
    /// What is scanned: `str`, or `[u8]` with `#[lexer(bytes)]`.
    type Source: Source + ?Sized;

    /// The state that callbacks share: `()`, unless set by `#[lexer(extras = …)]`.
    type Extras;

    /// The error type: [`Error`], unless set by `#[lexer(error = …)]`.
    type Error: From<Error>;

    /// The enum that `#[lexer(modes(…))]` generates, or else [`OnlyMode`](crate::OnlyMode).
    type Mode: Mode;

    /// A scanner at the start of `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source, Default::default())
    }

    /// A scanner at the start of `source`.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::new(source, extras)
    }

    /// What a message calls this kind of token.
    ///
    /// That is the `name = "…"` of its rule, or the text of its `#[token]` in backticks, or else
    /// the words of the variant's name.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[token(";")]
    ///     Semicolon,
    ///     #[regex("[a-z]+", name = "identifier")]
    ///     Ident,
    ///     #[regex("[0-9]+")]
    ///     WholeNumber,
    /// }
    ///
    /// assert_eq!(Token::Semicolon.token_name(), "`;`");
    /// assert_eq!(Token::Ident.token_name(), "identifier");
    /// assert_eq!(Token::WholeNumber.token_name(), "whole number");
    /// ```
    fn token_name(&self) -> &'static str;

    #[doc(hidden)]
    type __Rules: Rules;

    #[doc(hidden)]
    const __HAS_EOF: bool;

    #[doc(hidden)]
    const __HAS_UNMATCHED: bool;

    /// The token for a rule that needs no scanner: one without a field, callback or change of mode.
    #[doc(hidden)]
    fn __plain(_rule: u32) -> Option<Self> {
        None
    }

    /// Makes an item of the current match of any other rule. `None` drops the match.
    #[doc(hidden)]
    fn __act(_scanner: &mut Scanner<'s, Self>, _rule: u32) -> Option<Result<Self, Self::Error>> {
        None
    }
}
