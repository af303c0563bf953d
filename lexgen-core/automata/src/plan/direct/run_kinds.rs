//! Chooses the kind of each run, from the states around it.

use super::coded_state::{Arm, CodedState, On, in_topological_order};
use super::run::{RunKind, VectorTest};
use crate::automata::dfa::{Dfa, StateId};
use crate::ir::grammar::EntryId;
use crate::ir::id::IdVec;
use crate::ir::unit::{UnitKind, UnitSet};
use crate::plan::class_bytes::ClassBytes;

/// Gives another kind to each plain run that gains by it.
pub(super) fn choose(
    states: &mut IdVec<StateId, CodedState>,
    dfa: &Dfa<EntryId>,
    class_bytes: &ClassBytes,
) {
    mark_later_runs(states);
    for state in dfa.states.ids() {
        if let Some((after_stop, second)) = closing_pair(state, &states[state], dfa, class_bytes) {
            states[state].run.iter_mut().for_each(|run| run.kind = RunKind::ToPair(second.clone()));
            // What that state would run over has been passed.
            states[after_stop].run.iter_mut().for_each(|run| run.vector = None);
        } else if let Some(kind) = last_byte(&states[state], states) {
            states[state].run.iter_mut().for_each(|run| run.kind = kind.clone());
        }
    }
}

/// A cycle may go on for any distance, so it ends the search.
fn mark_later_runs(states: &mut IdVec<StateId, CodedState>) {
    // For each state, the last run on one of the ways to it.
    let mut last_runs: IdVec<StateId, Option<UnitSet>> = IdVec::filled(None, states.len());
    for component in in_topological_order(states) {
        let [state] = component[..] else { continue };
        let (coded, mut last) = (&mut states[state], last_runs[state].take());
        if let Some(run) = &mut coded.run {
            if last.as_ref() == Some(&run.members) {
                run.kind = RunKind::Later;
            }
            last = Some(run.members.clone());
        }
        let Some(last) = last else { continue };
        for arm in &coded.arms {
            last_runs[arm.target] = Some(last.clone());
        }
    }
}

/// If one byte alone stops the run of `id`, and the state after that byte does just as `id` does
/// but for a few bytes: that state, and the test for those bytes.
fn closing_pair(
    id: StateId,
    coded: &CodedState,
    dfa: &Dfa<EntryId>,
    class_bytes: &ClassBytes,
) -> Option<(StateId, VectorTest)> {
    let [Arm { on: On::Bytes(stop), target, .. }] = &coded.arms[..] else { return None };
    let (state, after) = (&dfa.states[id], &dfa.states[*target]);
    let is_only_stop = stop.units().count() == 1
        && coded.run.as_ref()?.members.union(stop) == UnitKind::Bytes.universe();
    if !is_only_stop || !state.accepts.is_empty() || !after.accepts.is_empty() {
        return None;
    }
    let differing =
        state.next.classes(|_| true).filter(|&class| state.next[class] != after.next[class]);
    let second = VectorTest::for_stops(&class_bytes.first_bytes(&differing.collect::<Vec<_>>()));
    (second.terms.len() == 1).then_some((*target, second))
}

/// The kind for a run with several stops, of which one leads to a token that is then complete.
fn last_byte(coded: &CodedState, states: &IdVec<StateId, CodedState>) -> Option<RunKind> {
    let mut to_leaves = coded.arms.iter().filter(|arm| states[arm.target].is_leaf());
    let (arm, test) = (to_leaves.next()?, coded.run.as_ref()?.vector.as_ref()?);
    let fits = test.is_negated && test.terms.len() > 1 && coded.accepts.is_empty();
    match arm.on.bytes()?.ranges() {
        &[(byte, last)] if byte == last && fits && to_leaves.next().is_none() => {
            Some(RunKind::ToLast(byte as u8, arm.target))
        }
        _ => None,
    }
}
