//! How a routine gets from an entry and a boundary to its first state.
//!
//! Most bytes lead to the same state whatever the anchors say, and at all entries. Those are tried
//! first. The processor then need not wait for the boundary, or for the entry, which is known only
//! once the last token's keyword has been looked up.

use super::coded_state::{Arm, CodedState, On};
use super::rollback::Fallback;
use super::routines::BytesByMode;
use crate::automata::dfa::{Dfa, Start, StateId};
use crate::ir::grammar::{EntryId, Grammar};
use crate::ir::id::{Id, IdVec};
use crate::ir::unit::{UnitKind, UnitSet};

/// How the first state is chosen.
#[derive(Clone, Debug)]
pub enum Dispatch {
    /// All first bytes lead to this state, so the routine starts there, after its first byte.
    Past(StateId),
    /// It starts before its first byte.
    Before {
        /// A state with the arms that all start states have in common.
        common: Option<StateId>,
        /// Where some entries start, for any other unit.
        starts: Vec<(Vec<EntryId>, Start)>,
    },
}

impl Dispatch {
    /// That of the routine for `bytes`. It adds copies of the starts to `states`, with only the arms
    /// for those. A start state may be entered again later, so it cannot lose any itself.
    pub(super) fn new(
        grammar: &Grammar,
        dfa: &Dfa<EntryId>,
        bytes: &BytesByMode,
        states: &mut IdVec<StateId, CodedState>,
    ) -> Self {
        let (first_copy, mut starts) = (states.len(), Vec::<(Vec<EntryId>, Start)>::new());
        for (entry, &(mode, _)) in
            grammar.entries().entries().filter(|it| !bytes[it.1.0].is_empty())
        {
            let (mut start, mut last) = (dfa.starts[entry].clone(), None);
            for state in &mut start.0 {
                let known = last.filter(|&(original, _)| original == *state);
                let (_, copy) =
                    *last.insert(known.unwrap_or_else(|| {
                        (*state, copy(states, first_copy, *state, &bytes[mode]))
                    }));
                *state = copy;
            }
            match starts.iter_mut().find(|known| known.1 == start) {
                Some((entries, _)) => entries.push(entry),
                None => starts.push((vec![entry], start)),
            }
        }
        let copies: Vec<_> = (first_copy..states.len()).map(StateId::new).collect();
        if let [only] = copies[..] {
            match &mut states[only].arms[..] {
                [Arm { on: On::Bytes(_), target, .. }] => return Self::Past(*target),
                arms => _ = widen_last(arms),
            }
        }
        Self::Before { common: take_common_arms(states, &copies), starts }
    }

    /// The states that it goes to, each as often as it does.
    pub fn first_states(&self) -> Vec<StateId> {
        match self {
            Self::Past(state) => vec![*state],
            Self::Before { common, starts } => {
                let choices = starts.iter().flat_map(|it| it.1.choices());
                common.iter().copied().chain(choices.map(|it| it.0)).collect::<Vec<_>>()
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

/// Moves what all of `starts` do alike into a new state.
fn take_common_arms(
    states: &mut IdVec<StateId, CodedState>,
    starts: &[StateId],
) -> Option<StateId> {
    if starts.len() < 2 {
        return None;
    }
    let mut common = states[starts[0]].clone();
    for &start in &starts[1..] {
        let arms = &states[start].arms;
        let shared = |arm: &Arm| arms.iter().find_map(|other| intersection(arm, other));
        common.arms = common.arms.iter().filter_map(shared).collect::<Vec<_>>();
    }
    for &start in starts {
        states[start].arms.retain_mut(|arm| !common.arms.iter().any(|it| take_away(arm, it)));
    }
    (!common.arms.is_empty()).then(|| states.push(common))
}

fn intersection(arm: &Arm, other: &Arm) -> Option<Arm> {
    let on = match (&arm.on, &other.on) {
        _ if (arm.target, arm.saves) != (other.target, other.saves) => return None,
        (On::Bytes(own), On::Bytes(others)) => {
            On::Bytes(Some(own.intersection(others)).filter(|it| !it.is_empty())?)
        }
        (own, others) => (own == others).then(|| own.clone())?,
    };
    Some(Arm { on, ..*arm })
}

/// Removes the units of `taken` from `arm`, and says whether none are left.
fn take_away(arm: &mut Arm, taken: &Arm) -> bool {
    match (&mut arm.on, &taken.on) {
        (On::Bytes(own), On::Bytes(taken)) => {
            *own = own.minus(taken);
            own.is_empty()
        }
        (own, taken) => own == taken,
    }
}
