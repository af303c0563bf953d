//! Lexing input that arrives in pieces.

mod feed;
mod lender;
#[cfg(feature = "std")]
pub mod reader;

use core::fmt;

use lexgen_engine::matching::Modes;
use lexgen_engine::tables::{FlagId, ModeId};
use lexgen_engine::text::Text;
use lexgen_engine::text::utf8::MAX_CHAR_LEN;
use lexgen_engine::{Failure, driver};

use self::feed::{Feed, Inflow};
use self::lender::{Lender, PANICKED};
use super::failure;
use super::lexer::{Lexer, Streamable};
use super::scanner::truncated;
use crate::error::Detail;
use crate::text::buffer::Buffer;
use crate::text::source::floor_boundary;
use crate::{Error, Flag, Location, Mode, Span};

/// A lexer for input that arrives in chunks. You [`push`](Self::push) the chunks, or let the stream
/// [read](Self::read_from) them.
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
///
/// Wherever the chunks end, a stream gives the same tokens, spans and locations as a
/// [`Scanner`](crate::Scanner) would for the whole input. The stream holds only the text that is
/// not consumed yet. A token may borrow from that text until the next call on the stream.
///
/// # Callbacks
///
/// A callback gets its token's text, span and location, and the mode, the flags and the extras, as
/// usual. But `source` gives only a recent part of the input. If a callback calls `remainder`, the
/// stream needs a [`lookahead`](Self::lookahead). Without one, the token becomes an error of the
/// kind [`NoLookahead`](crate::ErrorKind::NoLookahead).
pub struct Stream<T: Lexer<'static>> {
    buffer: <T::SourceType as crate::Source>::__Buffer,
    feed: Feed<T::__Rules>,
    /// `None` while a callback has them, and after one has panicked.
    extras: Option<T::ExtrasType>,
    #[cfg(feature = "std")]
    read_buffer: alloc::vec::Vec<u8>,
}

impl<T: Lexer<'static, Extras: Default>> Stream<T> {
    /// Makes an empty stream with default extras.
    pub fn new() -> Self {
        Self::with_extras(Default::default())
    }
}

