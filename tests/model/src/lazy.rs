//! A pattern that ends in a lazy repeat, matched by backtracking as Perl would.

use std::collections::BTreeSet;

use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::{Hir, HirKind};

use crate::language::Matcher;

/// Whether the last part of `hir` is a lazy repeat.
pub fn ends_lazily(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Concat(parts) => parts.last().is_some_and(ends_lazily),
        HirKind::Capture(capture) => ends_lazily(&capture.sub),
        HirKind::Repetition(repetition) => !repetition.greedy,
        _ => false,
    }
}

/// The end of the most preferred match from `start` that `passes`.
pub fn first_end(
    nfa: &NFA,
    source: &[u8],
    start: usize,
    passes: impl Fn(usize) -> bool,
) -> Option<usize> {
    let (mut pending, mut tried) = (vec![(nfa.start_anchored(), start)], BTreeSet::new());
    while let Some((id, at)) = pending.pop() {
        match nfa.state(id) {
            _ if !tried.insert((id, at)) => {}
            State::Match { .. } if passes(at) => return Some(at),
            _ => pending.extend(successors(nfa, id, source, at).into_iter().rev()),
        }
    }
    None
}

/// The states and offsets that follow `id` at `at`, the most preferred first.
fn successors(nfa: &NFA, id: StateID, source: &[u8], at: usize) -> Vec<(StateID, usize)> {
    let (read, stay) = (|next| (next, at + 1), |&next| (next, at));
    match nfa.state(id) {
        State::ByteRange { trans } if trans.matches(source, at) => vec![read(trans.next)],
        State::Sparse(edges) => Vec::from_iter(edges.matches(source, at).map(read)),
        State::Dense(edges) => Vec::from_iter(edges.matches(source, at).map(read)),
        State::Look { look, next } if nfa.look_matcher().matches(*look, source, at) => {
            vec![stay(next)]
        }
        State::Union { alternates } => alternates.iter().map(stay).collect(),
        State::BinaryUnion { alt1, alt2 } => [alt1, alt2].map(stay).into(),
        _ => Vec::new(),
    }
}

/// The ways through such a pattern after some text, for when the rest of the text is open.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ways {
    /// The most preferred first.
    ways: Vec<Way>,
    before: Option<u8>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    At(StateID),
    /// It has matched. For each test, the state since then, or `None` once that has matched too.
    Ended(Vec<Option<StateID>>),
}

impl Ways {
    pub fn new(nfa: &NFA, before: Option<u8>) -> Self {
        Self { ways: vec![Way::At(nfa.start_anchored())], before }
    }

    /// Reads `byte`. Also says whether a match ends before it, and no preferred one is known to pass.
    pub fn next(&self, nfa: &NFA, tests: &[(Matcher, bool)], byte: Option<u8>) -> (Self, bool) {
        let around = Vec::from_iter(self.before.into_iter().chain(byte));
        let here = usize::from(self.before.is_some());
        let (mut pending, mut tried) = (self.ways.clone(), BTreeSet::new());
        let (mut ways, mut ends) = (Vec::new(), false);
        pending.reverse();
        while let Some(way) = pending.pop() {
            match way {
                _ if !tried.insert(way.clone()) => {}
                Way::At(id) if matches!(nfa.state(id), State::Match { .. }) => {
                    ends = true;
                    let starts = tests.iter().map(|(test, _)| Some(test.start(self.before)));
                    pending.push(Way::Ended(starts.collect()));
                }
                Way::At(id) => {
                    for (next, at) in successors(nfa, id, &around, here).into_iter().rev() {
                        if at == here { &mut pending } else { &mut ways }.push(Way::At(next));
                    }
                }
                Way::Ended(states) => {
                    let steps = tests.iter().zip(states).map(|((test, expected), state)| {
                        let next = state.map(|it| test.next(it, byte));
                        let next = next.filter(|&it| !test.has_matched(it));
                        let is_over = byte.is_none() || state.is_some_and(|it| test.is_dead(it));
                        (next, if *expected { next.is_none() } else { next.is_some() && is_over })
                    });
                    let (states, holds): (Vec<_>, Vec<_>) = steps.unzip();
                    if !holds.contains(&false) {
                        break;
                    }
                    ways.push(Way::Ended(states));
                }
            }
        }
        (Self { ways, before: byte }, ends)
    }
}
