//! The iterator over the tokens of a source that is all in memory.

use core::any::TypeId;
use core::fmt;
use core::iter::FusedIterator;

use lexgen_engine::matching::{Found, Modes};
use lexgen_engine::quick::Rules;
use lexgen_engine::tables::ModeId;
use lexgen_engine::tables::code::Code;
use lexgen_engine::text::Text;
use lexgen_engine::{Event, Failure};

use super::failure;
use super::lexer::{Lexer, Scanner};
use crate::text::source::Sealed;
use crate::{Error, Location, Mode, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Where the current token is, in bytes. After the last one, the empty span at the end.
    #[inline]
    pub fn span(&self) -> Span {
        self.locator.offset + self.engine.start..self.locator.offset + self.engine.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.source[self.engine.start..self.engine.end]
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source[self.engine.end..self.source.as_ref().len()]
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
        let end = self.engine.end.saturating_add(len);
        assert!(
            self.source.is_boundary(end),
            "`bump` past the end of the source or into a character"
        );
        self.engine.end = end;
    }

    /// The line and column at which the current token starts.
    ///
    /// Only the text since the last call is read, so calling it for every token is linear in all.
    pub fn location(&self) -> Location {
        self.locator.locate(self.source.as_ref(), self.engine.start)
    }

    /// A scanner for another lexer that goes on from here, in that lexer's initial mode.
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let lexers = [TypeId::of::<T::__Rules>(), TypeId::of::<U::__Rules>()];
        let Self { extras, source, engine, locator } = self;
        let engine = engine.morph(lexers, U::__Rules::NO_DEAD_ENDS);
        Scanner { extras: extras.into(), source, engine, locator }
    }

    /// The mode that the next token is read in.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        Mode::__from_index(self.engine.modes.current().0)
    }

    /// Replaces the current mode.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.engine.modes.set(ModeId(mode.__index()));
    }

    /// Remembers the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// If 1,048,576 modes are remembered already, or 32 without the feature `alloc`. A lexer with
    /// no `modes`, `push` or `pop` has no stack at all. The mode then stays.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        let pushed = self.engine.modes.push(ModeId(mode.__index()));
        failure::unless::<T::__Rules>(pushed, Failure::TooManyModes, self.span())
    }

    /// Returns to the mode that was remembered last.
    ///
    /// # Errors
    ///
    /// If none is. The mode then stays.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        failure::unless::<T::__Rules>(self.engine.modes.pop(), Failure::NothingToPop, self.span())
    }

    /// The item for what the engine has just taken, unless it is dropped or the end.
    #[inline(always)]
    pub(super) fn item(&mut self, event: Event) -> Option<Result<T, T::Error>> {
        match event {
            Event::Match(code) => match T::__plain(code) {
                Some(token) => Some(Ok(token)),
                None => T::__act(self, code),
            },
            Event::Failure(failure) => {
                let rest = self.source.as_ref().get(self.engine.start..).unwrap_or_default();
                Some(Err(failure::error::<T::__Rules>(failure, rest, self.span()).into()))
            }
            Event::End => None,
        }
    }

    /// All of `next` but the plain tokens of the quick path. What that found comes in parts, which
    /// are passed in registers.
    #[inline]
    fn next_from(&mut self, code: Code, start: usize, end: usize) -> Option<Result<T, T::Error>> {
        let (text, mut found) = (Text(self.source.as_ref()), Found { code, start, end });
        loop {
            let event = self.engine.settle::<T::__Rules>(text, found);
            match self.item(event) {
                None if event != Event::End => found = self.engine.find_quickly::<T::__Rules>(text),
                item => return item,
            }
        }
    }
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    // Left to itself, LLVM inlines this only into a crate's one caller.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.engine.find_quickly::<T::__Rules>(Text(self.source.as_ref()));
        match T::__plain(found.code) {
            Some(token) => {
                self.engine.take_plain(T::__Rules::default(), found);
                Some(Ok(token))
            }
            None => self.next_from(found.code, found.start, found.end),
        }
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        let locator = self.locator.fork(self.source.as_ref(), self.engine.start);
        Self {
            extras: self.extras.clone(),
            source: self.source,
            engine: self.engine.clone(),
            locator,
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
