//! The iterator over the tokens of a source that is all in memory.

use core::any::TypeId;
use core::fmt;
use core::iter::FusedIterator;

use lexgen_engine::driver::{self, Driver, ItemSlot, Outcome};
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{Found, Modes};
use lexgen_engine::tables::code::Code;
use lexgen_engine::tables::{FlagId, ModeId};
use lexgen_engine::text::Text;
use lexgen_engine::text::utf8::BOM;
use lexgen_engine::{Event, Failure};

use super::asked::{Asked, Scope};
use super::blame::Blame;
use super::failure;
use super::lexer::{EngineOf, LedgerOf, Lexer};
use super::sink::Sink;
use super::state::State;
use super::tokens::drives;
use crate::error::Detail;
use crate::error::ledger::Ledger;
use crate::text::locator::Locator;
use crate::{Error, Flag, Location, Mode, Source, Span};

/// An iterator over the tokens of one source, made by [`Lexer::lexer`].
///
/// Each item is a token or an error. After an error, the scanner goes on behind the text at fault.
///
/// Methods such as [`span`](Self::span) and [`slice`](Self::slice) tell about the *current token*.
/// That is the item that `next` returned last. A callback gets the scanner too, and there the
/// current token is the match that the callback is called for.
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
// With the engine first, its address needs no register of its own. A parser gains 3% on canada.json.
#[repr(C)]
pub struct Scanner<'s, T: Lexer<'s>> {
    pub(crate) engine: EngineOf<T::__Rules>,
    pub(crate) source: &'s T::SourceType,
    /// Your own state, of the type that `#[lexer(extras = …)]` names. Callbacks and the parser may
    /// read and change it. The scanner itself never does.
    pub extras: T::ExtrasType,
    pub(crate) locator: Locator,
    pub(crate) asked: Asked,
    pub(crate) blame: Blame,
    pub(crate) ledger: LedgerOf<'s, T>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline(always)]
    pub(crate) fn new(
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
            ledger: Default::default(),
        }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Returns the byte offsets of the current token. Once `next` has returned `None`, this is the
    /// empty span at the end of the source.
    #[inline]
    pub fn span(&self) -> Span {
        self.note(Scope::BEHIND);
        self.engine.span()
    }

