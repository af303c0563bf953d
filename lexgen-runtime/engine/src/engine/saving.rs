//! Keeping a part of an engine, or handing it to another.

use core::any::TypeId;

use super::{Ending, Engine};
use crate::fast::{Carry, Rules};
use crate::matching::{HasTables, Modes, Room, SavedModes, Shelf, Stall, remembers_any};
use crate::simd::unlikely;
use crate::tables::StartId;
use crate::text::{Input, Text};

/// A place to come back to.
#[derive(Clone)]
pub struct Snapshot<M, W> {
    /// Where the current token starts.
    pub start: usize,
    after: StartId,
    has_dead_ends: bool,
    /// Where it ends.
    pub end: usize,
    stall: Stall,
    ending: Ending,
    modes: M,
    dead_ends: W,
}

/// All that decides how a scan goes on, but for its offset.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Situation {
    /// The mode stack.
    pub modes: SavedModes,
    /// See [`Engine::after`].
    pub after: StartId,
    ending: Ending,
}

impl Situation {
    /// The usual one.
    pub const INITIAL: Self =
        Self { modes: SavedModes::INITIAL, after: StartId::INITIAL, ending: Ending::UnclosedMode };
}

impl<M: Modes, W: Room> Engine<M, W> {
    /// A clone, if it holds none of the large things that few scans need. `dead_ends` is empty room.
    ///
    /// Many parsers peek by cloning their lexer, and for those it gains 33% on twitter.json.
    #[inline(always)]
    pub fn light_clone(&self, dead_ends: W) -> Option<Self> {
        if self.carry.has_dead_ends || self.shelf.is_some() {
            return None;
        }
        Some(Self {
            carry: Carry { after: self.carry.after, ..Carry::NOTHING },
            modes: self.modes.clone(),
            dead_ends,
            shelf: None,
            ..*self
        })
    }

    /// What decides how the scan goes on from the end of the current token.
    #[inline]
    pub fn situation(&self, lexer: impl HasTables) -> Situation {
        let is_moot = !lexer.tables().has_eof && self.modes.depth() == 0;
        let ending = if is_moot { Ending::UnclosedMode } else { self.ending };
        Situation { modes: self.modes.save(), after: self.after(), ending }
    }

    /// Goes on at `at` in `situation`. That is not before anything that it has scanned.
    #[inline]
    pub fn resume(&mut self, at: usize, situation: &Situation) {
        self.move_to(at);
        self.modes.load(&situation.modes);
        (self.carry.after, self.ending) = (situation.after, situation.ending);
    }

    /// How often the scan has come back to the end of the current token, for [`resume_stall`](Self::resume_stall).
    #[inline]
    pub fn stall_here(&self) -> Stall {
        self.stall.moved(self.offset + self.end, 0)
    }

    /// Goes on counting those turns.
    #[inline]
    pub fn resume_stall(&mut self, stall: Stall) {
        self.stall = stall.moved(0, self.offset + self.end);
    }

    /// The current token, the modes and the dead ends. This takes constant time.
    #[inline]
    pub fn snapshot(&self) -> Snapshot<M, W> {
        let (modes, dead_ends) = (self.modes.clone(), self.dead_ends.clone());
        let Self { start, end, ending, stall, carry: Carry { after, has_dead_ends, .. }, .. } =
            *self;
        Snapshot { start, end, modes, stall, ending, after, has_dead_ends, dead_ends }
    }

    /// Overwrites `snapshot` with a new one, in a lexer that `may_stall` or not. Leaving out what cannot
    /// have changed gains a cursor 19% on canada.json.
    #[inline(always)]
    pub fn snapshot_into<A: Rules>(&self, snapshot: &mut Snapshot<M, W>, may_stall: bool) {
        if may_stall {
            snapshot.stall = self.stall;
        }
        if A::HAS_AFTER {
            snapshot.after = self.after();
        }
        if const { A::TABLES.has_eof || M::LIMIT > 0 } {
            snapshot.ending = self.ending;
        }
        snapshot.start = self.start;
        snapshot.end = self.end;
        snapshot.modes.clone_from(&self.modes);
        if A::HAS_DEAD_ENDS && self.carry.has_dead_ends | snapshot.has_dead_ends {
            unlikely();
            snapshot.has_dead_ends = self.carry.has_dead_ends;
            snapshot.dead_ends.clone_from(&self.dead_ends);
        }
    }

    /// Returns to `snapshot`. Its dead ends are used only if it `is_of_text`.
    #[inline]
    pub fn restore<A: HasTables>(
        &mut self,
        lexer: A,
        text: Text<'_>,
        mut snapshot: Snapshot<M, W>,
        is_of_text: bool,
    ) {
        if !is_of_text {
            snapshot.dead_ends.as_mut().fill(0);
        }
        let saved = snapshot.dead_ends.as_ref();
        if A::HAS_DEAD_ENDS && (self.carry.has_dead_ends || remembers_any(saved)) {
            self.with_dead_ends(lexer, Input::whole(text), |it| it.rewind(saved, snapshot.end));
        }
        (self.start, self.end) = (snapshot.start, snapshot.end);
        (self.modes, self.ending) = (snapshot.modes, snapshot.ending);
        (self.carry.after, self.stall) = (snapshot.after, snapshot.stall);
    }

    /// An engine for the lexer `to`, which goes on from here in its initial mode. This one is for
    /// the lexer `from`.
    #[inline(always)]
    pub fn morph<N: Modes, X: Room>(self, [from, to]: [TypeId; 2], dead_ends: X) -> Engine<N, X> {
        let mut other = Engine {
            start: self.start,
            end: self.end,
            offset: self.offset,
            stall: self.stall,
            furthest: self.furthest,
            ..Engine::new(dead_ends)
        };
        if self.carry.has_dead_ends || self.shelf.is_some() {
            (other.shelf, other.dead_ends) =
                Shelf::exchange(self.shelf, (from, self.dead_ends), (to, other.dead_ends));
            other.carry.has_dead_ends = remembers_any(other.dead_ends.as_ref());
        }
        other
    }

    /// Copies what an action can see of `other`, but for the modes.
    #[inline(always)]
    pub fn stand_for(&mut self, lexer: impl HasTables, other: &Self) {
        self.copy_token(other);
        self.offset = other.offset;
        if !lexer.tables().captures.list.is_empty() {
            self.seams = other.seams;
        }
    }

    /// Copies the current token. With the modes, that is all that an action can change.
    #[inline(always)]
    pub fn copy_token(&mut self, other: &Self) {
        (self.start, self.end) = (other.start, other.end);
        (self.carry.after, self.ending, self.stall) = (other.after(), other.ending, other.stall);
    }
}
