//! The ε-closure of a set of NFA states.

use crate::automata::dfa::Accept;
use crate::automata::nfa::{Edge, Graph, NodeId, PartId};
use crate::ir::boundary::Boundaries;
use crate::ir::grammar::Test;
use crate::ir::id::IdVec;

/// What can happen next, once all ε-edges are followed.
#[derive(Debug, Default)]
pub(crate) struct Closure {
    /// The states that read a unit. Those of a lazy part are in order of preference.
    pub reads: Vec<NodeId>,
    /// The rules that have matched, each with the tests that its watches add.
    pub accepts: Vec<Accept>,
    /// How many states were visited.
    pub cost: usize,
}

/// Computes closures, without clearing its marks between them.
pub(crate) struct ClosureFinder<'a> {
    nfa: Graph<'a>,
    round: u64,
    visited_in: IdVec<NodeId, u64>,
    committed_in: IdVec<PartId, u64>,
    ended_in: IdVec<PartId, u64>,
    stack: Vec<NodeId>,
}

impl<'a> ClosureFinder<'a> {
    pub fn new(nfa: Graph<'a>) -> Self {
        Self {
            nfa,
            round: 0,
            visited_in: IdVec::filled(0, nfa.nodes.len()),
            committed_in: IdVec::filled(0, nfa.parts.len()),
            ended_in: IdVec::filled(0, nfa.parts.len()),
            stack: Vec::new(),
        }
    }

    /// Follows ε-edges depth first, passing each anchor that holds somewhere in `here`.
    ///
    /// `kernel` is in the order of the parts, so an exception is decided before its rule asks.
    pub fn close(&mut self, kernel: &[NodeId], here: Boundaries) -> Closure {
        self.round += 1;
        let (mut closure, mut watches) = (Closure::default(), Vec::new());
        self.stack.extend(kernel.iter().rev().copied());
        while let Some(id) = self.stack.pop() {
            closure.cost += 1;
            if self.visited_in[id] == self.round {
                continue;
            }
            self.visited_in[id] = self.round;
            let node = &self.nfa.nodes[id];
            match node.edge {
                _ if self.ended_in[node.part] == self.round => {}
                Edge::Read(..) | Edge::Watch { .. } | Edge::Commit(_)
                    if self.committed_in[node.part] == self.round => {}
                Edge::Read(..) => closure.reads.push(id),
                Edge::Watch { holds_at, .. } if here & !holds_at == Boundaries::NONE => {
                    self.ended_in[node.part] = self.round;
                }
                Edge::Watch { context, .. } => {
                    watches.push((node.part, Test { context, expected: false }));
                    closure.reads.push(id);
                }
                Edge::Split(ref targets) => self.stack.extend(targets.iter().rev().copied()),
                Edge::Anchor(holds, _) if holds & here == Boundaries::NONE => {}
                Edge::Unless { excluded, .. } if self.visited_in[excluded] == self.round => {}
                Edge::Anchor(_, next) | Edge::Mark(_, next) | Edge::Unless { next, .. } => {
                    self.stack.push(next)
                }
                Edge::Commit(next) => {
                    self.committed_in[node.part] = self.round;
                    self.stack.push(next);
                }
                Edge::Accept(rule) => {
                    let own = watches.iter().filter(|watch| watch.0 == node.part);
                    let tests: Vec<_> = own.map(|watch| watch.1).collect();
                    let generation = self.nfa.parts[node.part].generation;
                    closure.accepts.push(Accept { rule, at: Boundaries::ALL, tests, generation });
                }
            }
        }
        closure
    }
}

/// For each state, whether its closure may depend on the boundary.
pub(crate) fn reaches_anchor(nfa: Graph<'_>) -> IdVec<NodeId, bool> {
    let mut reaches = IdVec::filled(false, nfa.nodes.len());
    let is_anchor = |&id: &NodeId| match nfa.nodes[id].edge {
        Edge::Watch { holds_at, .. } => ![Boundaries::NONE, Boundaries::ALL].contains(&holds_at),
        ref edge => matches!(edge, Edge::Anchor(..)),
    };
    let mut pending: Vec<_> = nfa.nodes.ids().filter(is_anchor).collect();
    if pending.is_empty() {
        return reaches;
    }
    let mut sources: IdVec<NodeId, Vec<NodeId>> = IdVec::filled(Vec::new(), nfa.nodes.len());
    for (id, node) in nfa.nodes.entries() {
        node.edge.epsilon_targets().iter().for_each(|&target| sources[target].push(id));
    }
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut reaches[id], true) {
            pending.extend_from_slice(&sources[id]);
        }
    }
    reaches
}