    /// Returns the text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        let span = self.engine.start..self.engine.end;
        self.source.__part(span).expect("a token starts and ends on boundaries")
    }

    /// Returns the part of the source that comes after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.note(Scope::REMAINDER);
        &self.source[self.engine.end..self.source.as_ref().len()]
    }

    /// Returns the whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.note(Scope::ALL);
        self.source
    }

    /// Extends the current token by the next `len` bytes.
    ///
    /// A callback uses this for a token whose end no pattern can find:
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> {
    ///     #[regex("[0-9]+:", read_counted)]
    ///     Text(&'s str),
    /// }
    ///
    /// fn read_counted<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    ///     let len = scanner.slice().trim_end_matches(':').parse().ok()?;
    ///     let text = scanner.remainder().get(..len)?;
    ///     scanner.bump(len);
    ///     Some(text)
    /// }
    ///
    /// assert!(Token::lexer("3:a:b1:c").flatten().eq([Token::Text("a:b"), Token::Text("c")]));
    /// ```
    ///
    /// # Panics
    ///
    /// If the new end is past the end of the source, or inside a character. The scanner is then
    /// unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.engine.end.saturating_add(len);
        assert!(
            self.source.__is_boundary(end),
            "`bump` past the end of the source or into a character"
        );
        self.engine.end = end;
    }

    /// Keeps only the first `len` bytes of the current token. The rest is scanned again.
    ///
    /// A callback that calls `truncate(0)` has to change the mode or the extras, or else the same
    /// rule wins again. If callbacks keep giving back their whole match at one place, the match
    /// becomes an error of the kind [`Stalled`](crate::ErrorKind::Stalled). The manual's page on
    /// limits says after how many turns.
    ///
    /// # Panics
    ///
    /// If `len` is more than the token's length, or falls inside a character. The scanner is then
    /// unchanged.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let end = truncated(self.source, self.engine.start..self.engine.end, len);
        self.engine.truncate::<T::__Rules>(end);
        self.blame = Blame::NONE;
    }

    /// Returns the line and column at which the current token starts.
    ///
    /// Each call reads only the text since the call before. So you can call this for every token,
    /// and the total time stays linear.
    pub fn location(&self) -> Location {
        self.note(Scope::BEHIND);
        self.locator.locate(self.source.as_ref(), self.engine.start).shown(self.source.as_ref())
    }

    /// Saves what decides how scanning goes on after the current token, such as the mode.
    /// [`Lexer::lexer_at`] starts a new scanner in such a [`State`].
    pub fn state(&self) -> State {
        self.note(Scope::ALL);
        State {
            lexer: TypeId::of::<T::__Rules>(),
            situation: self.engine.situation(T::__Rules::default()),
            stall: self.engine.stall_here(),
        }
    }

    /// Turns this scanner into one for the lexer `U`, which goes on after the current token.
    ///
    /// The new scanner starts in the initial mode of `U`, with all flags off. The extras are
    /// converted with `Into`.
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let lexers = [TypeId::of::<T::__Rules>(), TypeId::of::<U::__Rules>()];
        let Self { extras, source, engine, locator, ledger: old, .. } = self;
        let mut engine = engine.morph(lexers, U::__Rules::NO_DEAD_ENDS);
        if engine.offset == 0 && matches!(source.as_ref().get(..engine.end), Some(b"" | BOM)) {
            engine.begin(U::__Rules::default());
        }
        let (asked, blame, mut ledger) = (Asked::all(), Blame::NONE, LedgerOf::<U>::default());
        if LedgerOf::<T>::IS_TOLERANT && LedgerOf::<U>::IS_TOLERANT {
            old.of(0).iter().for_each(|it| ledger.add(0, it.clone(), false));
        }
        Scanner { extras: extras.into(), source, engine, locator, asked, blame, ledger }
    }

    /// Returns whether `flag` is on.
    #[inline]
    pub fn flag(&self, flag: T::Flag) -> bool {
        self.engine.modes.flags().has(FlagId(flag.__index()))
    }

    /// Turns `flag` on or off, from the next token on.
    #[inline]
    pub fn set_flag(&mut self, flag: T::Flag, is_on: bool) {
        let modes = &mut self.engine.modes;
        modes.set_flags(modes.flags().with(FlagId(flag.__index()), is_on));
    }

    /// Returns the mode in which the next token will be read.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        Mode::__from_index(self.engine.modes.current().0)
    }

    /// Replaces the current mode, as a rule's `switch` does.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.engine.modes.set(ModeId(mode.__index()));
    }

    /// Puts the current mode on the stack and enters `mode`, as a rule's `push` does.
    ///
    /// # Errors
    ///
    /// If the stack is full. The manual's page on limits gives its size. A lexer with no `modes`,
    /// `push` or `pop` has no stack at all. After an error, the mode is unchanged.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        let pushed = self.engine.push_mode(ModeId(mode.__index()));
        pushed.ok_or_else(|| failure::of_steering::<T::__Rules>(Failure::TooManyModes, self.span()))
    }

    /// Returns to the mode on top of the stack, as a rule's `pop` does.
    ///
    /// # Errors
    ///
    /// If the stack is empty. The mode is then unchanged.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        let popped = self.engine.modes.pop();
        popped.ok_or_else(|| failure::of_steering::<T::__Rules>(Failure::NothingToPop, self.span()))
    }

    /// Records that the user's code has looked at `scope`. That matters only in a callback.
    #[inline(always)]
    pub(super) fn note(&self, scope: Scope) {
        if T::__HAS_CALLBACKS {
            self.asked.note(scope);
        }
    }

    /// The error for a failure at the current token.
    #[inline(always)]
    pub(crate) fn error(&self, failure: Failure) -> Error {
        failure::at_token::<T::__Rules>(failure, &self.engine, self.source.as_ref())
    }

    /// The text at fault, if the current item is an error.
    #[inline]
    pub(crate) fn place(&self) -> Span {
        self.blame.place_in(self.engine.span())
    }

    /// Makes an item of the current token, a match of `code` that is not plain.
    #[inline(always)]
    pub(crate) fn act_into(&mut self, code: Code, sink: &mut impl Sink<T, T::Error>) -> Outcome {
        let (start, end) = (self.engine.start, self.engine.end);
        let revision = self.ledger.revision();
        let mut outcome = T::__act(self, code, sink);
        self.diagnose_rule(code);
        if self.ledger.revision() != revision {
            outcome = self.settle(outcome, sink);
        }
        if T::__HAS_CALLBACKS && self.engine.end == start && end != start {
            return self.stall(start..end, outcome, sink);
        }
        outcome
    }

    /// Makes `span` the current token again, and an error of what its callback has given.
    #[cold]
    pub(super) fn overrule(
        &mut self,
        span: Span,
        detail: Detail,
        sink: &mut impl Sink<T, T::Error>,
    ) -> Outcome {
        (self.engine.start, self.engine.end, self.blame) = (span.start, span.end, Blame::NONE);
        self.forget_diagnostics();
        sink.clear();
        sink.fail(Error::new(detail, self.engine.span()))
    }

    /// Notes that a callback has given back all of `span`. Without extras to count in, a scan that
    /// has passed every start twice is going in circles.
    #[cold]
    fn stall(
        &mut self,
        span: Span,
        outcome: Outcome,
        sink: &mut impl Sink<T, T::Error>,
    ) -> Outcome {
        let starts = T::__Rules::TABLES.rules.starts.len() as u32;
        let least = if size_of::<T::Extras>() == 0 { 16 } else { 1024 };
        if self.engine.stall() <= least.max(2 * starts) {
            return outcome;
        }
        self.overrule(span, Detail::Stalled, sink)
    }
}

