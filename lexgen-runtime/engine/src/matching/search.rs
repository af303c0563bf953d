//! The longest match: the textbook's table-driven scanner, made to pause and resume.

use super::context::Probe;
use super::lexer::{Found, HasTables, Observer, Outlook};
use super::trailing::{SplitMemory, token_end};
use crate::tables::code::{Code, NONE, UNMATCHED};
use crate::tables::{ClassId, CloserId, Id, LONG_ROLLBACK, StartId, StateId, Winner};
use crate::text::{Input, NeedsMore, Text, utf8};

/// The search for the longest match at one position.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    /// Where the match starts.
    pub start: usize,
    /// The start that it began at.
    pub start_id: StartId,
    /// How far the automaton has come.
    pub at: usize,
    /// The automaton's state at `at`.
    pub state: StateId,
    /// The longest match so far: its rule, its end, and the state there. Without one, it is the
    /// start, until [`measure_error`](Self::measure_error) makes it the end of the error.
    pub best: (Code, usize, StateId),
    /// The decision on a match that would end at `at`.
    pub probe: Probe,
}

/// A match, or the extent of some text that has none.
#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    /// The stretch of text. Its code is `UNMATCHED` if there is a `miss`.
    pub found: Found,
    /// Why no rule takes it.
    pub miss: Option<Miss>,
}

/// Why no rule takes some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    /// The text is one unit, which starts no token.
    Unexpected,
    /// The text begins a token but completes none, and leads to this state.
    Unfinished(StateId),
    /// The text is an opener, and all the rest of the input, which lacks this closer.
    Unclosed(CloserId),
}

impl From<Found> for Verdict {
    #[inline(always)]
    fn from(found: Found) -> Self {
        Self { found, miss: None }
    }
}

impl Search {
    /// A search that has read nothing yet.
    #[inline(always)]
    pub fn new<A: HasTables>(
        lexer: A,
        input: Input<'_>,
        start: usize,
        start_id: StartId,
    ) -> Result<Self, NeedsMore> {
        let tables = lexer.tables();
        let state = match A::HAS_ANCHORS {
            true => tables.rules.start(start_id.index(), || tables.sides.known_at(input, start))?,
            false => StateId::new(tables.rules.starts.get(start_id.index())),
        };
        Ok(Self {
            start,
            start_id,
            at: start,
            state,
            best: (NONE, start, state),
            probe: Probe::default(),
        })
    }

    /// Reads on for as long as a longer match is possible. After `NeedsMore` it can be called again.
    ///
    /// A test that has to read more than `reach` bytes counts as needing more too.
    #[inline(always)]
    pub fn run<A: HasTables>(
        &mut self,
        lexer: A,
        input: Input<'_>,
        reach: usize,
        observer: &mut impl Observer,
    ) -> Result<(), NeedsMore> {
        let (tables, dfa) = (lexer.tables(), &lexer.tables().rules);
        loop {
            let winner = match dfa.winner(self.state) {
                Winner::Known(code) => {
                    if !observer.is_watching() {
                        self.pass_loop(lexer, input.text);
                    }
                    code
                }
                Winner::Depends(branch) if A::HAS_BRANCHES => {
                    let in_reach = input.up_to(self.at.saturating_add(reach));
                    self.probe.decide_by(tables, branch, in_reach, self.at, |probe, context| {
                        observer.follows(probe, tables, context, in_reach, self.at)
                    })?
                }
                Winner::Depends(_) => NONE,
            };
            if winner != NONE {
                self.best = (winner, self.at, self.state);
            }
            match observer.reached(self.state, self.at, winner) {
                // An error is read to its end even in a dead end: nothing reads that text again.
                Outlook::DeadEnd if self.best.0 != NONE || tables.is_doomed(self.state) => {
                    return Ok(());
                }
                Outlook::Match(code, end) => {
                    (self.best, self.at) = ((code, end, StateId::ERROR), end);
                    return Ok(());
                }
                _ => {}
            }
            let Some((class, len)) = tables.classes.at(input.text, self.at) else {
                let may_grow = !input.is_complete && dfa.goes_on(self.state);
                return if may_grow { Err(NeedsMore) } else { Ok(()) };
            };
            match dfa.next(self.state, class) {
                StateId::ERROR => return Ok(()),
                next => (self.state, self.at) = (next, self.at + len),
            }
            observer.passed(self.at);
        }
    }

    /// Passes the one-byte units that lead back to the same state. Here no lookup has to wait for
    /// the one before.
    #[inline(always)]
    fn pass_loop<A: HasTables>(&mut self, lexer: A, text: Text<'_>) {
        let (classes, dfa) = (&lexer.tables().classes, &lexer.tables().rules);
        let stays = |byte: u8| {
            (byte.is_ascii() || !classes.is_text)
                && dfa.next(self.state, ClassId::new(classes.narrow.get(byte.into()))) == self.state
        };
        let mut at = self.at;
        while self.state != StateId::ERROR && text.byte(at).is_some_and(stays) {
            at += 1;
        }
        self.at = at;
    }

    /// If the search has ended without a match, finds the longest text that could have begun a token.
    #[inline(always)]
    pub fn measure_error(&mut self, lexer: impl HasTables, text: Text<'_>) {
        let tables = lexer.tables();
        let (NONE, mut at, mut state) = self.best else { return };
        if !tables.is_doomed(self.state) {
            (at, state) = (self.at, self.state);
        }
        while let Some((class, len)) = tables.classes.at(text, at).filter(|_| at < self.at) {
            match tables.rules.next(state, class) {
                next if tables.is_doomed(next) => break,
                next => (at, state) = (at + len, next),
            }
        }
        self.best = (NONE, at, state);
    }

    /// Whether the search has read more than [`LONG_ROLLBACK`] bytes beyond its match or error.
    #[inline(always)]
    pub fn rolls_back_far(&self) -> bool {
        self.at - self.best.1 > LONG_ROLLBACK
    }

    /// The longest match, as a keyword if it is one, and without its trailing context.
    #[inline(always)]
    pub fn found<A: HasTables>(
        &self,
        lexer: A,
        text: Text<'_>,
        memory: &mut impl SplitMemory,
    ) -> Found {
        let (code, mut end, _) = self.best;
        if A::HAS_TRAILING {
            let (tables, mut threads) = (lexer.tables(), lexer.threads());
            end = token_end(tables, threads.as_mut(), text, code, self.start..end, memory);
        }
        let found = Found { code, start: self.start, end };
        Found { code: lexer.keyword(text, found), ..found }
    }

    /// What a search comes to once its error, if any, is measured. That covers at least one unit.
    #[inline(always)]
    pub fn verdict<A: HasTables>(
        &self,
        lexer: A,
        text: Text<'_>,
        memory: &mut impl SplitMemory,
    ) -> Verdict {
        let (NONE, end, state) = self.best else { return self.found(lexer, text, memory).into() };
        let (end, miss) = match text.byte(self.start) {
            _ if end > self.start => (end, Miss::Unfinished(state)),
            Some(lead @ 0x80..) if lexer.tables().classes.is_text => {
                (self.start + utf8::char_len(lead), Miss::Unexpected)
            }
            _ => (self.start + 1, Miss::Unexpected),
        };
        Verdict { found: Found { code: UNMATCHED, start: self.start, end }, miss: Some(miss) }
    }

    /// Notes that the first `len` bytes have left the text.
    pub fn shift(&mut self, len: usize) {
        for offset in [&mut self.start, &mut self.at, &mut self.best.1, &mut self.probe.furthest] {
            *offset = offset.saturating_sub(len);
        }
    }
}
