//! Finds the runs that only a pair of bytes can end, as `*/` ends a comment.

use super::coded_state::{Arm, CodedState, On};
use super::run::VectorTest;
use crate::automata::dfa::{Dfa, StateId};
use crate::ir::grammar::StartId;
use crate::ir::id::IdVec;
use crate::ir::unit::UnitKind;
use crate::plan::class_bytes::ClassBytes;

/// Gives each such run the test for its second byte.
pub(super) fn mark(
    states: &mut IdVec<StateId, CodedState>,
    dfa: &Dfa<StartId>,
    class_bytes: &ClassBytes,
) {
    for state in dfa.states.ids() {
        if let Some((after_stop, second)) = closing_pair(state, &states[state], dfa, class_bytes) {
            states[state].run.iter_mut().for_each(|run| run.second = Some(second.clone()));
            // What that state would run over has been passed.
            states[after_stop].run.iter_mut().for_each(|run| run.vector = None);
        }
    }
}

/// If one byte alone stops the run of `id`, and the state after that byte does just as `id` does
/// but for a few bytes: that state, and the test for those bytes.
fn closing_pair(
    id: StateId,
    coded: &CodedState,
    dfa: &Dfa<StartId>,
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
    let second = VectorTest::for_stops(&class_bytes.first_bytes(&Vec::from_iter(differing)));
    (second.terms.len() == 1).then_some((*target, second))
}