/// The end of the first `len` bytes of the token at `span`.
#[inline]
#[track_caller]
pub(super) fn truncated<S: Source + ?Sized>(source: &S, span: Span, len: usize) -> usize {
    assert!(
        len <= span.len() && source.__is_boundary(span.start + len),
        "`truncate` past the end of the token or into a character"
    );
    span.start + len
}

#[doc(hidden)]
impl<'s, T: Lexer<'s>> Driver for Scanner<'s, T> {
    drives!(T);

    #[inline(always)]
    fn parts(&mut self) -> (&mut EngineOf<T::__Rules>, Text<'_>) {
        (&mut self.engine, Text(self.source.as_ref()))
    }

    #[inline(always)]
    fn stray(&self, start: usize, _: usize) -> Option<Result<T, T::Error>> {
        let rest =
            self.source.as_ref().get(start..).filter(|_| !T::__Rules::TABLES.has_unmatched)?;
        let error =
            Error::stray(failure::unexpected::<T::__Rules>(rest), self.engine.offset + start);
        Some(Err(error?.into()))
    }

    #[inline(always)]
    fn act(&mut self, code: Code, slot: &mut ItemSlot<T, T::Error>) -> Outcome {
        self.act_into(code, slot)
    }

    #[inline(always)]
    fn resolve(&mut self, found: Found, slot: &mut ItemSlot<T, T::Error>) -> Option<Code> {
        match self.engine.resolve::<T::__Rules>(Text(self.source.as_ref()), found) {
            Event::Match(code) => return Some(code),
            Event::Failure(failure) => _ = slot.put(Err(self.error(failure).into())),
            Event::End => {}
        }
        None
    }
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.forget_diagnostics();
        driver::next(self)
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone>> Scanner<'s, T> {
    #[inline(always)]
    fn clone_with(&self, engine: EngineOf<T::__Rules>) -> Self {
        self.note(Scope { remainder: true, ..Scope::ALL });
        let mut ledger = LedgerOf::<T>::default();
        ledger.replace(self.ledger.save());
        Self {
            extras: self.extras.clone(),
            source: self.source,
            engine,
            locator: self.locator.copy(),
            asked: Asked::all(),
            blame: if size_of_val(&ledger) > 0 { self.blame } else { Blame::NONE },
            ledger,
        }
    }

    #[cold]
    #[inline(never)]
    fn clone_in_full(&self) -> Self {
        self.clone_with(self.engine.clone())
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        self.locator.prepare_copy(self.source.as_ref(), self.engine.start);
        match self.engine.light_clone(T::__Rules::NO_DEAD_ENDS) {
            Some(engine) => self.clone_with(engine),
            None => self.clone_in_full(),
        }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
