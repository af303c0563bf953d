//! The trait that the derive implements, and its scanner. Each names the other.

use core::any::TypeId;
use core::borrow::Borrow;

use lexgen_engine::Engine;
use lexgen_engine::driver::Outcome;
use lexgen_engine::quick::Rules;
use lexgen_engine::text::Text;

use super::asked::Asked;
use super::blame::Blame;
use super::sink::Sink;
use super::state::State;
use crate::text::locator::Locator;
use crate::text::source::Sealed;
use crate::{Error, Location, Mode, Source};

/// An enum of tokens, cut from a source that lives for `'s`.
///
/// Implement it with `#[derive(Lexer)]`. An impl by hand is not supported.
pub trait Lexer<'s>:
    Parts<
        's,
        __Source = <Self as Lexer<'s>>::Source,
        __Extras = <Self as Lexer<'s>>::Extras,
        __Error = <Self as Lexer<'s>>::Error,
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
            source.is_boundary(offset),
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

    /// Whether this is the variant marked `#[eof]`.
    #[doc(hidden)]
    fn __is_eof(&self) -> bool {
        false
    }

    /// The entry of the initial mode after this token.
    #[doc(hidden)]
    #[inline(always)]
    fn __after(&self) -> u32 {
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
    fn __forecast(_rule: u32) -> Option<Forecast> {
        None
    }

    /// Whether any token is not plain.
    #[doc(hidden)]
    const __HAS_ACTIONS: bool = false;

    /// Whether any rule has a callback.
    #[doc(hidden)]
    const __HAS_CALLBACKS: bool = false;

    /// The token for a rule that needs no scanner: one without a field, callback, `push` or `pop`.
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

/// The types of a lexer again, for the fields of structs.
///
/// To check that a future is `Send`, rustc forgets that the lifetimes in `Scanner<'s, Token<'s>>`
/// are one. So the derive implements this trait, unlike [`Lexer`], for any two.
#[doc(hidden)]
pub trait Parts<'s>: Sized {
    type __Source: Source + ?Sized;
    type __Extras;
    type __Error;
    type __Rules: Rules;
}

/// An iterator over the tokens of one source, made by [`Lexer::lexer`].
///
/// After an error it goes on behind the text at fault. The *current token* is the item that it
/// gave last or, inside a callback, the match at hand.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut scanner = Token::lexer("one\n two three");
/// assert_eq!(scanner.nth(1), Some(Ok(Token::Word)));
/// assert_eq!(scanner.slice(), "two");
/// assert_eq!(scanner.span(), 5..8);
/// assert_eq!(scanner.location().to_string(), "2:2");
/// assert_eq!(scanner.remainder(), " three");
/// ```
// With the engine first, its address needs no register of its own. The benchmark's `extend` shows it.
#[repr(C)]
pub struct Scanner<'s, T: Lexer<'s>> {
    pub(crate) engine: EngineOf<T::__Rules>,
    pub(crate) source: &'s T::__Source,
    /// The state that callbacks share, a [`Lexer::Extras`]. The scanner itself never touches it.
    pub extras: T::__Extras,
    pub(crate) locator: Locator,
    pub(crate) asked: Asked,
    pub(crate) blame: Blame,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline(always)]
    pub(super) fn new(
        source: &'s T::Source,
        extras: T::Extras,
        engine: EngineOf<T::__Rules>,
    ) -> Self {
        Self {
            extras,
            source,
            engine,
            locator: Locator::new(Location::START),
            asked: Asked::nothing(),
            blame: Blame::NONE,
        }
    }
}

pub(crate) type EngineOf<R> = Engine<<R as Rules>::Modes, <R as Rules>::Words>;

/// Names the same enum with `'b` as its lifetime, for a stream to lend tokens.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "an enum with a lifetime must have no other parameter"
)]
pub trait Borrowing<'b> {
    type Token;
}

/// What `#[lexer(kind = …)]` gives an enum, for the cursor.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "add `#[lexer(kind = Kind)]` to the enum"
)]
pub trait HasKind {
    type Kind: Copy + Eq;

    fn __kind(&self) -> Self::Kind;
    fn __name(kind: Self::Kind) -> &'static str;
}
