//! What the first byte of a token tells, so that the usual ones enter no state.

use lexgen_engine::tables::Lead;
use lexgen_engine::tables::code::Code;

use super::class_bytes::ClassBytes;
use super::keywords::KeywordTable;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::{Dfa, Start, StateId};
use crate::ir::grammar::{EntryId, Grammar, ModeId, RuleId};
use crate::ir::id::IdVec;
use crate::ir::unit::{Unit, UnitSet};

/// What the next byte alone can tell in one mode, whatever came last.
#[derive(Clone, Debug, Default)]
pub struct Shortcuts {
    /// The bytes that start a silent skip which only more of them could extend.
    pub blanks: UnitSet,
    /// The bytes that are a whole match, which nothing could extend.
    pub singles: Vec<(Unit, RuleId)>,
    /// The other bytes that a match may start with.
    pub others: UnitSet,
}

/// The shortcuts of each mode.
pub(super) fn shortcuts(
    grammar: &Grammar,
    class_bytes: &ClassBytes,
    dfa: &Dfa<EntryId>,
    keywords: &[KeywordTable],
    codes: &IdVec<RuleId, Code>,
) -> IdVec<ModeId, Shortcuts> {
    let of_mode = |mode| {
        let edges: Vec<_> =
            starts(grammar, dfa, mode).iter().map(|&it| dfa.states[it].edges()).collect();
        let mut shortcuts = Shortcuts::default();
        // An edge counts only if neither an anchor nor the last item changes it.
        for (target, classes) in
            edges[0].iter().filter(|edge| edges.iter().all(|it| it.contains(edge)))
        {
            let Some(id) = dfa.states[*target].certain_winner() else { continue };
            let (rule, onward) = (&grammar.rules[id], dfa.states[*target].edges());
            let bytes = class_bytes.bytes(classes, false);
            let is_more_of_the_same = |(next, more): &(StateId, Vec<ClassId>)| {
                next == target && more.iter().all(|class| classes.contains(class))
            };
            if rule.moves_its_end() || keywords.iter().any(|table| table.host == id) {
                continue;
            } else if rule.is_silent() && onward.iter().all(is_more_of_the_same) {
                shortcuts.blanks = shortcuts.blanks.union(&bytes);
            } else if onward.is_empty() && codes[id] < Lead::CODE_LIMIT {
                shortcuts.singles.extend(bytes.units().map(|byte| (byte, id)));
            }
        }
        let classes: Vec<_> = edges.iter().flatten().flat_map(|edge| &edge.1).copied().collect();
        let singles = UnitSet::of(shortcuts.singles.iter().map(|single| single.0));
        shortcuts.others =
            class_bytes.first_bytes(&classes).minus(&shortcuts.blanks.union(&singles));
        shortcuts
    };
    grammar.modes.ids().map(of_mode).collect()
}

/// The distinct states in which a search can start in `mode`.
pub(super) fn starts(grammar: &Grammar, dfa: &Dfa<EntryId>, mode: ModeId) -> Vec<StateId> {
    let mut states = Vec::new();
    for previous in grammar.previous.ids() {
        let Start(choices) = dfa.starts[grammar.entry(mode, previous)];
        for state in choices {
            if !states.contains(&state) {
                states.push(state);
            }
        }
    }
    states
}
