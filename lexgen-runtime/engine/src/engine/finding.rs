//! Finding what comes next: on the fast path, or by the tables.

use super::Engine;
use super::pause::{Opened, Pause};
use crate::fast::{self, Routine, Rules};
use crate::matching::{
    Closing, DeadEnds, Found, HasTables, Miss, Modes, Observer, Room, Search, Unobserved, Verdict,
};
use crate::tables::code::{EOF, RULE_LIMIT, SKIP, UNFINISHED, UNMATCHED};
use crate::tables::{FirstByte, Id};
use crate::text::{Input, NeedsMore, Text};

impl<M: Modes, W: Room> Engine<M, W> {
    /// What the first-byte table says of the byte at `at`.
    #[inline(always)]
    pub fn first_byte<R: Rules>(&self, text: Text<'_>, at: usize) -> FirstByte {
        fast::first_byte::<R>(text, at, self.modes.current())
    }

    /// The match that `routine` finds from `at` on, or the place at which it gave up.
    ///
    /// If more text may follow, a match holds only if `R::REACH` bytes of `text` come after it.
    #[inline(always)]
    pub fn call_routine<R: Rules>(&mut self, routine: Routine, text: Text<'_>, at: usize) -> Found {
        if const { R::FIRST_BYTES.len() > 1 } {
            self.carry.mode = self.modes.current();
        }
        if R::HAS_DIALECTS {
            self.carry.flags = self.modes.flags();
        }
        self.carry.start = at;
        let (code, end) = routine(text, at, &mut self.carry);
        Found { code, start: self.carry.start, end }
    }

    /// The end of the blanks from `at` on, if the first is a space. Otherwise, `at`.
    #[inline(always)]
    pub fn past_indentation<R: Rules>(&mut self, text: Text<'_>, at: usize) -> usize {
        if !self.first_byte::<R>(text, at).is_space() {
            return at;
        }
        self.carry.mode = self.modes.current();
        R::end_of_blanks(text, at + 1, &mut self.carry)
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
    /// After `NeedsMore`, the next call with this `pause` goes on where this one stopped.
    #[inline(always)]
    pub fn find<A: HasTables>(
        &mut self,
        lexer: A,
        input: Input<'_>,
        pause: &mut Pause,
        observer: &mut impl Observer,
    ) -> Result<Verdict, NeedsMore> {
        let (tables, start, start_id) =
            (lexer.tables(), self.end, self.start_id(lexer, input.text));
        if start >= input.text.0.len() {
            let end = Found { code: EOF, start, end: start };
            return if input.is_complete { Ok(end.into()) } else { Err(NeedsMore) };
        }
        if A::HAS_CLOSERS {
            let opened =
                pause.opened.take().filter(|it| (it.start, it.start_id) == (start, start_id));
            if let Some(opened) = opened {
                return self.close(lexer, input, pause, opened);
            }
        }
        let (mut search, is_new) = match pause.search.take() {
            Some(paused) if paused.start == start && paused.start_id == start_id => (paused, false),
            _ => (Search::new(lexer, input, start, start_id)?, true),
        };
        let Ok(mut verdict) = self.search(lexer, input, &mut search, is_new, observer) else {
            pause.search = Some(search);
            return Err(NeedsMore);
        };
        verdict.found.code = self.current_carry().winner(lexer, verdict.found.code);
        if !A::HAS_CLOSERS {
            return Ok(verdict);
        }
        let Some(closer) = tables.closers.after(verdict.found.code) else { return Ok(verdict) };
        let opener = Text(&input.text.0[start..verdict.found.end]);
        let closing = Closing::new(tables, &tables.closers.list[closer.index()], opener);
        self.close(lexer, input, pause, Opened { start, start_id, closer, closing })
    }

    /// Runs `search` to its end, with the help of the dead ends, and adds to those.
    #[inline(always)]
    fn search<A: HasTables>(
        &mut self,
        lexer: A,
        input: Input<'_>,
        search: &mut Search,
        is_new: bool,
        observer: &mut impl Observer,
    ) -> Result<Verdict, NeedsMore> {
        // Within one search, a test can profit from the one before.
        let dead_ends = match A::HAS_FINDINGS || A::HAS_DEAD_ENDS && self.carry.has_dead_ends {
            true => DeadEnds::new(lexer, input, self.dead_ends.as_mut()),
            false => None,
        };
        let mut is_cut_short = false;
        let verdict = if let Some(mut dead_ends) = dead_ends {
            if is_new {
                dead_ends.begin(search.start);
            }
            search.run(lexer, input, usize::MAX, &mut (&mut dead_ends, observer))?;
            search.measure_error(lexer, input.text);
            is_cut_short = dead_ends.has_cut_short(search);
            search.verdict(lexer, input.text, &mut dead_ends)
        } else {
            search.run(lexer, input, usize::MAX, observer)?;
            search.measure_error(lexer, input.text);
            search.verdict(lexer, input.text, &mut Unobserved)
        };
        let may_learn = A::HAS_FINDINGS || self.carry.has_dead_ends || search.rolls_back_far();
        let remember = |it: &mut DeadEnds<'_, A>| it.remember(search, verdict.found, is_cut_short);
        let is_open = A::HAS_DEAD_ENDS
            && may_learn
            && self.with_dead_ends(lexer, input, remember) == Some(true);
        let read_to = match is_open {
            true => search.best.1,
            // Nothing says how far the search has read that found the dead end.
            false if is_cut_short => input.text.0.len(),
            false => search.at,
        };
        self.furthest = self.furthest.max(read_to).max(search.probe.furthest);
        Ok(verdict)
    }

    #[inline(never)]
    fn close(
        &mut self,
        lexer: impl HasTables,
        input: Input<'_>,
        pause: &mut Pause,
        mut opened: Opened,
    ) -> Result<Verdict, NeedsMore> {
        let (tables, start) = (lexer.tables(), opened.start);
        let closer = &tables.closers.list[opened.closer.index()];
        let rest = Input { text: Text(&input.text.0[start..]), ..input };
        let len = opened.closing.run(tables, closer, rest);
        self.furthest = self.furthest.max(start + opened.closing.furthest(tables));
        self.seams = opened.closing.seams;
        let rest = |code| Found { code, start, end: input.text.0.len() };
        Ok(match len.inspect_err(|_| pause.opened = Some(opened))? {
            Some(len) => Found { code: closer.code, start, end: start + len }.into(),
            None if tables.closers.has_options && closer.is_tolerant => {
                rest(tables.closers.first_opener + opened.closer.0).into()
            }
            None => Verdict { found: rest(UNMATCHED), miss: Some(Miss::Unclosed(opened.closer)) },
        })
    }

    /// Takes any silent skips, and finds what comes after them.
    #[inline(always)]
    pub fn find_past_skips<R: Rules>(
        &mut self,
        input: Input<'_>,
        pause: &mut Pause,
    ) -> Result<Verdict, NeedsMore> {
        self.find_past_skips_before::<R>(usize::MAX, input, pause)
    }

    /// As [`Self::find_past_skips`], but a skip that reaches `stop` is a match.
    #[cold]
    #[inline(never)]
    pub(super) fn find_past_skips_before<R: Rules>(
        &mut self,
        stop: usize,
        input: Input<'_>,
        pause: &mut Pause,
    ) -> Result<Verdict, NeedsMore> {
        loop {
            match self.find(R::default(), input, pause, &mut Unobserved)? {
                Verdict { found: Found { code: SKIP, end, .. }, .. } if end < stop => {
                    self.move_to(end)
                }
                verdict => return Ok(verdict),
            }
        }
    }
}
