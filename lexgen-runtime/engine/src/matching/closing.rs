//! From an opener that has won to the end of its closer. It can pause where the text at hand ends.
//!
//! The compiler refuses a closer that could read far and then fail, so this is linear.

use super::context::Probe;
use super::groups::{Seams, Spans};
use super::two_way::TwoWay;
use crate::simd::{Block, Lanes};
use crate::tables::code::{Code, NONE};
use crate::tables::{
    BackReference, Closer, Closers, DelimiterId, Id, StateId, Stop, Tables, Tagger, Winner,
};
use crate::text::{Input, NeedsMore, Text, utf8};

/// The search for the end of one token. Its text, and its offsets, start with that token.
#[derive(Clone, Copy, Debug)]
pub struct Closing {
    /// What it has found out so far.
    pub seams: Seams,
    /// How many nested openers still need their closer.
    depth: usize,
    search: Walk,
    back_reference: Option<BackReferenceSearch>,
}

#[derive(Clone, Copy, Debug)]
struct BackReferenceSearch {
    /// Where the opener has the back-reference.
    span: [usize; 2],
    occurrences: TwoWay,
    /// The match of what has to follow the latest occurrence.
    rest: Option<Walk>,
}

/// A run of the automaton of the delimiters.
#[derive(Clone, Copy, Debug)]
struct Walk {
    delimiter: DelimiterId,
    at: usize,
    /// `None` until the boundary at its start is known.
    state: Option<StateId>,
    /// The winner and the end of the match so far.
    best: Option<(Code, usize)>,
}

impl Closing {
    /// A search that starts after `opener`.
    #[inline(always)]
    pub fn new(tables: &Tables<'_>, closer: &Closer, opener: Text<'_>) -> Self {
        let opened = opener.0.len();
        Self {
            seams: Seams { opened, searched: opened, found: opened },
            depth: 0,
            search: Walk::new(closer.search, opened),
            back_reference: closer.back_reference.as_ref().map(
                #[inline(always)]
                |back_reference| BackReferenceSearch::new(tables, back_reference, opener),
            ),
        }
    }

    /// The length of the token, or `None` if the input ends first. After `NeedsMore` it can be
    /// called again.
    #[inline(always)]
    pub fn run(
        &mut self,
        tables: &Tables<'_>,
        closer: &Closer,
        input: Input<'_>,
    ) -> Result<Option<usize>, NeedsMore> {
        let end = match (&closer.back_reference, &mut self.back_reference) {
            (Some(back_reference), Some(it)) => {
                it.run(tables, closer, back_reference, &mut self.search, input)?
            }
            _ => self.balance(tables, closer, input)?,
        };
        self.seams.found =
            if closer.back_reference.is_some() { self.search.at } else { end.unwrap_or(0) };
        if end.is_some() || input.is_complete { Ok(end) } else { Err(NeedsMore) }
    }

    /// The offset of the furthest unit that it has looked at.
    #[inline(always)]
    pub fn furthest(&self) -> usize {
        self.back_reference.and_then(|back_reference| back_reference.rest).unwrap_or(self.search).at
    }

    #[inline(always)]
    fn balance(
        &mut self,
        tables: &Tables<'_>,
        closer: &Closer,
        input: Input<'_>,
    ) -> Result<Option<usize>, NeedsMore> {
        while let Some((winner, end)) = self.search.run(tables, closer, input)? {
            match (winner, self.depth) {
                (Closers::CLOSES, 0) => return Ok(Some(end)),
                (Closers::CLOSES, _) => self.depth -= 1,
                _ => self.depth += 1,
            }
            (self.search, self.seams.searched) = (Walk::new(closer.search, end), end);
        }
        Ok(None)
    }
}

impl BackReferenceSearch {
    #[inline(always)]
    fn new(tables: &Tables<'_>, back_reference: &BackReference, opener: Text<'_>) -> Self {
        let mut registers = [0; Tagger::BACK_REFERENCE_REGISTERS];
        let spans =
            Spans::find(tables, &back_reference.group, opener, 0..opener.0.len(), &mut registers);
        let span = spans.get(0).unwrap_or_default();
        let occurrences = TwoWay::new(Text(&opener.0[span.clone()]));
        Self { span: [span.start, span.end], occurrences, rest: None }
    }

    /// `before` tells at which offsets the part of the closer before the back-reference can end.
    #[inline(always)]
    fn run(
        &mut self,
        tables: &Tables<'_>,
        closer: &Closer,
        back_reference: &BackReference,
        before: &mut Walk,
        input: Input<'_>,
    ) -> Result<Option<usize>, NeedsMore> {
        let needle = Text(&input.text.0[self.span[0]..self.span[1]]);
        loop {
            if let Some(rest) = &mut self.rest {
                if let Some((_, end)) = rest.run(tables, closer, input)? {
                    return Ok(Some(end));
                }
                self.rest = None;
            }
            if self.occurrences.may_pass() && self.occurrences.at <= before.at {
                match needle.0.first().filter(|_| back_reference.is_first) {
                    Some(&byte) => {
                        before.at = next_stop(
                            tables,
                            &[Some(Stop(byte, None)), None, None, None],
                            input.text,
                            before.at,
                        );
                    }
                    None => before.pass_idle_text(tables, closer, input)?,
                }
                self.occurrences.at = before.at;
            }
            if self.occurrences.at == before.at {
                let may_start = before.winner(tables, input)? != NONE;
                if may_start || !self.occurrences.may_pass() {
                    let end = before.at + needle.0.len();
                    let Some(window) = input.text.0.get(before.at..end) else { return Ok(None) };
                    if self.occurrences.attempt(needle, Text(window)) && may_start {
                        self.rest = Some(Walk::new(back_reference.rest, end));
                        continue;
                    }
                }
            }
            if !before.step(tables, input)? {
                return Ok(None);
            }
        }
    }
}

impl Walk {
    #[inline(always)]
    fn new(delimiter: DelimiterId, at: usize) -> Self {
        Self { delimiter, at, state: None, best: None }
    }

    /// The winner and the end of the match.
    #[inline(always)]
    fn run(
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
    fn pass_idle_text(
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
    fn winner(&mut self, tables: &Tables<'_>, input: Input<'_>) -> Result<Code, NeedsMore> {
        match tables.closers.delimiters.winner(self.state(tables, input)?) {
            Winner::Known(code) => Ok(code),
            Winner::Depends(_) if tables.branches.is_empty() => Ok(NONE),
            Winner::Depends(branch) => Probe::default().decide(tables, branch, input, self.at),
        }
    }

    /// Reads one unit, and says whether that could lead to a match.
    #[inline(always)]
    fn step(&mut self, tables: &Tables<'_>, input: Input<'_>) -> Result<bool, NeedsMore> {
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