impl<T: Lexer<'static>> Stream<T> {
    /// Makes an empty stream with the given extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self {
            buffer: Default::default(),
            feed: Feed::new(),
            extras: Some(extras),
            #[cfg(feature = "std")]
            read_buffer: Default::default(),
        }
    }

    /// Sets how many bytes the stream may read to decide on one token or skip. The default is 64
    /// MiB, and the least is 4 bytes.
    ///
    /// A token that needs more bytes is an error, which ends the stream.
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        self.feed.token_limit = bytes.max(MAX_CHAR_LEN);
        self
    }

    /// Lets callbacks see this many bytes after their token through `remainder`, and `bump` over
    /// them.
    ///
    /// Each token is then held back until those bytes have arrived.
    #[must_use]
    pub fn lookahead(mut self, bytes: usize) -> Self {
        self.feed.lookahead = bytes;
        self
    }

    /// Adds `chunk` to the input. A chunk may end anywhere, even inside a character.
    ///
    /// After each chunk, call [`next_token`](Self::next_token) until it returns `None`, or else the
    /// input piles up in memory. In a lexer for text, invalid UTF-8 is an error that ends the
    /// stream, and later chunks are ignored.
    ///
    /// # Panics
    ///
    /// If [`finish`](Self::finish) has been called.
    #[track_caller]
    pub fn push(&mut self, chunk: &[u8]) {
        assert!(self.feed.inflow != Inflow::Finished, "`push` after `finish`");
        if self.feed.inflow != Inflow::Open {
            return;
        }
        self.discard_consumed();
        let held = self.bytes().len();
        if (self.feed.engine.offset + held).checked_add(chunk.len() + MAX_CHAR_LEN).is_none() {
            self.feed.inflow = Inflow::Broken(Detail::InputTooLong, 0);
        } else if let Err(len) = self.buffer.append(chunk) {
            self.feed.inflow = Inflow::Broken(Detail::InvalidUtf8, len);
        }
        if held == 0 {
            let text = Text(self.buffer.source().as_ref());
            self.feed.engine.skip_bom(T::__Rules::default(), text);
        }
    }

    /// Tells the stream that no more input will come. [`next_token`](Self::next_token) then gives
    /// the last tokens, which until now could have grown.
    pub fn finish(&mut self) {
        self.feed.inflow = match (self.feed.inflow, self.buffer.partial_len()) {
            (Inflow::Open, 0) => Inflow::Finished,
            (Inflow::Open, len) => Inflow::Broken(Detail::InvalidUtf8, len),
            (ended, _) => ended,
        };
    }

    /// Returns the next token or error. `None` means that the stream needs more input or, after
    /// [`finish`](Self::finish), that it is at its end.
    ///
    /// You never have to write the type `U`. It is your enum `T`, with the lifetime of this borrow
    /// of the stream.
    #[inline(always)]
    pub fn next_token<'b, U>(&'b mut self) -> Option<Result<U, U::Error>>
    where
        T: Streamable<'b, Token = U>,
        U: Lexer<'b, Source = T::Source, Extras = T::Extras, __Rules = T::__Rules>,
    {
        let Self { buffer, feed, extras, .. } = self;
        if !feed.diagnostics.as_ref().is_empty() {
            feed.diagnostics = Default::default();
        }
        driver::next(&mut Lender::<U> { source: Buffer::source(buffer), feed, extras })
    }

    /// Returns the byte offsets of the current token, counted from the start of the whole input.
    #[inline]
    pub fn span(&self) -> Span {
        self.feed.engine.span()
    }

    /// Returns the text of the current token.
    pub fn slice(&self) -> &T::Source {
        let engine = &self.feed.engine;
        &self.buffer.source()[engine.start..engine.end.min(self.bytes().len())]
    }

    /// Returns the diagnostics of the current item, as
    /// [`Scanner::diagnostics`](crate::Scanner::diagnostics) does.
    pub fn diagnostics(&self) -> &[Error] {
        self.feed.diagnostics.as_ref()
    }

    /// Keeps only the first `len` bytes of the current token. The rest is scanned again.
    ///
    /// # Panics
    ///
    /// If `len` is more than the token's length, or falls inside a character. The stream is then
    /// unchanged.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let Feed { engine, held, fast_len, .. } = &mut self.feed;
        engine.end = truncated(self.buffer.source(), engine.start..engine.end, len);
        (*held, *fast_len) = (None, 0);
    }

    /// Returns the line and column at which the current token starts.
    pub fn location(&self) -> Location {
        self.feed.locator.locate(self.bytes(), self.feed.engine.start).shown(self.bytes())
    }

    /// Returns whether `flag` is on.
    pub fn flag(&self, flag: T::Flag) -> bool {
        self.feed.engine.modes.flags().has(FlagId(flag.__index()))
    }

    /// Turns `flag` on or off, from the next token on.
    pub fn set_flag(&mut self, flag: T::Flag, is_on: bool) {
        if self.flag(flag) != is_on {
            let Feed { engine, held, .. } = &mut self.feed;
            engine.modes.set_flags(engine.modes.flags().with(FlagId(flag.__index()), is_on));
            *held = None;
        }
    }

    /// Returns the mode in which the next token will be read.
    pub fn mode(&self) -> T::Mode {
        Mode::__from_index(self.feed.engine.modes.current().0)
    }

    /// Replaces the current mode.
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.feed.engine.modes.set(ModeId(mode.__index()));
    }

    /// Puts the current mode on the stack and enters `mode`.
    ///
    /// # Errors
    ///
    /// If the stack is full, as for [`Scanner::push_mode`](crate::Scanner::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        let pushed = self.feed.engine.push_mode(ModeId(mode.__index()));
        pushed.ok_or_else(|| failure::of_steering::<T::__Rules>(Failure::TooManyModes, self.span()))
    }

    /// Returns to the mode on top of the stack.
    ///
    /// # Errors
    ///
    /// If the stack is empty. The mode is then unchanged.
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        let popped = self.feed.engine.modes.pop();
        popped.ok_or_else(|| failure::of_steering::<T::__Rules>(Failure::NothingToPop, self.span()))
    }

    /// Returns your own state, which callbacks reach as `scanner.extras`.
    ///
    /// # Panics
    ///
    /// If a callback has panicked earlier.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(PANICKED)
    }

    fn bytes(&self) -> &[u8] {
        self.buffer.source().as_ref()
    }

    /// Waits until half of the buffer is consumed, so that moving the rest is linear in all. One
    /// character stays before the current token, for anchors to look at.
    fn discard_consumed(&mut self) {
        let source = self.buffer.source();
        let len = floor_boundary(source, self.feed.engine.start.saturating_sub(MAX_CHAR_LEN));
        if len >= MAX_CHAR_LEN.max(source.as_ref().len() / 2) {
            self.feed.shift(source.as_ref(), len);
            self.buffer.discard(len);
        }
    }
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
