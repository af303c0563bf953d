//! The one rule by which the bulk scanner vouches for a piece.
//!
//! The piece must lead from every start of the mode to a match of the same plain token, and the next
//! byte must lead nowhere from there, and pass any tests of that match.

use std::cell::OnceCell;

use super::bytes::Bytes;
use crate::analysis::automaton::Automaton;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::StateId;
use crate::ir::boundary::Boundaries;
use crate::ir::grammar::{Grammar, RuleId, Test};
use crate::ir::id::IdVec;
use crate::plan::Plan;
use crate::plan::direct::context_bytes::answer;

/// A byte is repeated this often at most, to get past the keywords that are states.
const MAX_REPEATS: usize = 4;

/// A piece is a match of `rule`, unless the next byte is among `doubts`, or beyond ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Verdict {
    pub rule: RuleId,
    /// The bytes with which the match may go on, or fail a test.
    pub doubts: Bytes,
}

/// What the bytes do in one state.
struct Row {
    next: Vec<StateId>,
    /// The bytes that lead to any state.
    onward: Bytes,
    /// The bytes that lead back to this state.
    looping: Bytes,
    verdict: Option<Verdict>,
}

/// Reads the automaton byte by byte. The states that it works on are those of all starts at once.
pub(super) struct Judge<'a> {
    pub grammar: &'a Grammar,
    pub plan: &'a Plan,
    automaton: &'a Automaton,
    classes: Vec<ClassId>,
    rows: IdVec<StateId, OnceCell<Row>>,
}

impl<'a> Judge<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, plan: &'a Plan) -> Self {
        let classes = (0..0x80).map(|byte| automaton.alphabet.class_of(byte)).collect();
        let rows = plan.dfa.states.ids().map(|_| OnceCell::new()).collect();
        Self { grammar, plan, automaton, classes, rows }
    }

    /// The states to which any of `bytes` leads from any of `states`.
    pub fn step(&self, states: &[StateId], bytes: &[u8]) -> Vec<StateId> {
        let mut targets = Vec::new();
        for &state in states {
            for &byte in bytes {
                let target = self.row(state).next[usize::from(byte)];
                if !targets.contains(&target) {
                    targets.push(target);
                }
            }
        }
        targets
    }

    /// The bytes with which a match goes on from any of `states`.
    pub fn onward(&self, states: &[StateId]) -> Bytes {
        states.iter().fold(Bytes::NONE, |all, &it| all | self.row(it).onward)
    }

    /// Whether a match goes on from `state` with anything beyond ASCII.
    pub fn takes_wide(&self, state: StateId) -> bool {
        let classes =
            Vec::from_iter(self.plan.dfa.states[state].next.classes(|it| it != StateId::ERROR));
        self.automaton.alphabet.union(&classes).ranges().last().is_some_and(|it| it.1 >= 0x80)
    }

    /// The bytes on which each of `states` stays where it is.
    pub fn looping(&self, states: &[StateId]) -> Bytes {
        states.iter().fold(Bytes::ALL, |all, &it| all & self.row(it).looping)
    }

    /// Bytes that lead from each of `states` to one of `targets`.
    pub fn leading_into(&self, states: &[StateId], targets: &[StateId]) -> Bytes {
        if states.iter().all(|it| targets.contains(it)) {
            return self.looping(states);
        }
        let into = |row: &Row| Bytes::such_that(|it| targets.contains(&row.next[usize::from(it)]));
        states.iter().fold(Bytes::ALL, |all, &it| all & into(self.row(it)))
    }

    /// The states that `byte` leads to when it is repeated, if it stays in those.
    pub fn repeated(&self, starts: &[StateId], byte: u8) -> Option<Vec<StateId>> {
        let mut states = starts.to_vec();
        for _ in 0..MAX_REPEATS {
            states = self.step(&states, &[byte]);
            if self.looping(&states).contains(byte) {
                return Some(states);
            }
        }
        None
    }

    /// The verdict on a piece that leads to `states`, if they all match one rule.
    pub fn verdict(&self, states: &[StateId]) -> Option<Verdict> {
        let mut all = self.row(states[0]).verdict?;
        for &state in &states[1..] {
            all.doubts =
                all.doubts | self.row(state).verdict.filter(|it| it.rule == all.rule)?.doubts;
        }
        Some(all)
    }

    /// Whether a match of `rule` is a token and nothing more, whatever the flags.
    pub fn is_plain(&self, rule: RuleId) -> bool {
        self.grammar.through_gates(rule).map(|it| &self.grammar.rules[it]).all(|rule| {
            rule.plain_variant().is_some() && rule.mode_change.is_none() && !rule.moves_its_end()
        })
    }

    fn row(&self, id: StateId) -> &Row {
        self.rows[id].get_or_init(|| {
            let state = &self.plan.dfa.states[id];
            let next = Vec::from_iter(self.classes.iter().map(|&class| state.next[class]));
            let onward = Bytes::such_that(|byte| next[usize::from(byte)] != StateId::ERROR);
            let looping = onward & Bytes::such_that(|byte| next[usize::from(byte)] == id);
            let accept = state.accepts.first().filter(|it| it.at == Boundaries::ALL);
            let verdict = accept.map(|accept| {
                let doubts = accept.tests.iter().fold(onward, |all, it| all | self.failing(it));
                Verdict { rule: accept.rule, doubts }
            });
            Row { next, onward, looping, verdict }
        })
    }

    /// The bytes before which `test` is not sure to hold.
    fn failing(&self, &Test { context, expected }: &Test) -> Bytes {
        let class = |byte| self.classes[usize::from(byte)];
        Bytes::such_that(|byte| answer(self.automaton, context, class(byte)) != Some(expected))
    }
}
