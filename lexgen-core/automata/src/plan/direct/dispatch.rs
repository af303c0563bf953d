//! How a routine gets from a start and a boundary to its first state.

use super::coded_state::{Arm, CodedState, On};
use super::rollback::Fallback;
use super::routines::BytesByMode;
use crate::automata::dfa::{Dfa, Start, StateId};
use crate::ir::grammar::{Grammar, StartId};
use crate::ir::id::{Id, IdVec};
use crate::ir::unit::{UnitKind, UnitSet};

/// How the first state is chosen.
#[derive(Clone, Debug)]
pub enum Dispatch {
    /// All first bytes lead to this state, so the routine starts there, after its first byte.
    Past(StateId),
    /// The routine starts before its first byte, in the state that each of some starts has.
    Before(Vec<(Vec<StartId>, Start)>),
}

impl Dispatch {
    /// The entry into the routine for `bytes`. It adds copies of the starts to `states`, with only the arms
    /// for those. A start state may be entered again later, so it cannot lose any itself.
    pub(super) fn new(
        grammar: &Grammar,
        dfa: &Dfa<StartId>,
        bytes: &BytesByMode,
        states: &mut IdVec<StateId, CodedState>,
    ) -> Self {
        let (first_copy, mut starts) = (states.len(), Vec::<(Vec<StartId>, Start)>::new());
        let modes = dfa.starts.ids().map(|start_id| (start_id, grammar.mode_of(start_id)));
        for (start_id, mode) in modes.filter(|it| !bytes[it.1].is_empty()) {
            let (mut start, mut last) = (dfa.starts[start_id].clone(), None);
            for state in &mut start.0 {
                let known = last.filter(|&(original, _)| original == *state);
                let (_, copy) =
                    *last.insert(known.unwrap_or_else(|| {
                        (*state, copy(states, first_copy, *state, &bytes[mode]))
                    }));
                *state = copy;
            }
            match starts.iter_mut().find(|known| known.1 == start) {
                Some((start_ids, _)) => start_ids.push(start_id),
                None => starts.push((vec![start_id], start)),
            }
        }
        let copies: Vec<_> = (first_copy..states.len()).map(StateId::new).collect();
        if let [only] = copies[..] {
            match &mut states[only].arms[..] {
                [Arm { on: On::Bytes(_), target, .. }] => return Self::Past(*target),
                arms => _ = widen_last(arms),
            }
        }
        Self::Before(starts)
    }

    /// The states that it goes to, each as often as it does.
    pub fn first_states(&self) -> Vec<StateId> {
        match self {
            Self::Past(state) => vec![*state],
            Self::Before(starts) => {
                starts.iter().flat_map(|it| it.1.choices()).map(|it| it.0).collect()
            }
        }
    }
}

/// A state from `first_copy` on that has the arms of `start` for `bytes`.
fn copy(
    states: &mut IdVec<StateId, CodedState>,
    first_copy: usize,
    start: StateId,
    bytes: &UnitSet,
) -> StateId {
    let mut arms = states[start].first_arms(start);
    arms.retain_mut(|arm| match &mut arm.on {
        On::Bytes(own) => {
            *own = own.intersection(bytes);
            !own.is_empty()
        }
        On::AnyWide | On::Wide(_) => bytes.contains(0x80),
    });
    let known = (first_copy..states.len()).map(StateId::new).find(|&it| states[it].arms == arms);
    known.unwrap_or_else(|| {
        states.push(CodedState {
            run: None,
            accepts: Vec::new(),
            arms,
            fallback: Fallback::Nothing,
        })
    })
}

/// Gives the last of `arms` the bytes that never come to their routine, so that it needs no test.
fn widen_last(arms: &mut [Arm]) -> Option<()> {
    let (last, others) = arms.split_last_mut()?;
    let mut rest = last.on.bytes().and(Some(UnitKind::Bytes.universe()))?;
    for arm in others {
        rest = rest.minus(arm.on.bytes()?);
    }
    last.on = On::Bytes(rest);
    Some(())
}
