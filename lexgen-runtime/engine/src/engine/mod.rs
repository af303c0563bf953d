//! The state of a scan, and the moves that a driver can make with it.

mod finding;
mod pause;
mod saving;

use core::ops::Range;

pub use self::pause::Pause;
pub use self::saving::{Situation, Snapshot};
use crate::fast::{Carry, Rules};
use crate::matching::{
    DeadEnds, Found, HasTables, KeptShelf, Miss, Modes, Room, Seams, Stall, Verdict, remembers_any,
};
use crate::tables::code::{Code, EOF};
use crate::tables::{ModeChange, ModeId, StartId};
use crate::text::utf8::{BOM, MAX_CHAR_LEN};
use crate::text::{Input, NeedsMore, Text};

/// All that a scan remembers. It borrows nothing: each move is given the lexer and the text.
///
/// A driver first *finds* what comes next, and then *takes* it:
///
/// ```text
/// first_byte ──► call_routine ──► resolve: find_past_skips if that gave up, then take ──► Event
///     └───────────────┴── a plain token ──► switch_mode
/// ```
#[derive(Clone)]
// `start` and `end` have no neighbour that a span or a morph copies with them. One load for both would have to wait for
// the store. That gains a parser 6% on canada.json, and a morph for each string 28% on twitter.json.
#[repr(C)]
pub struct Engine<M, W> {
    carry: Carry,
    /// Where the current token starts.
    pub start: usize,
    shelf: Option<KeptShelf>,
    /// Where the current token ends, and so where the scan goes on.
    pub end: usize,
    /// The mode stack.
    pub modes: M,
    /// The seams of the latest token whose closer was found by the tables.
    pub seams: Seams,
    /// Where the text starts in the whole input. Only in a stream is that not 0.
    pub offset: usize,
    ending: Ending,
    stall: Stall,
    /// The offset of the furthest unit that a search has looked at, but for open searches.
    furthest: usize,
    dead_ends: W,
}

/// What is still to be reported at the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
// With no gap after it, an engine is copied by whole words. Peeking by clone gains 5% on canada.json.
#[repr(usize)]
enum Ending {
    UnclosedMode,
    Eof,
    Nothing,
}

/// What taking a verdict comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The current token is a match of this rule.
    Match(Code),
    /// The current token is an error.
    Failure(Failure),
    /// There are no more tokens.
    End,
}

/// The errors that the engine finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// No rule takes the text.
    Miss(Miss),
    /// A rule pops a mode when none is pushed.
    NothingToPop,
    /// A rule pushes a mode when the stack is full.
    TooManyModes,
    /// The input ends inside this pushed mode.
    UnclosedMode(ModeId),
}

impl<M: Modes, W: Room> Engine<M, W> {
    /// An engine at offset 0. `dead_ends` is its empty room for those.
    #[inline(always)]
    pub fn new(dead_ends: W) -> Self {
        Self {
            start: 0,
            end: 0,
            modes: M::default(),
            offset: 0,
            seams: Seams::NONE,
            stall: Stall::NONE,
            ending: Ending::UnclosedMode,
            carry: Carry::NOTHING,
            furthest: 0,
            dead_ends,
            shelf: None,
        }
    }

    /// Notes that no item of `lexer` has been yielded.
    #[inline(always)]
    pub fn begin<A: HasTables>(&mut self, lexer: A) {
        if A::HAS_AFTER {
            self.carry.after = lexer.tables().first_start;
        }
    }

    /// Steps over a byte-order mark at the start of `text`, if the lexer does that.
    #[inline(always)]
    pub fn skip_bom(&mut self, lexer: impl HasTables, text: Text<'_>) {
        if lexer.tables().sides.skips_bom && text.0.starts_with(BOM) {
            (self.start, self.end) = (BOM.len(), BOM.len());
        }
    }

    /// The start of the initial mode, after the item that was yielded last.
    #[inline(always)]
    pub fn after(&self) -> StartId {
        self.carry.after
    }

    /// Replaces it.
    #[inline(always)]
    pub fn set_after(&mut self, after: StartId) {
        self.carry.after = after;
    }

    /// The start at which the next search in `text` begins.
    #[inline(always)]
    pub fn start_id(&self, lexer: impl HasTables, text: Text<'_>) -> StartId {
        self.current_carry().start_id(lexer, text, self.end)
    }

    /// The carry's mode and flags are brought up to date only for a routine that reads them.
    #[inline(always)]
    fn current_carry(&self) -> Carry {
        Carry { mode: self.modes.current(), flags: self.modes.flags(), ..self.carry }
    }

    /// Switches the mode, if the rule of `code` does.
    #[inline(always)]
    pub fn switch_mode<A: HasTables>(&mut self, lexer: A, code: Code) {
        if A::HAS_SWITCHES {
            self.modes.set(match lexer.tables().mode_change(code) {
                Some(ModeChange::Switch(mode)) => mode,
                _ => self.modes.current(),
            });
        }
    }

