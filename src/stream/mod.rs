//! Lexing input that arrives in pieces.

pub(crate) mod buffer;
#[cfg(feature = "std")]
mod reader;
mod search;

use core::fmt;

use self::buffer::Buffer;
#[cfg(feature = "std")]
pub use self::reader::Reader;
use self::search::{Search, Stop};
use crate::__private::{Borrowing, DeadEnds, Found, Modes, Rules, STUCK, Text};
use crate::error::Detail;
use crate::location::Mark;
use crate::scanner::State;
use crate::source::{Sealed, floor_boundary};
use crate::{Error, Lexer, Location, Mode, Scanner, Span};

const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;
/// The longest character. As much is kept before the next token, for anchors to look at.
const MAX_CHAR_LEN: usize = 4;

/// A lexer for input that the caller pushes in chunks, or that it [reads](Self::read_from).
///
/// It gives the tokens, spans and locations that a [`Scanner`] would give for the whole input,
/// however that is cut. It holds only the text that is not yet consumed, and a token may borrow
/// from that until the next call.
///
/// A callback sees its token's text, span and location, the mode and the extras. Its `remainder`
/// is empty, unless [`lookahead`](Self::lookahead) is set, and its `source` is only a recent part
/// of the input.
///
/// ```
/// use lexgen::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = Stream::<Token>::new();
/// stream.push(b"one tw");
/// assert_eq!(stream.next_token(), Some(Ok(Token::Word("one"))));
/// assert_eq!(stream.next_token(), None);
/// stream.push(b"o");
/// stream.finish();
/// assert_eq!(stream.next_token(), Some(Ok(Token::Word("two"))));
/// assert_eq!(stream.span(), 4..7);
/// ```
pub struct Stream<T: Lexer<'static>> {
    buffer: <T::Source as Sealed>::Buffer,
    state: State<T::__Rules>,
    /// `None` while a callback has them, and after one has panicked.
    extras: Option<T::Extras>,
    search: Search,
    input: InputState,
    #[cfg(feature = "std")]
    read_buffer: alloc::vec::Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InputState {
    Open,
    Finished,
    /// The buffer is followed by an error of this length, which ends the stream.
    Broken(Detail, usize),
    /// Such an error has been reported.
    Failed,
}

const PANICKED: &str = "a callback of this stream has panicked";

impl<T: Lexer<'static, Extras: Default>> Stream<T> {
    /// An empty stream with default extras.
    pub fn new() -> Self {
        Self::with_extras(Default::default())
    }
}

