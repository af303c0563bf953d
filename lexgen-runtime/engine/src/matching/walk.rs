//! Runs the automaton of the delimiters, and passes the text that leaves it idle.

use super::context::Probe;
use crate::simd::{Block, Lanes};
use crate::tables::code::{Code, NONE};
use crate::tables::{Closer, DelimiterId, Id, StateId, Stop, Tables, Winner};
use crate::text::{Input, NeedsMore, Text, utf8};

/// The search for one delimiter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk {
    delimiter: DelimiterId,
    pub at: usize,
    /// `None` until the boundary at its start is known.
    state: Option<StateId>,
    /// The winner and the end of the match so far.
    best: Option<(Code, usize)>,
}

impl Walk {
    #[inline(always)]
    pub fn new(delimiter: DelimiterId, at: usize) -> Self {
        Self { delimiter, at, state: None, best: None }
    }

    /// The winner and the end of the match.
    #[inline(always)]
    pub fn run(
        &mut self,
        tables: &Tables<'_>,
        closer: &Closer,
        input: Input<'_>,
    ) -> Result<Option<(Code, usize)>, NeedsMore> {
        loop {
            self.pass_idle_text(tables, closer, input)?;
            let winner = self.winner(tables, input)?;
            if winner != NONE {
                self.best = Some((winner, self.at));
            }
            if !self.step(tables, input)? {
                return Ok(self.best);
            }
        }
    }

    #[inline(always)]
    pub fn pass_idle_text(
        &mut self,
        tables: &Tables<'_>,
        closer: &Closer,
        input: Input<'_>,
    ) -> Result<(), NeedsMore> {
        if closer.idle != StateId::ERROR && self.state(tables, input)? == closer.idle {
            self.at = next_stop(tables, &closer.stops, input.text, self.at);
        }
        Ok(())
    }

    #[inline(always)]
    fn state(&mut self, tables: &Tables<'_>, input: Input<'_>) -> Result<StateId, NeedsMore> {
        let (dfa, boundary) =
            (&tables.closers.delimiters, || tables.sides.known_at(input, self.at));
        let state = self.state.map_or_else(|| dfa.start(self.delimiter.index(), boundary), Ok)?;
        Ok(*self.state.insert(state))
    }

    #[inline(always)]
    pub fn winner(&mut self, tables: &Tables<'_>, input: Input<'_>) -> Result<Code, NeedsMore> {
        match tables.closers.delimiters.winner(self.state(tables, input)?) {
            Winner::Known(code) => Ok(code),
            Winner::Depends(_) if tables.branches.is_empty() => Ok(NONE),
            Winner::Depends(branch) => Probe::default().decide(tables, branch, input, self.at),
        }
    }

    /// Reads one unit, and says whether that could lead to a match.
    #[inline(always)]
    pub fn step(&mut self, tables: &Tables<'_>, input: Input<'_>) -> Result<bool, NeedsMore> {
        let (dfa, state) = (&tables.closers.delimiters, self.state(tables, input)?);
        let Some((class, len)) = tables.classes.at(input.text, self.at) else {
            let may_grow = !input.is_complete && dfa.goes_on(state);
            return if may_grow { Err(NeedsMore) } else { Ok(false) };
        };
        let next = dfa.next(state, class);
        if next != StateId::ERROR {
            (self.state, self.at) = (Some(next), self.at + len);
        }
        Ok(next != StateId::ERROR)
    }
}

/// The first of `stops` from `at` on, or a unit close to the end of the text.
#[inline(always)]
pub fn next_stop(
    tables: &Tables<'_>,
    &[a, b, c, d]: &[Option<Stop>; Stop::MOST],
    text: Text<'_>,
    at: usize,
) -> usize {
    #[inline(always)]
    fn lanes(stop: Option<Stop>, first: Block, second: Block) -> Lanes {
        match stop {
            Some(Stop(byte, Some(next))) => first.is(byte) & second.is(next),
            Some(Stop(byte, None)) => first.is(byte),
            None => !first.equals(first),
        }
    }
    // The stops are spelt out, so that each is a constant.
    let found = text.find_pair(
        at,
        #[inline(always)]
        |x, y| (lanes(a, x, y) | lanes(b, x, y) | lanes(c, x, y) | lanes(d, x, y)).first(),
    );
    found.unwrap_or_else(|mut tail| {
        while tables.classes.is_text && text.byte(tail).is_some_and(utf8::is_continuation) {
            tail -= 1;
        }
        tail
    })
}
