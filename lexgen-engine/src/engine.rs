//! The state of a scan, and the moves that a driver can make with it.

use core::any::TypeId;
use core::ops::Range;

use crate::matching::{
    Closing, DeadEnds, Found, HasTables, Miss, Modes, Observer, SavedModes, Seams, Search, Shelf,
    Stall, Unobserved, Verdict, Words,
};
use crate::quick::{self, Carry, Rules};
use crate::simd::unlikely;
use crate::tables::code::{Code, EOF, RULE_LIMIT, SKIP, UNFINISHED, UNMATCHED};
use crate::tables::{CloserId, EntryId, Id, Lead, ModeChange, ModeId};
use crate::text::utf8::{BOM, MAX_CHAR_LEN};
use crate::text::{Input, NeedsMore, Text};

/// All that a scan remembers. It borrows nothing: each move is given the lexer and the text.
///
/// A driver first *finds* what comes next, and then *takes* it:
///
/// ```text
/// glance ──► call_routine ──► settle: find_past_skips if that gave up, then take ──► Event
///    └────────────┴── a plain token ──► switch_mode
/// ```
#[derive(Clone)]
// If `start` and `end` were neighbours, LLVM would read a span with one load, which has to wait
// until the two stores before it have reached the cache. `carry` is first, so that routines take
// the engine's own address.
#[repr(C)]
pub struct Engine<M, W> {
    carry: Carry,
    /// Where the current token starts.
    pub start: usize,
    ending: Ending,
    /// Where the current token ends, and so where the scan goes on.
    pub end: usize,
    /// The mode stack.
    pub modes: M,
    /// Where the text starts in the whole input. Only in a stream is that not 0.
    pub offset: usize,
    /// Those of the latest token whose closer was found by the tables.
    pub seams: Seams,
    stall: Stall,
    /// The offset of the furthest unit that a search has looked at.
    furthest: usize,
    /// A search that waits for more input.
    paused: Option<Search>,
    /// A token whose closer waits for more input.
    opened: Option<Opened>,
    dead_ends: W,
    shelf: Option<Shelf>,
}

/// A token whose opener has won.
#[derive(Clone, Copy, Debug)]
struct Opened {
    start: usize,
    entry: EntryId,
    closer: CloserId,
    closing: Closing,
}

/// What is still to be reported at the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
// With a gap after it, a new engine is copied into place by loads that stall. The benchmark's
// escapes show it, line by line.
#[repr(u32)]
enum Ending {
    UnclosedMode,
    Eof,
    Nothing,
}

/// What taking a verdict comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// In one word, rustc would pack each event only for the driver to unpack it. The benchmark's tokens
// with fields show it.
#[repr(u64)]
pub enum Event {
    /// The current token is a match of this rule.
    Match(Code),
    /// It is an error.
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

/// A place to come back to.
#[derive(Clone)]
pub struct Snapshot<M, W> {
    /// Where the current token starts.
    pub start: usize,
    ending: Ending,
    after: EntryId,
    /// Where it ends.
    pub end: usize,
    modes: M,
    has_dead_ends: bool,
    dead_ends: W,
}

/// All that decides how a scan goes on, but for its offset.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Situation {
    /// The mode stack.
    pub modes: SavedModes,
    /// See [`Engine::after`].
    pub after: EntryId,
    ending: Ending,
}

impl Situation {
    /// That at the start of a text.
    pub const INITIAL: Self =
        Self { modes: SavedModes::INITIAL, after: EntryId::INITIAL, ending: Ending::UnclosedMode };
}

