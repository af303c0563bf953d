//! How direct code gets from an entry and a boundary to the first state.
//!
//! Most bytes lead to the same state whatever the anchors say, and in entries that are much alike.
//! Those are tried first. The processor then need not wait for the boundary, or for the entry, which
//! is known only once the last token's keyword has been looked up.

use super::coded_state::{Arm, CodedState, On};
use crate::automata::dfa::{Dfa, Start, StateId};
use crate::ir::grammar::{EntryId, Grammar, ModeChange, ModeId, PreviousId};
use crate::ir::id::{Id, IdVec};

/// How the first state is chosen at some entries.
#[derive(Clone, Debug)]
pub struct Dispatch {
    /// A state with the arms that all of their start states have in common.
    pub common: Option<StateId>,
    /// Where each of the entries starts, for any other unit.
    pub starts: Vec<(EntryId, Start)>,
}

/// `Initial`, and the modes in which three quarters of the first units lead where they do there.
/// Only a rule that switches is likely to change the mode at most tokens.
pub(super) fn like_initial(grammar: &Grammar, dfa: &Dfa<EntryId>) -> Vec<ModeId> {
    if !grammar.rules.iter().any(|rule| matches!(rule.mode_change, Some(ModeChange::Switch(_)))) {
        return vec![ModeId::INITIAL];
    }
    let row = |mode| &dfa.states[dfa.starts[grammar.entry(mode, PreviousId::OTHER)].0[0]].next;
    let is_alike = |&mode: &ModeId| {
        let pairs = row(mode).iter().zip(row(ModeId::INITIAL).iter());
        let pairs = pairs.filter(|&pair| pair != (StateId::ERROR, StateId::ERROR));
        4 * pairs.clone().filter(|(a, b)| a == b).count() >= 3 * pairs.count()
    };
    // The engine has the set in one word.
    grammar.modes.ids().take(u64::BITS as usize).filter(is_alike).collect()
}

/// The entries of the modes that are `alike`, and then those of each other mode.
pub(super) fn groups(grammar: &Grammar, alike: &[ModeId]) -> Vec<Vec<EntryId>> {
    let others = grammar.modes.ids().filter(|mode| !alike.contains(mode)).map(|mode| vec![mode]);
    let entries = |modes: Vec<ModeId>| {
        let of_mode = |&mode| grammar.previous.ids().map(move |it| grammar.entry(mode, it));
        modes.iter().flat_map(of_mode).collect()
    };
    std::iter::once(alike.to_vec()).chain(others).map(entries).collect()
}

/// One dispatch for each of `groups`. Their states are added to `states`, with only the arms that
/// are `wanted`.
pub(super) fn dispatches(
    dfa: &Dfa<EntryId>,
    groups: &[Vec<EntryId>],
    states: &mut IdVec<StateId, CodedState>,
    wanted: impl Fn(EntryId, &Arm) -> bool,
) -> Vec<Dispatch> {
    let dispatch = |entries: &Vec<EntryId>| {
        // A start state may be entered again later, so only a copy of it can lose arms.
        let first_copy = states.len();
        let starts = Vec::from_iter(entries.iter().map(|&entry| {
            let mut copies = dfa.starts[entry].clone();
            for (state, _) in dfa.starts[entry].choices() {
                let mut coded = states[state].clone();
                coded.arms.retain(|arm| coded.run.is_some() || wanted(entry, arm));
                let copy = states.push(coded);
                copies.0.iter_mut().filter(|it| **it == state).for_each(|it| *it = copy);
            }
            (entry, copies)
        }));
        let copies = Vec::from_iter((first_copy..states.len()).map(StateId::new));
        Dispatch { common: take_common_arms(states, &copies), starts }
    };
    groups.iter().map(dispatch).collect()
}

/// Moves what all of `starts` do alike into a new state.
fn take_common_arms(
    states: &mut IdVec<StateId, CodedState>,
    starts: &[StateId],
) -> Option<StateId> {
    if starts.len() < 2 || starts.iter().any(|&start| states[start].run.is_some()) {
        return None;
    }
    let mut common = states[starts[0]].clone();
    for &start in &starts[1..] {
        let arms = &states[start].arms;
        let shared = |arm: &Arm| arms.iter().find_map(|other| intersection(arm, other));
        common.arms = common.arms.iter().filter_map(shared).collect();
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
            On::Bytes(Some(own.minus(&own.minus(others))).filter(|it| !it.is_empty())?)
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