impl<T: Lexer<'static>> Stream<T> {
    /// An empty stream.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self {
            buffer: Default::default(),
            state: State::new(),
            extras: Some(extras),
            search: Search::new(DEFAULT_TOKEN_LIMIT),
            input: InputState::Open,
            #[cfg(feature = "std")]
            read_buffer: Default::default(),
        }
    }

    /// Sets how many bytes may be read to decide on one token or skip: 64 MiB by default, and
    /// never under 4. Needing more is an error that ends the stream.
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        self.search.token_limit = bytes.max(MAX_CHAR_LEN);
        self
    }

    /// Lets callbacks see, and `bump` over, this many bytes after their token. Each token then
    /// waits for them to arrive.
    #[must_use]
    pub fn lookahead(mut self, bytes: usize) -> Self {
        self.search.lookahead = bytes;
        self
    }

    /// Adds `chunk` to the input. It may end anywhere, even inside a character.
    ///
    /// Take the tokens after each chunk, or the input piles up. In a text lexer, invalid UTF-8 is
    /// an error that ends the stream, and later chunks are ignored.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, chunk: &[u8]) {
        assert!(self.input != InputState::Finished, "`push` after `finish`");
        if self.input != InputState::Open {
            return;
        }
        self.discard_consumed();
        let held = self.bytes().len();
        if (self.state.window.offset + held).checked_add(chunk.len() + MAX_CHAR_LEN).is_none() {
            self.input = InputState::Broken(Detail::InputTooLong, 0);
        } else if let Err(len) = self.buffer.append(chunk) {
            self.input = InputState::Broken(Detail::InvalidUtf8, len);
        }
        if held == 0 {
            self.state.skip_bom(self.buffer.source().as_ref());
        }
    }

    /// Ends the input, which releases the last tokens.
    pub fn finish(&mut self) {
        self.input = match (self.input, self.buffer.partial_len()) {
            (InputState::Open, 0) => InputState::Finished,
            (InputState::Open, len) => InputState::Broken(Detail::InvalidUtf8, len),
            (ended, _) => ended,
        };
    }

    /// The next token, or `None` if the input so far holds no further one that is complete.
    ///
    /// `U` is inferred: it is `T`, borrowing from the stream.
    #[inline]
    pub fn next_token<'b, U>(&'b mut self) -> Option<Result<U, U::Error>>
    where
        T: Borrowing<'b, Token = U>,
        U: Lexer<'b, Source = T::Source, Extras = T::Extras, __Rules = T::__Rules>,
    {
        let found = self.search.quickly(self.buffer.source().as_ref(), &mut self.state);
        match U::__plain(found.rule) {
            Some(token) if self.search.is_final(found) => {
                (self.state.position.start, self.state.position.end) = (found.start, found.end);
                Some(Ok(token))
            }
            _ => self.next_in_full(found.rule, found.start, found.end),
        }
    }

    /// [`next_token`](Self::next_token) for all but plain matches of the quick path. What that
    /// found comes in parts, which are passed in registers.
    #[inline(never)]
    fn next_in_full<'b, U>(
        &'b mut self,
        rule: u32,
        start: usize,
        end: usize,
    ) -> Option<Result<U, U::Error>>
    where
        U: Lexer<'b, Source = T::Source, Extras = T::Extras, __Rules = T::__Rules>,
    {
        let mut found = Found::new(rule, start, end);
        let (source, is_complete) = (self.buffer.source(), self.input != InputState::Open);
        while self.input != InputState::Failed {
            let next = match found.rule != STUCK && self.search.is_final(found) {
                true => Ok(found.into()),
                false => self.search.carefully(source, is_complete, &mut self.state),
            };
            let verdict = match (next, self.input) {
                (Ok(verdict), _) => Some(verdict),
                (Err(Stop::Pending), _) => return None,
                (Err(Stop::TooLong(end)), _) => {
                    let detail = Detail::TokenTooLong(self.search.token_limit);
                    return Some(Err(fail(&mut self.input, &mut self.state, detail, end).into()));
                }
                (Err(Stop::End), InputState::Broken(detail, len)) => {
                    let end = source.as_ref().len() + len;
                    return Some(Err(fail(&mut self.input, &mut self.state, detail, end).into()));
                }
                (Err(Stop::End), _) => None,
            };
            let visible =
                verdict.map_or(usize::MAX, |it| it.found.end.saturating_add(self.search.lookahead));
            let mut scanner = Scanner::<U> {
                source: &source[0..floor_boundary(source, visible)],
                extras: self.extras.take().expect(PANICKED),
                state: core::mem::replace(&mut self.state, State::new()),
            };
            let rule = match verdict {
                Some(verdict) => Some(scanner.accept(verdict)),
                None => scanner.reach_end(source.as_ref().len()),
            };
            let item = rule.map(|rule| scanner.act(rule));
            (self.state, self.extras) = (scanner.state, Some(scanner.extras));
            if let Some(item) = item? {
                return Some(item);
            }
            found = self.search.quickly(source.as_ref(), &mut self.state);
        }
        None
    }

    /// Where the current token is, in bytes from the start of the whole input.
    pub fn span(&self) -> Span {
        self.state.span()
    }

    /// The text of the current token. It may be gone after the next chunk.
    pub fn slice(&self) -> &T::Source {
        let position = &self.state.position;
        &self.buffer.source()[position.start..position.end.min(self.bytes().len())]
    }

    /// The line and column at which the current token starts.
    pub fn location(&self) -> Location {
        self.state.window.locate(self.bytes(), self.state.position.start)
    }

    /// The mode that the next token is read in.
    pub fn mode(&self) -> T::Mode {
        Mode::__from_index(self.state.position.modes.current())
    }

    /// Replaces the current mode.
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.steer(|state| state.position.modes.set(mode.__index()));
    }

    /// Remembers the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// As for [`Scanner::push_mode`].
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.steer(|state| state.push_mode(mode.__index()))
    }

    /// Returns to the mode that was remembered last.
    ///
    /// # Errors
    ///
    /// If none is. The mode then stays.
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.steer(State::pop_mode)
    }

    /// The state that callbacks share.
    ///
    /// # Panics
    ///
    /// If a callback has panicked.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(PANICKED)
    }

    fn bytes(&self) -> &[u8] {
        self.buffer.source().as_ref()
    }

    /// Runs `change`. If that leads to another mode, a token that is partly read starts again.
    fn steer<R>(&mut self, change: impl FnOnce(&mut State<T::__Rules>) -> R) -> R {
        let before = self.mode();
        let result = change(&mut self.state);
        if self.mode() != before {
            self.search.restart();
        }
        result
    }

    /// Waits until half of the buffer is consumed, so that moving the rest is linear in all.
    fn discard_consumed(&mut self) {
        let (source, state) = (self.buffer.source(), &mut self.state);
        let (bytes, next_start) = (source.as_ref(), state.position.end);
        let len = floor_boundary(source, next_start.saturating_sub(MAX_CHAR_LEN));
        if len < MAX_CHAR_LEN.max(bytes.len() / 2) {
            return;
        }
        if let Some(mut dead_ends) = DeadEnds::new(T::__Rules::TABLES, state.memory.as_mut()) {
            dead_ends.catch_up(Text(bytes), next_start);
            dead_ends.shift(len);
        }
        let location = state.window.locate(bytes, len);
        state.window.mark.set(Mark { offset: 0, location });
        (state.window.offset, state.window.location) = (state.window.offset + len, location);
        (state.position.start, state.position.end) = (next_start - len, next_start - len);
        self.search.shift(len);
        self.buffer.discard(len);
    }
}

/// Ends a stream with an error that reaches from the last token to `end`.
#[cold]
fn fail<R: Rules>(
    input: &mut InputState,
    state: &mut State<R>,
    detail: Detail,
    end: usize,
) -> Error {
    *input = InputState::Failed;
    (state.position.start, state.position.end) = (state.position.end, end);
    Error::new(detail, state.span())
}

impl<T: Lexer<'static, Extras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Lexer<'static>> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