    /// Makes the current token of a verdict, and changes the mode as its rule says.
    #[inline(always)]
    pub fn take(&mut self, lexer: impl HasTables, Verdict { found, miss }: Verdict) -> Event {
        (self.start, self.end) = (found.start, found.end);
        let tables = lexer.tables();
        if miss.is_none() && found.code != EOF && !tables.changes_mode(found.code) {
            return Event::Match(found.code);
        }
        self.switch_mode(lexer, found.code);
        let failure = match (miss, tables.mode_change(found.code)) {
            (Some(miss), _) if !tables.has_unmatched => Failure::Miss(miss),
            _ if found.code == EOF => return self.end_input(tables.has_eof),
            (_, Some(ModeChange::Push(mode))) if self.push_mode(mode).is_none() => {
                Failure::TooManyModes
            }
            (_, Some(ModeChange::Pop)) if self.modes.pop().is_none() => Failure::NothingToPop,
            _ => return Event::Match(found.code),
        };
        Event::Failure(failure)
    }

    /// Takes what the fast path made of `text`, the whole input, or else what the tables do.
    #[inline(always)]
    pub fn resolve<R: Rules>(&mut self, text: Text<'_>, found: Found) -> Event {
        self.resolve_before::<R>(usize::MAX, Input::whole(text), found).unwrap_or(Event::End)
    }

    /// As [`Self::resolve`], for a part of the input. A silent skip that reaches `stop` is a match.
    #[inline(always)]
    pub fn resolve_before<R: Rules>(
        &mut self,
        stop: usize,
        input: Input<'_>,
        found: Found,
    ) -> Result<Event, NeedsMore> {
        let verdict = match self.verdict(found) {
            Some(verdict) => verdict,
            None if input.is_complete && found.start == input.text.0.len() => {
                Found { code: EOF, end: found.start, ..found }.into()
            }
            None => {
                self.move_to(found.start);
                self.find_past_skips_before::<R>(stop, input, &mut Pause::default())?
            }
        };
        Ok(self.take(R::default(), verdict))
    }

    /// Where the current token is in the whole input.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.offset + self.start..self.offset + self.end
    }

    /// Remembers the mode and the current token, and enters `mode`, unless the stack is full.
    #[inline(always)]
    pub fn push_mode(&mut self, mode: ModeId) -> Option<()> {
        self.modes.push(mode, self.span())
    }

    /// The token that pushed the mode, if the current item is the error for ending inside that.
    pub fn unclosed(&self) -> Option<Range<usize>> {
        self.modes.opener().filter(|_| matches!(self.ending, Ending::Eof))
    }

    /// Notes that a callback has left the current token empty, and says how often that has
    /// happened here without a mode being left.
    pub fn stall(&mut self) -> u32 {
        self.stall.turn(self.offset + self.start, self.modes.depth())
    }

    /// Makes the current token the empty one at `at`.
    #[inline(always)]
    pub fn move_to(&mut self, at: usize) {
        (self.start, self.end) = (at, at);
    }

    /// An offset that nothing has read up to, so that the tokens so far depend on no byte from
    /// there on, as long as the open searches find no match. The end of the input counts as a byte.
    pub fn read_to<R: Rules>(&self) -> usize {
        (self.furthest + MAX_CHAR_LEN).max(self.end + R::REACH)
    }

    /// Ends the current token sooner. What it has read still counts.
    #[inline]
    pub fn truncate<R: Rules>(&mut self, end: usize) {
        (self.furthest, self.end) = (self.furthest.max(self.end + R::REACH), end);
    }

    /// Notes that the first `len` bytes are leaving `text`. They lie before the current token.
    pub fn shift<A: HasTables>(&mut self, lexer: A, text: Text<'_>, len: usize) {
        let (start, at) = (self.start, self.end);
        if A::HAS_DEAD_ENDS {
            let input = Input { text, is_complete: false };
            self.with_dead_ends(lexer, input, |it| it.shift(len, start));
        }
        (self.start, self.end) = (start - len, at - len);
        self.offset += len;
        self.furthest = self.furthest.saturating_sub(len);
    }

    #[inline(always)]
    fn end_input(&mut self, has_eof: bool) -> Event {
        match core::mem::replace(&mut self.ending, Ending::Nothing) {
            Ending::UnclosedMode if self.modes.opener().is_some() => {
                self.ending = Ending::Eof;
                Event::Failure(Failure::UnclosedMode(self.modes.current()))
            }
            Ending::UnclosedMode | Ending::Eof if has_eof => Event::Match(EOF),
            _ => Event::End,
        }
    }

    /// Whether it remembers any dead end or finding.
    #[inline(always)]
    pub fn has_dead_ends(&self) -> bool {
        self.carry.has_dead_ends
    }

    /// Reads or changes the dead ends, if the lexer can have any.
    #[inline(always)]
    pub fn with_dead_ends<A: HasTables, V>(
        &mut self,
        lexer: A,
        input: Input<'_>,
        change: impl FnOnce(&mut DeadEnds<'_, A>) -> V,
    ) -> Option<V> {
        let value =
            DeadEnds::new(lexer, input, self.dead_ends.as_mut()).map(|mut it| change(&mut it));
        self.carry.has_dead_ends = remembers_any(self.dead_ends.as_ref());
        value
    }
}
