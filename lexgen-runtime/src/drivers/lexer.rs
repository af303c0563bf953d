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

/// An enum of tokens, which are read from a source that lives for `'s`.
///
/// Implement this trait with `#[derive(Lexer)]`; an impl by hand is not supported. Then call
/// [`lexer`](Self::lexer) to get an iterator over the tokens of a text:
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
///     #[regex("[0-9]+")]
///     Number(u32),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("add 12").collect();
/// assert_eq!(tokens, Ok(vec![Token::Word("add"), Token::Number(12)]));
/// ```
pub trait Lexer<'s>:
    LexerTypes<
        's,
        SourceType = <Self as Lexer<'s>>::Source,
        ExtrasType = <Self as Lexer<'s>>::Extras,
        ErrorType = <Self as Lexer<'s>>::Error,
    >
{
    /// The type of the input: `str`, or `[u8]` with `#[lexer(bytes)]`.
    type Source: Source + ?Sized;

    /// Your own state, which callbacks reach as [`Scanner::extras`]. It is `()` unless you set it
    /// with `#[lexer(extras = …)]`.
    type Extras;

    /// The error type: [`Error`], unless set by `#[lexer(error = …)]`.
    type Error: From<Error>;

    /// The enum that `#[lexer(modes(…))]` generates, or else [`OnlyMode`](crate::OnlyMode).
    type Mode: Mode;

    /// The enum that `#[lexer(flags(…))]` generates, or else [`NoFlag`](crate::NoFlag).
    type Flag: Flag;

    /// Makes a scanner at the start of `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Self::lexer_with_extras(source, Default::default())
    }

    /// Makes a scanner at the start of `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        let mut engine = Engine::new(Self::__Rules::NO_DEAD_ENDS);
        engine.begin(Self::__Rules::default());
        engine.skip_bom(Self::__Rules::default(), Text(source.as_ref()));
        Scanner::new(source, extras, engine)
    }

    /// Makes a scanner that starts at `offset` of `source`, in a [`State`] that an earlier scanner
    /// has saved. `state` may also be a reference. The new scanner has default extras.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of `source` or inside a character, or if `state` comes from a
    /// scanner for another enum.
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

    /// Returns what an error message calls this kind of token.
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
    ///
    /// The name is the `name = "…"` of the token's rule. Without that argument, it is the text of
    /// the `#[token]` in backticks, or else the variant's name in lower-case words.
    fn token_name(&self) -> &'static str;

    /// Whether this token's variant is marked `#[trivia]`.
    #[inline(always)]
    fn is_trivia(&self) -> bool {
        false
    }

    /// Whether any variant is marked `#[trivia]`.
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

    /// Whether two extras are equal, as far as their type can say.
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

/// The associated types of a [`Lexer`] under second names. The derive implements this trait, and
/// your code should use the types of `Lexer`.
///
/// The trait exists so that a future can hold a [`Scanner`] across an `await` and still be `Send`:
///
/// ```
/// use std::future::Future;
///
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// fn spawn(_: impl Future + Send) {}
///
/// spawn(async {
///     let mut scanner = Token::lexer("a b");
///     std::future::ready(()).await;
///     scanner.next()
/// });
/// ```
///
/// When rustc checks that future, it forgets that the two lifetimes in `Scanner<'s, Token<'s>>` are
/// the same. `Lexer` is implemented only where they are the same, so the scanner's fields take
/// their types from this trait, which is implemented for any two lifetimes.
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

/// A lexer that a `Stream` can run. Its tokens may borrow from the stream's buffer for `'b`.
///
/// The derive implements this trait, unless the enum has both a lifetime and another parameter. You
/// need to name it only in code that is generic over lexers. For each `'b`, `Token` is the enum
/// with that lifetime:
///
/// ```
/// use lexgen::{Lexer, Streamable};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let text = String::from("word");
/// let token: <Token<'static> as Streamable<'_>>::Token = Token::Word(&text);
/// assert_eq!(Token::lexer(&text).next(), Some(Ok(token)));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "an enum with a lifetime must have no other parameter"
)]
pub trait Streamable<'b> {
    /// The lexer's enum, with `'b` as its lifetime if it has one.
    type Token;
}

/// A lexer with `#[lexer(kind = …)]`, so that a cursor can ask for its tokens by their kind.
///
/// The derive implements this trait. Name it in parsing functions that are generic over lexers:
///
/// ```
/// use lexgen::{Cursor, HasKind, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(kind = Kind, skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// fn count_leading<'s, T: Lexer<'s> + HasKind>(cursor: &mut Cursor<'s, T>, kind: T::Kind) -> usize {
///     std::iter::from_fn(|| cursor.eat_kind(kind).then_some(())).count()
/// }
///
/// assert_eq!(count_leading(&mut Token::lexer("a b").cursor(), Kind::Word), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "add `#[lexer(kind = Kind)]` to the enum"
)]
pub trait HasKind {
    /// The enum that `kind = …` generates.
    type Kind: Copy + Eq;

    #[doc(hidden)]
    fn __kind(&self) -> Self::Kind;
    #[doc(hidden)]
    fn __id(kind: Self::Kind) -> u16;
}
