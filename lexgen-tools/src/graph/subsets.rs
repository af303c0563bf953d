//! The states of the NFA that each state of the DFA stands for.

use std::collections::BTreeSet;

use lexgen_automata::automata::nfa::{Nfa, NodeId};
use lexgen_automata::ir::grammar::StartId;
use lexgen_automata::picture::NodeIndex;

/// The numbers of the states in the ε-closure of `kernel`, as in `{1, 4–7}`. After `max_parts`
/// numbers or ranges, the rest is left out.
pub(super) fn describe(nfa: &Nfa<StartId>, kernel: &[NodeId], max_parts: usize) -> String {
    let (mut closure, mut pending) = (BTreeSet::new(), kernel.to_vec());
    while let Some(id) = pending.pop() {
        if closure.insert(NodeIndex::in_nfa(nfa, id).number()) {
            pending.extend(nfa.nodes[id].edge.epsilon_targets());
        }
    }
    let numbers = Vec::from_iter(closure);
    let mut runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first}–{last}"),
        _ => Vec::from_iter(run.iter().map(usize::to_string)).join(", "),
    });
    let shown = Vec::from_iter(runs.by_ref().take(max_parts)).join(", ");
    format!("{{{shown}{}}}", if runs.next().is_some() { ", …" } else { "" })
}
