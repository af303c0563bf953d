//! Chooses the kind of each run, from the states around it.

use super::run::{RunKind, VectorTest};
use super::steps::{Arm, On, Split, Step, in_topological_order};
use crate::dfa::{Dfa, StateId};
use crate::grammar::ModeId;
use crate::id::IdVec;
use crate::unit::{Input, UnitSet};

/// Gives another kind to each plain run that gains by it.
pub(super) fn choose(steps: &mut IdVec<StateId, Step>, dfa: &Dfa<ModeId>, split: &Split) {
    mark_later_runs(steps);
    for state in dfa.states.ids() {
        if let Some((after_stop, second)) = closing_pair(state, &steps[state], dfa, split) {
            steps[state].run.iter_mut().for_each(|run| run.kind = RunKind::ToPair(second.clone()));
            // What that state would run over has been passed.
            steps[after_stop].run.iter_mut().for_each(|run| run.vector = None);
        }
    }
}

/// A cycle may go on for any distance, so it ends the search.
fn mark_later_runs(steps: &mut IdVec<StateId, Step>) {
    // For each state, the last run on one of the ways to it.
    let mut last_runs: IdVec<StateId, Option<UnitSet>> = IdVec::filled(None, steps.len());
    for component in in_topological_order(steps) {
        let [state] = component[..] else { continue };
        let (step, mut last) = (&mut steps[state], last_runs[state].take());
        if let Some(run) = &mut step.run {
            if last.as_ref() == Some(&run.members) {
                run.kind = RunKind::Later;
            }
            last = Some(run.members.clone());
        }
        let Some(last) = last else { continue };
        for arm in &step.arms {
            last_runs[arm.target] = Some(last.clone());
        }
    }
}

/// If one byte alone stops the run of `id`, and the state after that byte does just as `id` does
/// but for a few bytes: that state, and the test for those bytes.
fn closing_pair(
    id: StateId,
    step: &Step,
    dfa: &Dfa<ModeId>,
    split: &Split,
) -> Option<(StateId, VectorTest)> {
    let [Arm { on: On::Bytes(stop), target, .. }] = &step.arms[..] else { return None };
    let (state, after) = (&dfa.states[id], &dfa.states[*target]);
    let is_only_stop = stop.units().count() == 1
        && step.run.as_ref()?.members.union(stop) == Input::Bytes.universe();
    if !is_only_stop || !state.accepts.is_empty() || !after.accepts.is_empty() {
        return None;
    }
    let differing = state.next.ids().filter(|&class| state.next[class] != after.next[class]);
    let second = VectorTest::for_stops(&split.first_bytes(&Vec::from_iter(differing)));
    (second.terms.len() == 1).then_some((*target, second))
}
