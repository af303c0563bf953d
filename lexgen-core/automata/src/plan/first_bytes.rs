//! What the first byte of a token tells, so that the usual ones enter no state.

use lexgen_engine::tables::FirstByte;
use lexgen_engine::tables::code::Code;

use super::class_bytes::ClassBytes;
use super::keywords::KeywordTable;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::{Dfa, Start, StateId};
use crate::ir::grammar::{Grammar, ModeId, RuleId, StartId};
use crate::ir::id::IdVec;
use crate::ir::unit::{Unit, UnitSet};

/// What the next byte alone can tell in one mode, whatever came last and whatever the flags.
#[derive(Clone, Debug, Default)]
pub struct FirstBytes {
    /// The bytes that start a silent skip which only more of them could extend.
    pub blanks: UnitSet,
    /// The bytes that are a whole match, which nothing could extend.
    pub whole: Vec<(Unit, RuleId)>,
    /// The other bytes that a match may start with.
    pub others: UnitSet,
}

/// What the first byte tells in each mode.
pub(super) fn of_each_mode(
    grammar: &Grammar,
    class_bytes: &ClassBytes,
    dfa: &Dfa<StartId>,
    keywords: &[KeywordTable],
    codes: &IdVec<RuleId, Code>,
) -> IdVec<ModeId, FirstBytes> {
    let of_mode = |mode| {
        let edges: Vec<_> =
            starts(grammar, dfa, mode).iter().map(|&it| dfa.states[it].edges()).collect();
        let mut first_bytes = FirstBytes::default();
        // An edge counts only if no anchor, flag or last item changes it.
        for (target, classes) in
            edges[0].iter().filter(|edge| edges.iter().all(|it| it.contains(edge)))
        {
            let Some(id) = dfa.states[*target].certain_winner() else { continue };
            let (rule, onward) = (&grammar.rules[id], dfa.states[*target].edges());
            let bytes = class_bytes.bytes(classes, false);
            let is_more_of_the_same = |(next, more): &(StateId, Vec<ClassId>)| {
                next == target && more.iter().all(|class| classes.contains(class))
            };
            if rule.moves_its_end()
                || rule.gate.is_some()
                || keywords.iter().any(|table| table.host == id)
            {
                continue;
            } else if rule.is_silent() && onward.iter().all(is_more_of_the_same) {
                first_bytes.blanks = first_bytes.blanks.union(&bytes);
            } else if onward.is_empty() && codes[id] < FirstByte::CODE_LIMIT {
                first_bytes.whole.extend(bytes.units().map(|byte| (byte, id)));
            }
        }
        let classes: Vec<_> = edges.iter().flatten().flat_map(|edge| &edge.1).copied().collect();
        let whole = UnitSet::of(first_bytes.whole.iter().map(|it| it.0));
        first_bytes.others =
            class_bytes.first_bytes(&classes).minus(&first_bytes.blanks.union(&whole));
        first_bytes
    };
    grammar.modes.ids().map(of_mode).collect()
}

/// The distinct states in which a search can start in `mode`.
pub(super) fn starts(grammar: &Grammar, dfa: &Dfa<StartId>, mode: ModeId) -> Vec<StateId> {
    let mut states = Vec::new();
    for (_, &Start(choices)) in dfa.starts.entries().filter(|it| grammar.mode_of(it.0) == mode) {
        for state in choices {
            if !states.contains(&state) {
                states.push(state);
            }
        }
    }
    states
}
