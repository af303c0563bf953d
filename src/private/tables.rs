//! The automata of a lexer as data, and the skeleton scanner of the table back end.

use super::sides::Boundary;
use super::{Classes, Found, MAX_QUICK_ROLLBACK, SKIP, STUCK, Sides, Text};

/// An array of numbers, stored little-endian in as few bytes each as will do.
#[derive(Clone, Copy, Debug)]
pub struct Cells {
    bytes: &'static [u8],
    width: u8,
}

impl Cells {
    const EMPTY: Self = Self::u8(&[]);

    pub const fn u8(bytes: &'static [u8]) -> Self {
        Self { bytes, width: 1 }
    }

    pub const fn u16(bytes: &'static [u8]) -> Self {
        Self { bytes, width: 2 }
    }

    pub const fn u32(bytes: &'static [u8]) -> Self {
        Self { bytes, width: 4 }
    }

    pub(super) fn len(&self) -> usize {
        self.bytes.len() / usize::from(self.width)
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index].into(),
            2 => u16::from_le_bytes(self.cell(index)).into(),
            _ => u32::from_le_bytes(self.cell(index)) as usize,
        }
    }

    #[inline(always)]
    fn cell<const WIDTH: usize>(&self, index: usize) -> [u8; WIDTH] {
        *self.bytes[index * WIDTH..].first_chunk().expect("the cell is in the table")
    }
}

/// A state of a [`Dfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct State(pub usize);

impl State {
    pub const ERROR: Self = Self(0);
}

/// One automaton.
#[derive(Debug)]
pub struct Dfa {
    /// Whether `starts` has a state for each boundary of each entry, rather than one an entry.
    pub is_anchored: bool,
    pub starts: Cells,
    pub class_count: usize,
    /// A row of `class_count` states for each state.
    pub next: Cells,
    /// For each state: [`STUCK`], the code of its rule, or `first_choice` plus an index.
    pub accepts: Cells,
    pub first_choice: usize,
    /// Lists in which the first candidate that holds wins.
    pub choices: &'static [&'static [Candidate]],
}

/// A rule that matches only under a condition.
#[derive(Debug)]
pub struct Candidate {
    pub rule: u32,
    /// The boundaries at which the match may end.
    pub at: u64,
    /// Contexts, each with whether it must follow or must not.
    pub tests: &'static [(usize, bool)],
}

impl Dfa {
    pub const EMPTY: Self = Self {
        is_anchored: false,
        starts: Cells::EMPTY,
        class_count: 0,
        next: Cells::EMPTY,
        accepts: Cells::EMPTY,
        first_choice: 0,
        choices: &[],
    };

    #[inline(always)]
    pub(super) fn next(&self, state: State, class: usize) -> State {
        State(self.next.get(state.0 * self.class_count + class))
    }

    /// The candidates that an entry of `accepts` stands for, unless it is a code.
    #[inline(always)]
    pub(super) fn candidates(&self, entry: usize) -> Option<&'static [Candidate]> {
        self.choices.get(entry.checked_sub(self.first_choice)?).copied()
    }

    /// Whether any unit leads on from `state`.
    pub(super) fn goes_on(&self, state: State) -> bool {
        (0..self.class_count).any(|class| self.next(state, class) != State::ERROR)
    }
}

/// All the tables of one lexer.
#[derive(Debug)]
pub struct Tables {
    pub classes: Classes,
    pub sides: Sides,
    /// The automaton with an entry for each mode.
    pub rules: Dfa,
    /// The automaton with an entry for each context.
    pub contexts: Dfa,
    /// The states of `rules` up to this one can become dead ends.
    pub lingering: usize,
    /// For each state of `rules`, the index of the name of the token that it leaves unfinished.
    pub unfinished: Cells,
    pub unfinished_names: &'static [&'static str],
    pub mode_names: &'static [&'static str],
}

/// The text at hand, and whether the input ends with it.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub text: Text<'a>,
    pub is_complete: bool,
}

/// The answer depends on input that has not arrived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pending;

impl<'a> Input<'a> {
    #[inline(always)]
    pub fn whole(text: Text<'a>) -> Self {
        Self { text, is_complete: true }
    }
}

impl Tables {
    pub(super) const EMPTY: Self = Self {
        classes: Classes {
            is_text: false,
            narrow: Cells::EMPTY,
            top: Cells::EMPTY,
            middle: Cells::EMPTY,
            leaves: Cells::EMPTY,
        },
        sides: Sides { skips_bom: false, word_edges: Cells::EMPTY },
        rules: Dfa::EMPTY,
        contexts: Dfa::EMPTY,
        lingering: 0,
        unfinished: Cells::EMPTY,
        unfinished_names: &[],
        mode_names: &[],
    };

    /// The match at `start`, for the quick path of the table back end.
    #[inline(always)]
    pub fn scan(&self, text: Text<'_>, start: usize, mode: u16) -> Found {
        let input = Input::whole(text);
        let mut best = Found::stuck(start);
        let mut state = self.start(&self.rules, mode.into(), input, start).unwrap_or(State::ERROR);
        let mut at = start;
        while let Some((class, len)) = self.classes.at(text, at) {
            state = self.rules.next(state, class);
            if state == State::ERROR {
                break;
            }
            at += len;
            if let Ok(rule @ SKIP..) = self.winner(&self.rules, state, input, at) {
                best = Found::new(rule, start, at);
            }
        }
        if at - best.end > MAX_QUICK_ROLLBACK { Found::stuck(start) } else { best }
    }

    #[inline(always)]
    pub(super) fn start(
        &self,
        dfa: &Dfa,
        entry: usize,
        input: Input<'_>,
        at: usize,
    ) -> Result<State, Pending> {
        Ok(State(dfa.starts.get(match dfa.is_anchored {
            true => entry * Boundary::COUNT + self.boundary(input, at)?.0,
            false => entry,
        })))
    }

    /// The code of the rule that wins if a match ends in `state` at `at`, or else [`STUCK`].
    #[inline(always)]
    pub(super) fn winner(
        &self,
        dfa: &Dfa,
        state: State,
        input: Input<'_>,
        at: usize,
    ) -> Result<u32, Pending> {
        let code = dfa.accepts.get(state.0);
        match dfa.candidates(code) {
            Some(candidates) => self.choose(candidates, input, at),
            None => Ok(code as u32),
        }
    }

    fn choose(
        &self,
        candidates: &[Candidate],
        input: Input<'_>,
        at: usize,
    ) -> Result<u32, Pending> {
        const EVERYWHERE: u64 = (1 << Boundary::COUNT) - 1;
        'candidates: for candidate in candidates {
            if candidate.at != EVERYWHERE && !self.boundary(input, at)?.is_in(candidate.at) {
                continue;
            }
            for &(context, expected) in candidate.tests {
                if self.try_follows(input, at, context)? != expected {
                    continue 'candidates;
                }
            }
            return Ok(candidate.rule);
        }
        Ok(STUCK)
    }

    fn boundary(&self, input: Input<'_>, at: usize) -> Result<Boundary, Pending> {
        match !input.is_complete && self.sides.may_change(input.text, at) {
            true => Err(Pending),
            false => Ok(self.sides.at(input.text, at)),
        }
    }
}
