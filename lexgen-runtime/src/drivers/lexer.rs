//! The traits that the derive implements.

use core::any::TypeId;
use core::borrow::Borrow;

use lexgen_engine::Engine;
use lexgen_engine::driver::Outcome;
use lexgen_engine::fast::Rules;
use lexgen_engine::text::Text;

use super::sink::Sink;
use super::state::State;
use crate::error::ledger::Diagnosing;
use crate::{Error, Flag, Mode, Scanner, Source};

/// An enum of tokens, cut from a source that lives for `'s`.
///
/// Implement it with `#[derive(Lexer)]`. An impl by hand is not supported.
pub trait Lexer<'s>:
    LexerTypes<
        's,
        SourceType = <Self as Lexer<'s>>::Source,
        ExtrasType = <Self as Lexer<'s>>::Extras,
        ErrorType = <Self as Lexer<'s>>::Error,
    >
{
    /// What is scanned: `str`, or `[u8]` with `#[lexer(bytes)]`.
    type Source: Source + ?Sized;

    /// The state that callbacks share: `()`, unless set by `#[lexer(extras = …)]`.
    type Extras;

    /// The error type: [`Error`], unless set by `#[lexer(error = …)]`.
    type Error: From<Error>;

    /// The enum that `#[lexer(modes(…))]` generates, or else [`OnlyMode`](crate::OnlyMode).
    type Mode: Mode;

    /// The enum that `#[lexer(flags(…))]` generates, or else [`NoFlag`](crate::NoFlag).
    type Flag: Flag;

    /// A scanner at the start of `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Self::lexer_with_extras(source, Default::default())
    }

    /// A scanner at the start of `source`.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        let mut engine = Engine::new(Self::__Rules::NO_DEAD_ENDS);
        engine.begin(Self::__Rules::default());
        engine.skip_bom(Self::__Rules::default(), Text(source.as_ref()));
        Scanner::new(source, extras, engine)
    }

    /// A scanner that goes on at `offset` of `source` in a [`State`], or a reference to one. Its
    /// extras are the default ones.
    ///
    /// # Panics
    ///
    /// If the offset is past the end or inside a character, or the state is another lexer's.
    #[track_caller]
    fn lexer_at(
        source: &'s Self::Source,
        offset: usize,
        state: impl Borrow<State>,
    ) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        let State { lexer, situation, stall } = state.borrow();
        assert!(*lexer == TypeId::of::<Self::__Rules>(), "the state is another lexer's");
        assert!(
            source.__is_boundary(offset),
            "`lexer_at` past the end of the source or inside a character"
        );
        let mut scanner = Self::lexer(source);
        scanner.engine.resume(offset.max(scanner.engine.end), situation);
        scanner.engine.resume_stall(*stall);
        scanner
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

    /// Whether this token's variant is marked `#[trivia]`.
    #[inline(always)]
    fn is_trivia(&self) -> bool {
        false
    }

    /// Whether any variant is.
    #[doc(hidden)]
    const __HAS_TRIVIA: bool = false;

    /// The name of each kind, by its [`HasKind::__id`].
    #[doc(hidden)]
    const __KIND_NAMES: &'static [&'static str] = &[];

    /// Whether this is the variant marked `#[eof]`.
    #[doc(hidden)]
    fn __is_eof(&self) -> bool {
        false
    }

    /// The start of the initial mode after this token, given that `before` it.
    #[doc(hidden)]
    #[inline(always)]
    fn __after(&self, _before: u32) -> u32 {
        0
    }

    /// Whether two items are equal, as far as their types can say.
    #[doc(hidden)]
    fn __are_equal(_: Result<&Self, &Self::Error>, _: Result<&Self, &Self::Error>) -> bool {
        false
    }

    /// The same for extras.
    #[doc(hidden)]
    fn __extras_are_equal(_: &Self::Extras, _: &Self::Extras) -> bool {
        false
    }

    /// What a rule is likely to give, if [`__act`](Self::__act) runs code of the user's for it.
    #[doc(hidden)]
    fn __forecast(_rule: u32, _before: u32) -> Option<Forecast> {
        None
    }

    /// The message of a rule's `diagnose`.
    #[doc(hidden)]
    #[inline(always)]
    fn __diagnosis(_rule: u32) -> Option<&'static &'static str> {
        None
    }

    /// Whether any token is not plain.
    #[doc(hidden)]
    const __HAS_ACTIONS: bool = false;

    /// Whether any rule has a callback.
    #[doc(hidden)]
    const __HAS_CALLBACKS: bool = false;

    /// The token for a rule that needs no scanner: one with no field, callback, `diagnose`, `push` or `pop`.
    #[doc(hidden)]
    fn __plain(_rule: u32) -> Option<Self> {
        None
    }

    /// Makes an item of the current match of any other rule.
    #[doc(hidden)]
    fn __act(
        _: &mut Scanner<'s, Self>,
        _rule: u32,
        _: &mut impl Sink<Self, Self::Error>,
    ) -> Outcome {
        Outcome::Dropped
    }
}

/// What the user's code mostly makes of a match.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Forecast {
    Skip,
    /// The rule's own variant, which has this [`Lexer::__after`].
    Token(u32),
}

/// The types of a [`Lexer`] again, under the names by which structs hold them. The derive implements it.
///
/// To check that a future is `Send`, rustc forgets that the lifetimes in `Scanner<'s, Token<'s>>`
/// are one. So this trait, unlike [`Lexer`], is implemented for any two.
pub trait LexerTypes<'s>: Sized {
    /// The [`Lexer::Source`].
    type SourceType: Source + ?Sized;
    /// The [`Lexer::Extras`].
    type ExtrasType;
    /// The [`Lexer::Error`].
    type ErrorType;
    #[doc(hidden)]
    type __Rules: Diagnosing;
}

pub(crate) type EngineOf<R> = Engine<<R as Rules>::Modes, <R as Rules>::Room>;
pub(crate) type LedgerOf<'s, T> = <<T as LexerTypes<'s>>::__Rules as Diagnosing>::Ledger;

/// A lexer whose tokens a stream can lend for `'b`. The derive implements it, unless the enum has both
/// a lifetime and another parameter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "an enum with a lifetime must have no other parameter"
)]
pub trait Streamable<'b> {
    /// The same enum, with `'b` as its lifetime if it has one.
    type Token;
}

/// A lexer with `#[lexer(kind = …)]`, whose tokens a cursor can ask for by their kind.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "add `#[lexer(kind = Kind)]` to the enum"
)]
pub trait HasKind {
    /// The enum that the option generates.
    type Kind: Copy + Eq;

    #[doc(hidden)]
    fn __kind(&self) -> Self::Kind;
    #[doc(hidden)]
    fn __id(kind: Self::Kind) -> u16;
}
