//! The iterator over tokens.

use core::cell::Cell;
use core::fmt;
use core::iter::FusedIterator;

use crate::__private::{self as rt, Indents, Input, Memory, Modes, Rules, Text, Verdict};
use crate::error::Detail;
use crate::location::Mark;
use crate::source::{BOM, Sealed};
use crate::{Error, Lexer, Location, Mode, Span, Spanned};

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
pub struct Scanner<'s, T: Lexer<'s>> {
    /// The state that callbacks share. The scanner itself never touches it.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) state: State<T::__Rules>,
}

/// All of a scanner that does not borrow the source.
pub(crate) struct State<R: Rules> {
    pub position: Position<R>,
    pub memory: R::Memory,
    pub indents: Indents,
    pub window: Window,
}

pub(crate) struct Position<R: Rules> {
    pub start: usize,
    pub end: usize,
    pub modes: R::Modes,
    pub ending: Ending,
}

/// Where the source lies in the whole input. Only in a stream is that not the start.
#[derive(Clone)]
pub(crate) struct Window {
    pub offset: usize,
    pub location: Location,
    /// The location that was asked for last.
    pub mark: Cell<Mark>,
}

/// What is still to be reported at the end of the source.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ending {
    UnclosedMode,
    Eof,
    Nothing,
}

/// A position to come back to, made by [`Scanner::checkpoint`].
pub struct Checkpoint<'s, T: Lexer<'s>> {
    position: Position<T::__Rules>,
    window_offset: usize,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut state = State::new();
        state.skip_bom(source.as_ref());
        Self { extras, source, state }
    }

    /// Where the current token is, in bytes. After the last one, the empty span at the end.
    #[inline]
    pub fn span(&self) -> Span {
        self.state.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.source[self.state.position.start..self.state.position.end]
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source[self.state.position.end..self.source.as_ref().len()]
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that passes the end of the source or splits a character. The scanner is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.state.position.end.saturating_add(len);
        assert!(
            self.source.is_boundary(end),
            "`bump` past the end of the source or into a character"
        );
        self.state.position.end = end;
    }

    /// The line and column at which the current token starts.
    ///
    /// Only the text since the last call is read, so calling it for every token is linear in all.
    pub fn location(&self) -> Location {
        self.state.window.locate(self.source.as_ref(), self.state.position.start)
    }

    /// An iterator that gives each token with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// A scanner for another lexer that goes on from here, in that lexer's initial mode.
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let State { position: Position { start, end, .. }, window, .. } = self.state;
        let mut state = State { window, ..State::new() };
        (state.position.start, state.position.end) = (start, end);
        Scanner { extras: self.extras.into(), source: self.source, state }
    }

    /// The position and the mode stack, for [`rewind`](Self::rewind). The extras are not saved.
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint {
            position: self.state.position.clone(),
            window_offset: self.state.window.offset,
        }
    }

    /// Returns to `checkpoint`, so that the same tokens come again.
    ///
    /// # Panics
    ///
    /// If the checkpoint is from another source, and does not fit this one.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let Checkpoint { position, window_offset } = checkpoint;
        let fits = [position.start, position.end].iter().all(|&at| self.source.is_boundary(at));
        assert!(
            fits && window_offset == self.state.window.offset,
            "the checkpoint is from another source"
        );
        if !self.state.memory.is_near(position.end) {
            self.state.memory = Memory::EMPTY;
        }
        self.state.position = position;
    }

    /// The mode that the next token is read in.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        Mode::__from_index(self.state.position.modes.current())
    }

    /// Replaces the current mode.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.state.position.modes.set(mode.__index());
    }

    /// Remembers the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// If 1,048,576 modes are remembered already, or 32 without the feature `alloc`. A lexer with
    /// no `modes`, `push` or `pop` has no stack at all. The mode then stays.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.state.push_mode(mode.__index())
    }

    /// Returns to the mode that was remembered last.
    ///
    /// # Errors
    ///
    /// If none is. The mode then stays.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.state.pop_mode()
    }

    /// Makes the current token of a verdict. Returns the code to act on, or the error.
    #[inline(always)]
    pub(crate) fn accept(&mut self, verdict: Verdict) -> Result<u32, Error> {
        let position = &mut self.state.position;
        (position.start, position.end) = (verdict.found.start, verdict.found.end);
        match verdict.miss {
            None => Ok(verdict.found.rule),
            Some(_) if T::__HAS_UNMATCHED => Ok(rt::UNMATCHED),
            Some(detail) => Err(Error::new(detail, self.span())),
        }
    }

    /// The item for the current token, unless it is dropped.
    #[inline(always)]
    pub(crate) fn act(&mut self, rule: Result<u32, Error>) -> Option<Result<T, T::Error>> {
        match rule {
            Ok(rule) => match T::__plain(rule) {
                Some(token) => Some(Ok(token)),
                None => T::__act(self, rule),
            },
            Err(error) => rt::fail(error),
        }
    }

    /// Moves to the source's `end`. Returns the next code to act on there, or the next error.
    #[inline(always)]
    pub(crate) fn reach_end(&mut self, end: usize) -> Option<Result<u32, Error>> {
        let position = &mut self.state.position;
        (position.start, position.end) = (end, end);
        match core::mem::replace(&mut position.ending, Ending::Nothing) {
            Ending::UnclosedMode if position.modes.is_nested() => {
                position.ending = Ending::Eof;
                let name = &T::__Rules::TABLES.mode_names[usize::from(position.modes.current())];
                Some(Err(Error::new(Detail::UnclosedMode(name), self.span())))
            }
            Ending::UnclosedMode | Ending::Eof if T::__HAS_EOF => Some(Ok(rt::EOF)),
            _ => None,
        }
    }
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // This repeats only for a match that an action drops. For most lexers it is no loop at all.
        loop {
            let text = Text(self.source.as_ref());
            let State { position, memory, indents, .. } = &mut self.state;
            let mode = position.modes.current();
            let found = rt::scan_quickly::<T::__Rules>(
                text,
                position.end,
                mode,
                memory.dead_ends(),
                indents,
                |_| true,
            );
            let rule = match found.rule {
                rt::STUCK => {
                    match rt::scan_carefully::<T::__Rules>(
                        Input::whole(text),
                        found.start,
                        mode,
                        memory,
                    ) {
                        Ok(verdict) => self.accept(verdict),
                        Err(end) => self.reach_end(end)?,
                    }
                }
                _ => self.accept(found.into()),
            };
            if let Some(item) = self.act(rule) {
                return Some(item);
            }
        }
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        let State { position, memory, indents, window } = &self.state;
        let state = State {
            position: position.clone(),
            memory: *memory,
            indents: *indents,
            window: window.clone(),
        };
        Self { extras: self.extras.clone(), source: self.source, state }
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