impl<M: Modes, W: Words> Engine<M, W> {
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
            opened: None,
            ending: Ending::UnclosedMode,
            carry: Carry::NOTHING,
            furthest: 0,
            paused: None,
            dead_ends,
            shelf: None,
        }
    }

    /// Steps over a byte-order mark at the start of `text`, if the lexer does that.
    #[inline(always)]
    pub fn skip_bom(&mut self, lexer: impl HasTables, text: Text<'_>) {
        if lexer.tables().sides.skips_bom && text.0.starts_with(BOM) {
            // As a selection, it would keep the first token waiting for these bytes.
            unlikely();
            (self.start, self.end) = (BOM.len(), BOM.len());
        }
    }

    /// The entry of the initial mode, after the item that was yielded last.
    #[inline(always)]
    pub fn after(&self) -> EntryId {
        self.carry.after
    }

    /// Replaces it.
    #[inline(always)]
    pub fn set_after(&mut self, after: EntryId) {
        self.carry.after = after;
    }

    /// The entry at which the next search starts.
    #[inline(always)]
    pub fn entry<A: HasTables>(&self) -> EntryId {
        Carry { mode: self.modes.current(), ..self.carry }.entry::<A>()
    }

    /// The lead of the byte at `at`.
    #[inline(always)]
    pub fn glance<R: Rules>(&self, text: Text<'_>, at: usize) -> Lead {
        quick::glance::<R>(text, at, self.modes.current())
    }

    /// The match that the routine of `lead` finds from `at` on, or the place at which it gave up.
    ///
    /// If more text may follow, a match holds only if `R::REACH` bytes of `text` come after it.
    #[inline(always)]
    pub fn call_routine<R: Rules>(&mut self, text: Text<'_>, at: usize, lead: Lead) -> Found {
        if R::SHORTCUTS.len() > 1 {
            self.carry.mode = self.modes.current();
        }
        self.carry.start = at;
        let (code, end) = quick::routine::<R>(lead)(text, at, &mut self.carry);
        Found { code, start: self.carry.start, end }
    }

    /// What the latest call of a routine has come to, unless that takes a search.
    #[inline(always)]
    pub fn verdict(&self, found: Found) -> Option<Verdict> {
        let miss = match found.code {
            ..RULE_LIMIT => return Some(found.into()),
            UNMATCHED => Miss::Unexpected,
            UNFINISHED => Miss::Unfinished(self.carry.state),
            _ => return None,
        };
        Some(Verdict { found: Found { code: UNMATCHED, ..found }, miss: Some(miss) })
    }

    /// The next match, error or end, by the tables. A silent skip is a match too.
    ///
    /// After `NeedsMore`, the next call goes on where this one stopped.
    #[inline(always)]
    pub fn find<A: HasTables>(
        &mut self,
        lexer: A,
        input: Input<'_>,
        observer: &mut impl Observer,
    ) -> Result<Verdict, NeedsMore> {
        let (tables, start, entry) = (lexer.tables(), self.end, self.entry::<A>());
        if start >= input.text.0.len() {
            let end = Found { code: EOF, start, end: start };
            return if input.is_complete { Ok(end.into()) } else { Err(NeedsMore) };
        }
        if A::HAS_CLOSERS {
            let opened = self.opened.take().filter(|it| (it.start, it.entry) == (start, entry));
            if let Some(opened) = opened {
                return self.close(lexer, input, opened);
            }
        }
        let paused = self.paused.take().filter(|it| (it.start, it.entry) == (start, entry));
        let mut search = paused.map_or_else(|| Search::new(lexer, input, start, entry), Ok)?;
        let outcome = if A::HAS_DEAD_ENDS {
            let mut dead_ends = match self.carry.has_dead_ends {
                true => DeadEnds::new(tables, input.text, self.dead_ends.as_mut()),
                false => None,
            };
            dead_ends.iter_mut().filter(|_| paused.is_none()).for_each(|it| it.begin_search(start));
            search.run(lexer, input, usize::MAX, &mut (dead_ends, observer))
        } else {
            search.run(lexer, input, usize::MAX, observer)
        };
        self.furthest = self.furthest.max(search.at).max(search.probe.furthest);
        if outcome.is_err() {
            self.paused = Some(search);
            return Err(NeedsMore);
        }
        if A::HAS_DEAD_ENDS {
            if search.rolls_back_far() {
                self.with_dead_ends(lexer, input.text, |it| it.add(search.best.2, search.best.1));
            }
            self.carry.has_dead_ends = DeadEnds::exist_in(self.dead_ends.as_ref());
        }
        let verdict = search.verdict(lexer, input.text);
        if !A::HAS_CLOSERS {
            return Ok(verdict);
        }
        let Some(closer) = tables.closers.after(verdict.found.code) else { return Ok(verdict) };
        let opener = Text(&input.text.0[start..verdict.found.end]);
        let closing = Closing::new(tables, &tables.closers.list[closer.index()], opener);
        self.close(lexer, input, Opened { start, entry, closer, closing })
    }

    #[inline(never)]
    fn close(
        &mut self,
        lexer: impl HasTables,
        input: Input<'_>,
        mut opened: Opened,
    ) -> Result<Verdict, NeedsMore> {
        let (tables, start) = (lexer.tables(), opened.start);
        let closer = &tables.closers.list[opened.closer.index()];
        let rest = Input { text: Text(&input.text.0[start..]), ..input };
        let len = opened.closing.run(tables, closer, rest);
        self.furthest = self.furthest.max(start + opened.closing.furthest());
        self.seams = opened.closing.seams;
        Ok(match len.inspect_err(|_| self.opened = Some(opened))? {
            Some(len) => Found { code: closer.code, start, end: start + len }.into(),
            None => Verdict {
                found: Found { code: UNMATCHED, start, end: input.text.0.len() },
                miss: Some(Miss::Unclosed(opened.closer)),
            },
        })
    }

    /// The same for what comes after any silent skips, which are taken.
    #[cold]
    #[inline(never)]
    pub fn find_past_skips<R: Rules>(&mut self, input: Input<'_>) -> Result<Verdict, NeedsMore> {
        loop {
            match self.find(R::default(), input, &mut Unobserved)? {
                Verdict { found: Found { code: SKIP, end, .. }, .. } => self.move_to(end),
                verdict => return Ok(verdict),
            }
        }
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

    /// Takes what the quick path made of `text`, the whole input, or else what the tables do.
    #[inline(always)]
    pub fn settle<R: Rules>(&mut self, text: Text<'_>, found: Found) -> Event {
        let verdict = match self.verdict(found) {
            Some(verdict) => verdict,
            None if found.start == text.0.len() => {
                Found { code: EOF, end: found.start, ..found }.into()
            }
            None => {
                self.move_to(found.start);
                let verdict = self.find_past_skips::<R>(Input::whole(text));
                let Ok(verdict) = verdict else {
                    return Event::End;
                };
                verdict
            }
        };
        self.take(R::default(), verdict)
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
    /// there on. The end of the input counts as a byte.
    pub fn read_to<R: Rules>(&self) -> usize {
        (self.furthest + MAX_CHAR_LEN).max(self.end + R::REACH)
    }

    /// Ends the current token sooner. What it has read still counts.
    #[inline]
    pub fn truncate<R: Rules>(&mut self, end: usize) {
        (self.furthest, self.end) = (self.furthest.max(self.end + R::REACH), end);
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

    /// The search that waits for more input.
    pub fn paused(&self) -> Option<&Search> {
        self.paused.as_ref()
    }

    /// The current token, the modes and the dead ends. This takes constant time.
    #[inline]
    pub fn snapshot(&self) -> Snapshot<M, W> {
        let (modes, dead_ends) = (self.modes.clone(), self.dead_ends.clone());
        let Self { start, end, ending, carry: Carry { after, has_dead_ends, .. }, .. } = *self;
        Snapshot { start, end, modes, ending, after, has_dead_ends, dead_ends }
    }

    /// The same, into a snapshot that exists. That is quicker.
    #[inline(always)]
    pub fn snapshot_into<A: HasTables>(&self, snapshot: &mut Snapshot<M, W>) {
        if A::HAS_AFTER {
            snapshot.after = self.after();
        }
        (snapshot.start, snapshot.end, snapshot.ending) = (self.start, self.end, self.ending);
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
        if A::HAS_DEAD_ENDS && (self.carry.has_dead_ends || DeadEnds::exist_in(saved)) {
            self.with_dead_ends(lexer, text, |it| it.rewind(saved, snapshot.end));
        }
        (self.start, self.end) = (snapshot.start, snapshot.end);
        (self.modes, self.ending) = (snapshot.modes, snapshot.ending);
        (self.carry.after, self.stall) = (snapshot.after, Stall::NONE);
    }

    /// An engine for the lexer `to`, which goes on from here in its initial mode. This one is for
    /// the lexer `from`.
    #[inline]
    pub fn morph<N: Modes, X: Words>(self, [from, to]: [TypeId; 2], dead_ends: X) -> Engine<N, X> {
        let Self { start, end, offset, furthest, .. } = self;
        let mut other = Engine { start, end, offset, furthest, ..Engine::new(dead_ends) };
        if self.carry.has_dead_ends || self.shelf.is_some() {
            let mut shelf = self.shelf.unwrap_or_default();
            shelf.put(from, self.dead_ends.as_ref());
            other.shelf = shelf.take(to, other.dead_ends.as_mut()).then_some(shelf);
            other.carry.has_dead_ends = DeadEnds::exist_in(other.dead_ends.as_ref());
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

    /// Notes that the first `len` bytes are leaving `text`. They lie before the current token.
    pub fn shift<A: HasTables>(&mut self, lexer: A, text: Text<'_>, len: usize) {
        let (start, at) = (self.start, self.end);
        if A::HAS_DEAD_ENDS {
            self.with_dead_ends(lexer, text, |it| it.shift(len, start));
        }
        (self.start, self.end) = (start - len, at - len);
        self.opened = self.opened.filter(|opened| opened.start == at);
        self.opened.iter_mut().for_each(|opened| opened.start -= len);
        self.offset += len;
        self.furthest = self.furthest.saturating_sub(len);
        self.paused = self.paused.filter(|search| search.start == at);
        self.paused.iter_mut().for_each(|search| search.shift(len));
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

    #[inline(always)]
    fn with_dead_ends(
        &mut self,
        lexer: impl HasTables,
        text: Text<'_>,
        change: impl FnOnce(&mut DeadEnds<'_>),
    ) {
        if let Some(mut view) = DeadEnds::new(lexer.tables(), text, self.dead_ends.as_mut()) {
            change(&mut view);
        }
        self.carry.has_dead_ends = DeadEnds::exist_in(self.dead_ends.as_ref());
    }
}
