//! Builds the automaton that finds closers, and refuses those that could not do their job.

pub use lexgen_engine::tables::{CloserId, DelimiterId};

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::{Dfa, StateId};
use crate::automata::thompson::{self, CLOSES, OPENS};
use crate::automata::{hopcroft, subset};
use crate::ir::boundary::{Boundaries, Side};
use crate::ir::fault::{Fault, Flaw};
use crate::ir::grammar::{Grammar, RuleId};
use crate::ir::id::{Id, IdVec};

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
}

impl Delimiters {
    /// Those of `grammar`.
    pub fn new(grammar: &Grammar, alphabet: &Alphabet) -> Result<Self, Fault> {
        let nfa = thompson::build_delimiters(grammar)?;
        let dfa = hopcroft::minimize(&subset::determinize(&nfa, alphabet, grammar.limits)?);
        let (mut closers, mut count) = (IdVec::default(), 0);
        for (rule, until) in grammar.closers() {
            let rest = until.back_reference.as_ref().map(|_| DelimiterId::new(count + 1));
            let searches = Searches { rule, first: DelimiterId::new(count), rest };
            count += 1 + usize::from(rest.is_some());
            if let Some(flaw) = flaw(&dfa, alphabet, searches, until.is_nested) {
                return Err(Fault::Closer { rule, flaw });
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
    Searches { first, rest, .. }: Searches,
    is_nested: bool,
) -> Option<Flaw> {
    let states = |start_id: DelimiterId| dfa.search(dfa.starts[start_id].0).order;
    let finds = |start_id, label| {
        states(start_id).iter().any(|&it| dfa.states[it].accepts.iter().any(|it| it.rule == label))
    };
    // What is read after a match, or after a back-reference, may have to be read again.
    let roots = match rest {
        Some(rest) => dfa.starts[rest].0.into(),
        None => {
            states(first).iter().flat_map(|&it| onward(dfa, alphabet, it, true)).collect::<Vec<_>>()
        }
    };
    if [first].into_iter().chain(rest).any(|start_id| !finds(start_id, CLOSES)) {
        Some(Flaw::NeverMatches)
    } else if is_nested && !finds(first, OPENS) {
        Some(Flaw::HidesOpener)
    } else {
        loops_without_match(dfa, alphabet, &dfa.search(roots).order).then_some(Flaw::ReadsFar)
    }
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
