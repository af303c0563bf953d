//! Builds the automaton that finds closers, and refuses those that could not do their job.

pub use lexgen_engine::tables::{CloserId, DelimiterId};

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::{Dfa, StateId};
use crate::automata::thompson::{self, CLOSES, ESCAPES, OPENS};
use crate::automata::{hopcroft, subset};
use crate::ir::boundary::{Boundaries, Side};
use crate::ir::fault::{CloserPart, Fault, Flaw};
use crate::ir::grammar::{Grammar, RuleId, Until};
use crate::ir::id::IdVec;

/// What is searched for after the openers.
#[derive(Clone, Debug)]
pub struct Delimiters {
    /// The minimal DFA of all of it.
    pub dfa: Dfa<DelimiterId>,
    /// The starts of each rule with a closer.
    pub closers: IdVec<CloserId, Searches>,
}

/// The starts of one rule.
#[derive(Clone, Copy, Debug)]
pub struct Searches {
    /// The rule.
    pub rule: RuleId,
    /// The search for its closer, up to any back-reference.
    pub first: DelimiterId,
    /// What follows the back-reference.
    pub rest: Option<DelimiterId>,
    /// The escape, if there is a back-reference. Otherwise it is a part of the first.
    pub escape: Option<DelimiterId>,
    /// The suffix.
    pub suffix: Option<DelimiterId>,
}

impl Delimiters {
    /// The delimiters of `grammar`.
    pub fn new(grammar: &Grammar, alphabet: &Alphabet) -> Result<Self, Fault> {
        let nfa = thompson::build_delimiters(grammar)?;
        let dfa = hopcroft::minimize(&subset::determinize(&nfa, alphabet, grammar.limits)?);
        let (mut closers, mut ids) = (IdVec::default(), dfa.starts.ids());
        for (rule, until) in grammar.closers() {
            let mut next_if = |exists: bool| if exists { ids.next() } else { None };
            let Some(first) = next_if(true) else { break };
            let rest = next_if(until.back_reference.is_some());
            let escape = next_if(rest.is_some() && until.escape.is_some());
            let searches =
                Searches { rule, first, rest, escape, suffix: next_if(until.suffix.is_some()) };
            if let Some((part, flaw)) = flaw(&dfa, alphabet, searches, until) {
                if part == CloserPart::Escape {
                    // The escape is to blame only if the closer is sound without it.
                    let mut bare = grammar.clone();
                    bare.rules[rule].until = Some(Until { escape: None, ..until.clone() });
                    Self::new(&bare, alphabet)?;
                }
                return Err(Fault::Closer { rule, part, flaw });
            }
            closers.push(searches);
        }
        Ok(Self { dfa, closers })
    }

    /// The closer of `rule`, if it has one.
    pub fn closer_of(&self, rule: RuleId) -> Option<CloserId> {
        self.closers.ids().find(|&id| self.closers[id].rule == rule)
    }
}

fn flaw(
    dfa: &Dfa<DelimiterId>,
    alphabet: &Alphabet,
    Searches { first, rest, escape, suffix, .. }: Searches,
    until: &Until,
) -> Option<(CloserPart, Flaw)> {
    let states = |start_id: DelimiterId| dfa.search(dfa.starts[start_id].0).order;
    let misses = |start_id, label| {
        !states(start_id).iter().any(|&it| dfa.states[it].accepts.iter().any(|it| it.rule == label))
    };
    // What is read after a match, or by a search that starts at a given place, may be read again.
    let reads_far = |start_id| loops_without_match(dfa, alphabet, &states(start_id));
    let reads_far_beyond_match = || {
        let roots = states(first).into_iter().flat_map(|it| onward(dfa, alphabet, it, true));
        loops_without_match(dfa, alphabet, &dfa.search(roots).order)
    };
    let is_mixed = until.escape.is_some() && escape.is_none();
    let searched = if is_mixed { CloserPart::Escape } else { CloserPart::Closer };
    Some(if [first].into_iter().chain(rest).any(|start_id| misses(start_id, CLOSES)) {
        (searched, if is_mixed { Flaw::HidesCloser } else { Flaw::NeverMatches })
    } else if until.is_nested && misses(first, OPENS) {
        (searched, Flaw::HidesOpener)
    } else if rest.map_or_else(reads_far_beyond_match, reads_far) {
        (searched, Flaw::ReadsFar)
    } else if until.escape.is_some() && misses(escape.unwrap_or(first), ESCAPES) {
        (CloserPart::Escape, Flaw::NeverMatches)
    } else if escape.is_some_and(reads_far) {
        (CloserPart::Escape, Flaw::ReadsFar)
    } else if misses(suffix?, CLOSES) {
        (CloserPart::Suffix, Flaw::NeverMatches)
    } else {
        (CloserPart::Suffix, reads_far(suffix?).then_some(Flaw::ReadsFar)?)
    })
}

/// The states that follow `state`: those before which a match ends there, or else the others.
fn onward(
    dfa: &Dfa<DelimiterId>,
    alphabet: &Alphabet,
    state: StateId,
    matched: bool,
) -> Vec<StateId> {
    let state = &dfa.states[state];
    let at = state.accepts.iter().fold(Boundaries::NONE, |at, accept| at | accept.at);
    let ends_before =
        Side::ALL.map(|side| at & Boundaries::matching(|_, it| it == side) != Boundaries::NONE);
    let is_wanted = |&class: &ClassId| {
        alphabet.sides(class).iter().any(|&side| ends_before[side as usize] == matched)
    };
    let edges = state.edges().into_iter();
    edges.filter(|(_, classes)| classes.iter().any(is_wanted)).map(|(next, _)| next).collect()
}

/// Peels off the states that nothing leads to without a match. What remains lies on a cycle or after one.
fn loops_without_match(dfa: &Dfa<DelimiterId>, alphabet: &Alphabet, states: &[StateId]) -> bool {
    let mut ways_in = IdVec::filled(0usize, dfa.states.len());
    for &state in states {
        onward(dfa, alphabet, state, false).iter().for_each(|&next| ways_in[next] += 1);
    }
    let mut pending: Vec<_> = states.iter().copied().filter(|&it| ways_in[it] == 0).collect();
    while let Some(state) = pending.pop() {
        for next in onward(dfa, alphabet, state, false) {
            ways_in[next] -= 1;
            pending.extend((ways_in[next] == 0).then_some(next));
        }
    }
    ways_in.iter().any(|&count| count > 0)
}
