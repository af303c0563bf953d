//! Divides the first bytes among *routines*, the functions of the direct code.
//!
//! A small function needs few registers and saves none, which no hint could get from a large one.
//! So bytes share a routine only if they would otherwise need copies of many states.
//! Against one routine for all, that gains 11% on twitter.json.

use lexgen_engine::tables::MAX_ROUTINES;

use super::coded_state::{Arm, CodedState};
use super::short::Short;
use crate::automata::dfa::StateId;
use crate::ir::grammar::{ModeId, RuleId};
use crate::ir::id::IdVec;
use crate::ir::interner::Interner;
use crate::ir::unit::{Unit, UnitSet};

/// The bytes of one kind may copy this many states of others.
const MAX_COPIES: usize = 3;
/// So many routines may be short ones.
const MAX_SHORTS: usize = 12;

/// Some bytes of each mode.
pub type BytesByMode = IdVec<ModeId, UnitSet>;

/// The first bytes of the routines of states, and the short routines. Each of these has the index
/// of one of those.
pub(super) struct Division {
    pub routines: Vec<BytesByMode>,
    pub shorts: Vec<(BytesByMode, Short, usize)>,
}

/// Divides `bytes`. `starts` has the arms of each start state of each mode, and `is_host` tells
/// which rules host keywords.
pub(super) fn divide(
    states: &IdVec<StateId, CodedState>,
    starts: &IdVec<ModeId, Vec<Vec<Arm>>>,
    bytes: &BytesByMode,
    is_host: &dyn Fn(RuleId) -> bool,
) -> Division {
    // Bytes that lead to the same states are of one kind.
    let (mut kinds, mut uses) = (Interner::default(), Vec::new());
    for (mode, bytes) in bytes.entries() {
        for byte in bytes.units() {
            uses.push((mode, byte, kinds.index(targets(&starts[mode], byte))));
        }
    }
    let bytes_of = |is_wanted: &dyn Fn(usize) -> bool| {
        let mut units = vec![Vec::new(); bytes.len()];
        for &(mode, byte, _) in uses.iter().filter(|it| is_wanted(it.2)) {
            units[usize::from(mode.0)].push(byte);
        }
        BytesByMode::from_iter(units.into_iter().map(UnitSet::of))
    };
    let mut groups = group(states, &kinds.items);

    // A short routine starts after a byte that is sure to lead to one state.
    let kind_of = |state: StateId| kinds.items.iter().position(|targets| *targets == [state]);
    let sure = kinds.items.iter().filter(|targets| targets.len() == 1);
    let (mut free, mut shorts): (Vec<_>, _) =
        (sure.map(|targets| targets[0]).collect(), Vec::new());
    for state in free.clone() {
        let is_free = shorts.len() < MAX_SHORTS && free.contains(&state);
        let found = is_free.then(|| Short::new(states, state, &free, is_host));
        let Some((short, taken)) = found.flatten() else { continue };
        free.retain(|state| !taken.contains(state));
        let taken: Vec<_> = taken.into_iter().filter_map(kind_of).collect();
        taken.iter().for_each(|&kind| merge(&mut groups, kind, taken[0]));
        shorts.push((short, taken));
    }

    let mut labels = groups.clone();
    labels.sort_unstable();
    labels.dedup();
    // One is left for blanks.
    let last = MAX_ROUTINES - shorts.len() - 2;
    let index = |kind: usize| labels.binary_search(&groups[kind]).unwrap_or(0).min(last);
    Division {
        routines: (0..labels.len().min(last + 1))
            .map(|it| bytes_of(&|kind| index(kind) == it))
            .collect::<Vec<_>>(),
        shorts: (shorts.into_iter())
            .map(|(short, taken)| (bytes_of(&|kind| taken.contains(&kind)), short, index(taken[0])))
            .collect::<Vec<_>>(),
    }
}

/// Where `byte` leads from `starts`. The error state is among them unless that is sure, and the
/// byte a whole unit.
fn targets(starts: &[Vec<Arm>], byte: Unit) -> Vec<StateId> {
    let mut targets = Vec::new();
    for arms in starts {
        let mut is_sure = false;
        for arm in arms.iter().filter(|arm| arm.on.may_start_with(byte)) {
            targets.push(arm.target);
            is_sure = arm.on.bytes().is_some();
        }
        targets.extend((!is_sure).then_some(StateId::ERROR));
    }
    targets.sort_unstable();
    targets.dedup();
    targets
}

/// A label for each of `kinds`, the same for those that reach many of the same states.
fn group(states: &IdVec<StateId, CodedState>, kinds: &[Vec<StateId>]) -> Vec<usize> {
    let mut groups: Vec<_> = (0..kinds.len()).collect();
    let mut owners: IdVec<StateId, Option<usize>> = IdVec::filled(None, states.len());
    for (kind, targets) in kinds.iter().enumerate() {
        let (mut pending, mut shared) = (targets.clone(), Vec::new());
        let mut seen = IdVec::filled(false, states.len());
        while let Some(state) = pending.pop() {
            if !states[state].is_leaf() && !std::mem::replace(&mut seen[state], true) {
                shared.extend(owners[state]);
                owners[state].get_or_insert(kind);
                pending.extend(states[state].arms.iter().map(|arm| arm.target));
            }
        }
        shared.sort_unstable();
        let mut allowance = MAX_COPIES;
        for of_owner in shared.chunk_by(|a, b| a == b) {
            match allowance.checked_sub(of_owner.len()) {
                Some(rest) => allowance = rest,
                None => merge(&mut groups, kind, of_owner[0]),
            }
        }
    }
    groups
}

fn merge(groups: &mut [usize], one: usize, other: usize) {
    let (kept, dropped) = (groups[one].min(groups[other]), groups[one].max(groups[other]));
    if kept != dropped {
        groups.iter_mut().filter(|it| **it == dropped).for_each(|it| *it = kept);
    }
}
