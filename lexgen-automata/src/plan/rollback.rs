//! What the scanner falls back on when a state has no edge for the next unit.

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::{Dfa, StateId};
use crate::ir::grammar::{EntryId, RuleId};
use crate::ir::id::IdVec;
use crate::ir::sorted::sort_by_key;
use crate::ir::unit::UnitKind;
use crate::ir::vecs::{CollectVec, PushAll};

/// A match at most this many bytes back is found by subtraction, without being saved.
const MAX_DISTANCE: usize = 8;

/// The longest match so far, as far as the state alone tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fallback {
    /// There is none.
    Nothing,
    /// It is of this rule, and ended a fixed number of bytes ago.
    Fixed {
        /// The rule.
        rule: RuleId,
        /// The number of bytes.
        distance: usize,
    },
    /// It depends on the path, so the scanner has to save it.
    Saved,
}

/// The fallback of each state: a forward data-flow analysis, in which paths that disagree
/// make [`Fallback::Saved`].
pub fn fallbacks(dfa: &Dfa<EntryId>, alphabet: &Alphabet) -> IdVec<StateId, Fallback> {
    let is_one_byte = |class: &ClassId| {
        alphabet.unit_kind == UnitKind::Bytes
            || alphabet.classes[*class].ranges().iter().all(|r| r.1 < 0x80)
    };
    let mut known: IdVec<StateId, Option<Fallback>> = IdVec::filled(None, dfa.states.len());
    let mut arrivals = dfa.start_states().map(|start| (start, Fallback::Nothing)).collect_vec();
    while let Some((id, arriving)) = arrivals.pop() {
        let state = &dfa.states[id];
        let fallback = match state.certain_winner() {
            Some(rule) => Fallback::Fixed { rule, distance: 0 },
            None if state.accepts.is_empty() && known[id].is_none_or(|k| k == arriving) => arriving,
            None => Fallback::Saved,
        };
        if known[id].replace(fallback) == Some(fallback) {
            continue;
        }
        arrivals.push_all(state.edges().into_iter().map(|(next, classes)| match fallback {
            Fallback::Fixed { rule, distance }
                if distance < MAX_DISTANCE && classes.iter().all(is_one_byte) =>
            {
                (next, Fallback::Fixed { rule, distance: distance + 1 })
            }
            Fallback::Nothing => (next, Fallback::Nothing),
            _ => (next, Fallback::Saved),
        }));
    }
    known.iter().map(|fallback| fallback.unwrap_or(Fallback::Nothing)).collect()
}

/// The states in which a scan that has passed a match can go on without end and find no other.
///
/// Only these can make the scanner read the same text again and again, so only these need to be
/// remembered as dead ends.
pub fn lingering_states(dfa: &Dfa<EntryId>) -> IdVec<StateId, bool> {
    let may_fail: IdVec<StateId, bool> = dfa.states.iter().map(|s| !s.always_accepts()).collect();
    let mut lingers = IdVec::filled(false, dfa.states.len());
    let mut pending =
        dfa.states.ids().filter(|&id| !dfa.states[id].accepts.is_empty()).collect_vec();
    while let Some(id) = pending.pop() {
        for next in dfa.states[id].successors() {
            if may_fail[next] && !std::mem::replace(&mut lingers[next], true) {
                pending.push(next);
            }
        }
    }

    // Peel off the states that lead to no other such state. What remains can reach a cycle.
    let predecessors = dfa.predecessors();
    let mut exits = IdVec::filled(0usize, dfa.states.len());
    for id in lingers.ids().filter(|&id| lingers[id]) {
        predecessors[id].iter().for_each(|&source| exits[source] += 1);
    }
    pending.push_all(lingers.ids().filter(|&id| lingers[id] && exits[id] == 0));
    while let Some(id) = pending.pop() {
        lingers[id] = false;
        for &source in &predecessors[id] {
            exits[source] -= 1;
            if lingers[source] && exits[source] == 0 {
                pending.push(source);
            }
        }
    }
    lingers
}

/// For each state, the rule that the fewest further units would complete.
pub fn nearest_rules(dfa: &Dfa<EntryId>) -> IdVec<StateId, Option<RuleId>> {
    let mut nearest: IdVec<StateId, Option<RuleId>> =
        dfa.states.iter().map(|state| state.accepts.first().map(|accept| accept.rule)).collect();
    let mut queue = nearest.ids().filter(|&id| nearest[id].is_some()).collect_vec();
    sort_by_key(&mut queue, |&id| nearest[id]);
    let predecessors = dfa.predecessors();
    let mut done = 0;
    while let Some(&id) = queue.get(done) {
        for &source in &predecessors[id] {
            if nearest[source].is_none() {
                nearest[source] = nearest[id];
                queue.push(source);
            }
        }
        done += 1;
    }
    nearest
}
