//! Look-ahead, expectations and recovery, for parsers written by hand.
//!
//! On the *quick way*, one token at a time is scanned into a slot. Anything else, such as an
//! error, a deeper peek or a rewind, starts a *detour*, which lasts until nothing of it is left over.

mod bookmark;
mod checkpoint;
mod detour;
mod expecting;
mod gap;
mod kinds;
mod log;
mod quick;
mod recovery;
mod revising;
mod steering;
mod wanted;

use alloc::collections::VecDeque;
use core::fmt;
use core::iter::FusedIterator;

use lexgen_engine::simd::unlikely;

use self::bookmark::Bookmark;
pub use self::checkpoint::CursorCheckpoint;
use self::detour::{Held, Next};
use self::gap::Gap;
use self::log::Log;
use self::steering::Loan;
use self::wanted::Wanted;
use super::lexeme::{Lexeme, LexemeOf};
use super::supply::{Scanned, Supply};
use super::token_source::TokenSource;
use crate::drivers::token_buffer::stored::{Storable, StorableLexer};
use crate::{Items, Lexer, Scanner, Span, TokenBuffer};

/// The tokens as a hand-written parser wants them: to peek at, to take if they fit, or to demand.
///
/// Make a cursor with [`Scanner::cursor`], [`TokenBuffer::cursor`] or
/// [`Indented::cursor`](crate::Indented::cursor).
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[token("let")]
///     Let,
///     #[token(";")]
///     Semicolon,
///     #[regex("[a-z]+")]
///     Identifier,
/// }
///
/// let mut cursor = Token::lexer("let x y").cursor();
/// assert_eq!(cursor.peek_nth(2).unwrap().text, "y");
/// assert!(cursor.eat(Token::Let));
/// assert_eq!(cursor.expect(Token::Identifier)?.text, "x");
///
/// let error = cursor.expect(Token::Semicolon).unwrap_err();
/// assert_eq!(error.to_string(), "expected `;`, found identifier");
/// assert_eq!(error.span(), 6..7);
/// # Ok::<(), lexgen::SyntaxError>(())
/// ```
///
/// A cursor passes over `#[trivia]`. It scans a token only when the parser asks about that token,
/// so a parser can still change the mode for the tokens that it has not peeked at. As an iterator,
/// a cursor gives a [`Lexeme`] for each item.
// As in an engine, `start` and `end` are no neighbours.
#[repr(C)]
pub struct Cursor<'s, T: Lexer<'s>, S = Scanned> {
    source: TokenSource<'s, T>,
    /// Where the *latest* item starts. That is the next one once it is peeked at, and else the last one.
    start: usize,
    /// The next token, if it lies ready.
    token: Option<T>,
    end: usize,
    /// How many items have been the latest.
    count: usize,
    is_on_detour: bool,
    is_recovering: bool,
    keeps_trivia: bool,
    supply: S,
    /// The position before the latest item and its gap.
    before: Bookmark<'s, T, S>,
    /// The span of the item before the latest, unless that is the scanner's token at `before`.
    previous: Option<Span>,
    gap: Gap<'s, T>,
    wanted: Wanted,
    /// The next item, if it is peeked at but not in `token`.
    next: Next<'s, T>,
    /// The items after the latest that have been peeked at.
    later: VecDeque<Held<'s, T, S>>,
    /// The indices of those before which the parser has steered the scanner.
    turns: VecDeque<usize>,
    /// Whether it has done so after the last of those.
    has_turned: bool,
    loan: Option<Loan>,
    /// How many items have been held.
    serial: usize,
    log: Log<T::ErrorType>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Turns the scanner into a [`Cursor`] over the remaining tokens.
    #[inline]
    pub fn cursor(self) -> Cursor<'s, T> {
        Cursor::new(TokenSource::new(self), Scanned)
    }
}

impl<T: Storable<StoredError: Clone> + Clone> TokenBuffer<T> {
    /// Returns a [`Cursor`] over the buffer's items, so that a parser can read them without a new
    /// scan. `source` is the current text.
    ///
    /// # Panics
    ///
    /// If `source` is not as long as the text that the buffer holds the items of.
    #[track_caller]
    pub fn cursor<'s>(&self, source: &'s T::StoredSource) -> Cursor<'s, T, Items<'_, T>>
    where
        T: StorableLexer<'s>,
    {
        Cursor::new(TokenSource::new(self.scanner(source)), self.iter())
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    pub(super) fn new(source: TokenSource<'s, T>, supply: S) -> Self {
        let Span { start, end } = supply.__span(&source);
        Self {
            start,
            token: None,
            end,
            count: 0,
            is_on_detour: source.scanner.engine.offset > 0 || source.scanner.has_diagnostics(),
            is_recovering: false,
            // Otherwise, trivia can be scanned again without harm when it is first asked for.
            keeps_trivia: T::__HAS_CALLBACKS,
            before: Bookmark::new(&source, &supply),
            source,
            supply,
            previous: None,
            gap: Gap::default(),
            wanted: Wanted::NONE,
            next: Next::Unknown,
            later: VecDeque::new(),
            turns: VecDeque::new(),
            has_turned: false,
            loan: None,
            serial: 0,
            log: Log::EMPTY,
        }
    }

    /// Returns the next token, without taking it.
    ///
    /// The result is `None` at the end of the input. It is also `None` where the lexer has an
    /// error, unless the cursor is [`recovering`](Self::recovering).
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&T> {
        match self.token {
            // With the call in the straight line, a parser gains 10% on twitter.json.
            Some(_) => unlikely(),
            None => self.refill(),
        }
        self.token.as_ref()
    }

    /// Returns the byte offsets of the item that was taken last.
    #[inline]
    pub fn span(&self) -> Span {
        match (self.is_on_detour || S::__RUNS_AHEAD, &self.token) {
            (false, None) => self.start..self.end,
            (false, Some(_)) => self.before.place.token(),
            (true, _) => self.span_in_general(),
        }
    }

    #[inline(never)]
    fn span_in_general(&self) -> Span {
        match self.is_peeked() {
            true => self.previous.clone().unwrap_or(self.before.place.token()),
            false => self.latest(),
        }
    }

    #[inline(always)]
    fn is_peeked(&self) -> bool {
        self.token.is_some() || !matches!(self.next, Next::Unknown)
    }

    /// The index of the next item.
    fn index(&self) -> usize {
        self.count - usize::from(self.is_peeked())
    }

    /// Takes the next token if it `fits`.
    #[inline(always)]
    fn take_if(&mut self, fits: impl FnOnce(&T) -> bool) -> Option<T> {
        match self.peek() {
            Some(token) if fits(token) => self.token.take(),
            _ => None,
        }
    }

    /// The latest item, given its `token`.
    #[inline(always)]
    fn lexeme(&self, token: Result<T, T::Error>) -> LexemeOf<'s, T> {
        Lexeme { token, span: self.start..self.end, text: self.source.text(self.start..self.end) }
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Iterator for Cursor<'s, T, S> {
    type Item = Lexeme<T, T::Error, &'s T::Source>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = match self.take_if(|_| true) {
            Some(token) => Ok(token),
            None => Err(self.take_error()?),
        };
        Some(self.lexeme(token))
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> FusedIterator for Cursor<'s, T, S> {}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> fmt::Debug for Cursor<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("span", &self.span()).finish_non_exhaustive()
    }
}
