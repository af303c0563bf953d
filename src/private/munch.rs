//! The careful scanner. It runs on the tables, and does all that the quick path leaves out: it
//! measures and names errors, remembers dead ends, and can pause where a stream's buffer ends.

use super::dead_ends::DeadEnds;
use super::sides::first_char;
use super::tables::{Input, Pending, State};
use super::{Found, MAX_QUICK_ROLLBACK, Rules, SKIP, STUCK, Tables, Text};
use crate::error::Detail;

/// A match, or the extent of an error and what it is.
#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub found: Found,
    pub(crate) miss: Option<Detail>,
}

impl From<Found> for Verdict {
    #[inline(always)]
    fn from(found: Found) -> Self {
        Self { found, miss: None }
    }
}

/// The next match or error from `start` on, after any silent skips. Where the input runs out
/// before there is one, the error is the end of those skips.
#[inline(always)]
pub fn scan_carefully<R: Rules>(
    input: Input<'_>,
    start: usize,
    mode: u16,
    memory: &mut R::Memory,
) -> Result<Verdict, usize> {
    #[cold]
    #[inline(never)]
    fn scan<R: Rules>(
        text: Text<'_>,
        is_complete: bool,
        mut start: usize,
        mode: u16,
        memory: &mut R::Memory,
    ) -> Result<Verdict, usize> {
        while start < text.0.len() {
            match Munch::new(start).resume::<R>(Input { text, is_complete }, mode, memory) {
                Ok(Verdict { found: Found { rule: SKIP, end, .. }, .. }) => start = end,
                verdict => return verdict.map_err(|Pending| start),
            }
        }
        Err(start)
    }
    if start == input.text.0.len() {
        return Err(start);
    }
    // Through a copy, since a scanner whose address is never taken can live in registers.
    let mut copy = *memory;
    let verdict = scan::<R>(input.text, input.is_complete, start, mode, &mut copy);
    *memory = copy;
    verdict
}

/// The search for the longest match at one position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Munch {
    at: usize,
    /// The state at `at`, once the start state is chosen.
    state: Option<State>,
    best: Found,
    /// The state at the end of `best`.
    best_state: State,
}

impl Munch {
    pub fn new(start: usize) -> Self {
        Self { at: start, state: None, best: Found::stuck(start), best_state: State::ERROR }
    }

    /// Reads on from where the last call stopped. `input` has at least the token's first unit.
    pub fn resume<R: Rules>(
        &mut self,
        input: Input<'_>,
        mode: u16,
        memory: &mut R::Memory,
    ) -> Result<Verdict, Pending> {
        let verdict = self.run(R::TABLES, input, mode, memory.as_mut())?;
        Ok(Verdict { found: R::finish(input.text, verdict.found), ..verdict })
    }

    /// Notes that the first `len` bytes have left the text.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, len: usize) {
        self.at -= len;
        self.best.shift(len);
    }

    fn run(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        mode: u16,
        memory: &mut [u64],
    ) -> Result<Verdict, Pending> {
        let (dfa, start) = (&tables.rules, self.best.start);
        let mut dead_ends = DeadEnds::new(tables, memory);
        let mut state = match self.state {
            Some(state) => state,
            None => {
                dead_ends.iter_mut().for_each(|it| it.begin_scan(input.text, start));
                tables.start(dfa, mode.into(), input, start)?
            }
        };
        loop {
            self.state = Some(state);
            let rule = tables.winner(dfa, state, input, self.at)?;
            if rule != STUCK {
                (self.best, self.best_state) = (Found::new(rule, start, self.at), state);
            }
            // An error is read to its end even in a dead end: nothing reads that text again.
            if self.best.rule != STUCK
                && dead_ends.as_ref().is_some_and(|it| it.dooms(state, self.at))
            {
                break;
            }
            let Some((class, len)) = tables.classes.at(input.text, self.at) else {
                if !input.is_complete && dfa.goes_on(state) {
                    return Err(Pending);
                }
                break;
            };
            match dfa.next(state, class) {
                State::ERROR => break,
                next => state = next,
            }
            dead_ends.iter_mut().for_each(|it| it.step(self.at, class));
            self.at += len;
        }

        if self.best.rule == STUCK {
            return Ok(miss(tables, input.text, start..self.at, state));
        }
        if self.at - self.best.end > MAX_QUICK_ROLLBACK {
            dead_ends.iter_mut().for_each(|it| it.add(input.text, self.best_state, self.best.end));
        }
        Ok(self.best.into())
    }
}

/// The error for a scan that read `read`, stopped in `state`, and found no match.
fn miss(tables: &Tables, text: Text<'_>, read: crate::Span, state: State) -> Verdict {
    let rest = &text.0[read.start..];
    let (len, detail) = match first_char(rest).filter(|_| tables.classes.is_text) {
        _ if !read.is_empty() => (
            read.len(),
            Detail::Unfinished(&tables.unfinished_names[tables.unfinished.get(state.0)]),
        ),
        Some(c) => (c.len_utf8(), Detail::UnexpectedChar(c)),
        None => (1, Detail::UnexpectedByte(rest[0])),
    };
    Verdict { found: Found::new(STUCK, read.start, read.start + len), miss: Some(detail) }
}