impl<R: Rules> State<R> {
    #[inline]
    pub fn new() -> Self {
        Self {
            position: Position {
                start: 0,
                end: 0,
                modes: Modes::INITIAL,
                ending: Ending::UnclosedMode,
            },
            memory: Memory::EMPTY,
            indents: Indents::default(),
            window: Window { offset: 0, location: Location::START, mark: Cell::new(Mark::START) },
        }
    }

    #[inline]
    pub fn span(&self) -> Span {
        self.window.offset + self.position.start..self.window.offset + self.position.end
    }

    #[inline]
    pub fn push_mode(&mut self, mode: u16) -> Result<(), Error> {
        let pushed = self.position.modes.push(mode);
        pushed.map_err(|limit| Error::new(Detail::TooManyModes(limit), self.span()))
    }

    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.position.modes.pop().ok_or_else(|| Error::new(Detail::NothingToPop, self.span()))
    }

    /// Steps over a byte-order mark at the start of `text`, if the lexer does that.
    #[inline]
    pub fn skip_bom(&mut self, text: &[u8]) {
        if R::SKIPS_BOM && text.starts_with(BOM) {
            // As a selection, it would keep the first token waiting for these bytes.
            rt::unlikely();
            (self.position.start, self.position.end) = (BOM.len(), BOM.len());
        }
    }
}

impl Window {
    #[inline]
    pub fn locate(&self, text: &[u8], offset: usize) -> Location {
        self.mark.set(self.mark.get().moved_to(text, offset, self.location));
        self.mark.get().location
    }
}

impl<R: Rules> Clone for Position<R> {
    fn clone(&self) -> Self {
        Self { modes: self.modes.clone(), ..*self }
    }
}

impl<'s, T: Lexer<'s>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self { position: self.position.clone(), ..*self }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.window_offset + self.position.end;
        f.debug_struct("Checkpoint").field("offset", &offset).finish_non_exhaustive()
    }
}
