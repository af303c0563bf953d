//! What the first byte of a token tells, so that the usual ones enter no state.

use super::class_bytes::ClassBytes;
use super::keywords::KeywordTable;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::{Dfa, Start, StateId};
use crate::ir::grammar::{EntryId, Grammar, RuleId};
use crate::ir::id::IdVec;
use crate::ir::unit::{Unit, UnitSet};

/// What the next byte alone can tell in one entry.
#[derive(Clone, Debug, Default)]
pub struct Shortcuts {
    /// The bytes that any match starts with.
    pub starts: UnitSet,
    /// The bytes that start a silent skip which only more of them could extend.
    pub blanks: UnitSet,
    /// The bytes that are a whole token, which nothing could extend.
    pub singles: Vec<(Unit, RuleId)>,
    /// The other bytes that may start a silent skip.
    pub skip_starts: UnitSet,
}

/// The shortcuts of each entry.
pub(super) fn shortcuts(
    grammar: &Grammar,
    alphabet: &Alphabet,
    dfa: &Dfa<EntryId>,
    keywords: &[KeywordTable],
) -> IdVec<EntryId, Shortcuts> {
    let class_bytes = ClassBytes::new(alphabet);
    let leads_to_skip = leads_to(dfa, |rule| grammar.rules[rule].is_silent());
    let of_entry = |start: &Start| {
        let mut shortcuts = Shortcuts::default();
        let edges: Vec<_> =
            start.choices().iter().map(|choice| dfa.states[choice.0].edges()).collect();
        // An edge counts only if no anchor changes it.
        for (target, classes) in
            edges[0].iter().filter(|edge| edges.iter().all(|it| it.contains(edge)))
        {
            let Some(id) = dfa.states[*target].certain_winner() else { continue };
            let (rule, onward, bytes) = (
                &grammar.rules[id],
                dfa.states[*target].edges(),
                class_bytes.bytes(classes, false),
            );
            let is_more_of_the_same = |(next, more): &(StateId, Vec<ClassId>)| {
                next == target && more.iter().all(|class| classes.contains(class))
            };
            let needs_finishing =
                rule.moves_its_end() || keywords.iter().any(|table| table.host == id);
            if rule.is_silent() && !needs_finishing && onward.iter().all(is_more_of_the_same) {
                shortcuts.blanks = shortcuts.blanks.union(&bytes);
            } else if onward.is_empty() && !needs_finishing {
                shortcuts.singles.extend(bytes.units().map(|byte| (byte, id)));
            }
        }
        let to_skips = edges.iter().flatten().filter(|(target, _)| leads_to_skip[*target]);
        let classes: Vec<ClassId> = to_skips.flat_map(|(_, classes)| classes).copied().collect();
        shortcuts.skip_starts = class_bytes.first_bytes(&classes).minus(&shortcuts.blanks);
        let classes = Vec::from_iter(edges.iter().flatten().flat_map(|edge| &edge.1).copied());
        shortcuts.starts = class_bytes.first_bytes(&classes);
        shortcuts
    };
    dfa.starts.iter().map(of_entry).collect()
}

/// Leaves each of `entries` with only the shortcuts that hold in all of them.
pub(super) fn share(shortcuts: &mut IdVec<EntryId, Shortcuts>, entries: &[EntryId]) {
    let mut shared = shortcuts[entries[0]].clone();
    for own in entries[1..].iter().map(|&entry| &shortcuts[entry]) {
        let disputed = shared.blanks.minus(&own.blanks).union(&own.blanks.minus(&shared.blanks));
        shared.blanks = shared.blanks.minus(&disputed);
        shared.skip_starts = shared.skip_starts.union(&own.skip_starts).union(&disputed);
        shared.starts = shared.starts.union(&own.starts);
        shared.singles.retain(|single| own.singles.contains(single));
    }
    entries.iter().for_each(|&entry| shortcuts[entry] = shared.clone());
}

/// For each state, whether it accepts a rule for which `is_wanted`, or leads to one that does.
pub(super) fn leads_to(
    dfa: &Dfa<EntryId>,
    is_wanted: impl Fn(RuleId) -> bool,
) -> IdVec<StateId, bool> {
    let accepts = |&state: &StateId| dfa.states[state].accepts.iter().any(|it| is_wanted(it.rule));
    let mut pending: Vec<StateId> = dfa.states.ids().filter(accepts).collect();
    let (mut leads, predecessors) = (IdVec::filled(false, dfa.states.len()), dfa.predecessors());
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut leads[state], true) {
            pending.extend(&predecessors[state]);
        }
    }
    leads
}
