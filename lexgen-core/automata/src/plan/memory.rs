//! Works out what a scanner has to remember, so that it never reads the same text again and again.

use lexgen_engine::tables::{LONG_ROLLBACK, Memory};
use lexgen_engine::text::utf8::MAX_CHAR_LEN;

use super::prospects::{Prospect, prospects};
use crate::automata::dfa::{Accept, Dfa, StateId, States};
use crate::ir::grammar::{ContextId, Grammar, StartId};
use crate::ir::id::IdVec;
use crate::ir::limits;

/// Some states of one automaton.
type StateSet = IdVec<StateId, bool>;

/// The needs of `dfa`, and the order of its states for which they hold.
pub fn memory(
    grammar: &Grammar,
    contexts: &Dfa<ContextId>,
    dfa: &Dfa<StartId>,
) -> (Memory, Vec<StateId>) {
    let states = &dfa.states;
    let is_long: IdVec<ContextId, bool> =
        contexts.starts.ids().map(|context| can_be_long(contexts, context)).collect();
    let accepting = |holds: &dyn Fn(&Accept) -> bool| {
        states.ids().filter(|&id| states[id].accepts.iter().any(holds)).collect::<Vec<_>>()
    };
    let testing = accepting(&|accept| accept.tests.iter().any(|test| is_long[test.context]));
    let giving_back =
        accepting(&|accept| grammar.rules[accept.rule].trailing.is_some_and(|it| is_long[it.tail]));

    let successors = states.iter().map(|state| state.successors().collect::<Vec<_>>()).collect();
    let (predecessors, anywhere) = (dfa.predecessors(), IdVec::filled(true, states.len()));
    let in_vain = in_vain(states, &successors, &prospects(grammar, dfa));
    let far = reading_far(&in_vain, &predecessors, &testing);
    let simple = simple(states, &spread(members(&far), &successors, &in_vain), &predecessors);
    // Direct code must not run ahead to a match whose long context is known.
    let before_long_tail = spread(giving_back, &predecessors, &anywhere);

    let lingers = |id: StateId| far[id] || simple[id] || before_long_tail[id];
    let mut order: Vec<_> = states.ids().skip(1).collect();
    order.sort_by_key(|&id| (!simple[id], !lingers(id)));

    let tests = states.iter().flat_map(|it| &it.accepts).flat_map(|it| &it.tests);
    let mut walks: Vec<_> = tests.map(|test| test.context).filter(|&it| is_long[it]).collect();
    walks.sort_unstable();
    walks.dedup();
    let splits =
        grammar.rules.iter().filter_map(|rule| rule.trailing).filter(|it| is_long[it.tail]);
    walks.extend(splits.flat_map(|it| [it.head, it.tail]));
    // Each state of each walk can have a finding, and so can the latest search.
    let sizes = walks.iter().map(|&it| contexts.search(contexts.starts[it].0).order.len());
    let findings = sizes.sum::<usize>() + members(&before_long_tail).len() + 1;
    let memory = Memory {
        lingering: order.iter().filter(|&&id| lingers(id)).count(),
        simple: members(&simple).len(),
        findings: if walks.is_empty() { 0 } else { findings.min(limits::FINDINGS) },
    };
    (memory, order)
}

/// Whether `context` can read more than a short rollback does.
fn can_be_long(contexts: &Dfa<ContextId>, context: ContextId) -> bool {
    let mut reached = contexts.starts[context].0.to_vec();
    for _ in 0..=LONG_ROLLBACK / MAX_CHAR_LEN {
        reached =
            reached.iter().flat_map(|&id| contexts.states[id].successors()).collect::<Vec<_>>();
        reached.sort_unstable();
        reached.dedup();
    }
    !reached.is_empty()
}

/// The states that a search can pass beyond its token: after a match, or on its way to a `reject`.
fn in_vain(
    states: &States,
    successors: &IdVec<StateId, Vec<StateId>>,
    prospects: &IdVec<StateId, Prospect>,
) -> StateSet {
    let may_fail: StateSet = states.iter().map(|state| !state.always_accepts()).collect();
    let matches = states.ids().filter(|&id| !states[id].accepts.is_empty());
    let doomed = states.ids().filter(|&id| prospects[id].is_doomed);
    let first = matches.flat_map(|id| successors[id].iter().copied()).chain(doomed);
    spread(first.collect::<Vec<_>>(), successors, &may_fail)
}

/// The states of `among` from which a search can go on among them without end, or come to one of `testing`.
fn reading_far(
    among: &StateSet,
    predecessors: &IdVec<StateId, Vec<StateId>>,
    testing: &[StateId],
) -> StateSet {
    let (mut far, mut exits) = (among.clone(), IdVec::filled(0usize, among.len()));
    testing.iter().for_each(|&id| exits[id] += 1);
    for id in members(among) {
        predecessors[id].iter().for_each(|&source| exits[source] += 1);
    }
    // Peel off the states that lead nowhere.
    let mut pending: Vec<_> = far.ids().filter(|&id| far[id] && exits[id] == 0).collect();
    while let Some(id) = pending.pop() {
        far[id] = false;
        for &source in &predecessors[id] {
            exits[source] -= 1;
            pending.extend((far[source] && exits[source] == 0).then_some(source));
        }
    }
    far
}

/// The states of `among` that cannot lead, among them, to a match with a condition.
fn simple(
    states: &States,
    among: &StateSet,
    predecessors: &IdVec<StateId, Vec<StateId>>,
) -> StateSet {
    let conditional: Vec<_> = states.ids().filter(|&id| !states[id].accepts.is_empty()).collect();
    let doubtful = spread(conditional, predecessors, among);
    among.ids().map(|id| among[id] && !doubtful[id]).collect()
}

/// The states of `within` that are `pending`, or that `edges` lead to from those.
fn spread(
    mut pending: Vec<StateId>,
    edges: &IdVec<StateId, Vec<StateId>>,
    within: &StateSet,
) -> StateSet {
    let mut reached = IdVec::filled(false, within.len());
    while let Some(id) = pending.pop() {
        if within[id] && !std::mem::replace(&mut reached[id], true) {
            pending.extend_from_slice(&edges[id]);
        }
    }
    reached
}

fn members(set: &StateSet) -> Vec<StateId> {
    set.ids().filter(|&id| set[id]).collect()
}
