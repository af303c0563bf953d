//! The nondeterministic automaton.

use std::fmt;

use crate::automata::alphabet::ClassId;
use crate::ir::boundary::Boundaries;
use crate::ir::grammar::{ContextId, RuleId};
use crate::ir::id::{Id, IdVec, id_type};
use crate::ir::unit::SetId;

id_type! {
    /// A state of an [`Nfa`].
    NodeId
}

id_type! {
    /// One regex of a rule: its exception, its pattern, or its trailing context. These three
    /// are numbered in that order.
    PartId
}

id_type! {
    /// One end of a group, which is no fixed distance from an end of its pattern.
    MarkId
}

/// An automaton with ε-edges, and a list of start states for each start id `E`.
#[derive(Clone, Debug)]
pub struct Nfa<E> {
    /// The states.
    pub nodes: IdVec<NodeId, Node>,
    /// The regexes that the states come from.
    pub parts: IdVec<PartId, Part>,
    /// The nodes of each start, in the order of the parts.
    pub starts: IdVec<E, Vec<NodeId>>,
}

/// An [`Nfa`] without its starts. What works on this is compiled once for all kinds of starts.
#[derive(Clone, Copy)]
pub(crate) struct Graph<'a> {
    pub nodes: &'a IdVec<NodeId, Node>,
    pub parts: &'a IdVec<PartId, Part>,
}

impl<E> Nfa<E> {
    pub(crate) fn graph(&self) -> Graph<'_> {
        Graph { nodes: &self.nodes, parts: &self.parts }
    }
}

/// A state of an [`Nfa`].
#[derive(Clone, Debug)]
pub struct Node {
    /// How it is left.
    pub edge: Edge,
    /// The regex that it comes from.
    pub part: PartId,
}

/// What the states of one regex have in common.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    /// The rule that it belongs to.
    pub rule: RuleId,
    /// Whether its states have an order of preference, as in a backtracking matcher.
    pub is_lazy: bool,
    /// Through how many parents the modes that start it have the rule.
    pub generation: usize,
}

/// The way out of a [`Node`].
#[derive(Clone, Debug)]
pub enum Edge {
    /// Reads one unit of the set.
    Read(SetId, NodeId),
    /// ε-edges, the preferred one first.
    Split(Vec<NodeId>),
    /// An ε-edge that exists only at these boundaries.
    Anchor(Boundaries, NodeId),
    /// An ε-edge that notes the offset.
    Mark(MarkId, NodeId),
    /// The ε-edge at the end of a lazy regex. Taking it ends the less preferred paths.
    Commit(NodeId),
    /// An ε-edge that exists only while the same text does not also lead to `excluded`.
    Unless {
        /// The end of the rule's exception.
        excluded: NodeId,
        /// Where the edge leads.
        next: NodeId,
    },
    /// A state of the watch over a lazy rule's tests.
    Watch {
        /// What has to follow for it to hold.
        context: ContextId,
        /// The boundaries at which it holds already, which ends the less preferred paths.
        holds_at: Boundaries,
        /// Where each class leads.
        next: IdVec<ClassId, Option<NodeId>>,
    },
    /// The rule has matched.
    Accept(RuleId),
}

impl Edge {
    /// Where the ε-edges may lead.
    pub fn epsilon_targets(&self) -> &[NodeId] {
        match self {
            Self::Split(targets) => targets,
            Self::Anchor(_, next)
            | Self::Mark(_, next)
            | Self::Commit(next)
            | Self::Unless { next, .. } => std::slice::from_ref(next),
            Self::Read(..) | Self::Watch { .. } | Self::Accept(_) => &[],
        }
    }
}

impl<E: Id + fmt::Display> fmt::Display for Nfa<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list =
            |nodes: &[NodeId]| nodes.iter().map(NodeId::to_string).collect::<Vec<_>>().join(" ");
        for (start_id, starts) in self.starts.entries() {
            writeln!(f, "start {start_id}: {}", list(starts))?;
        }
        self.nodes.entries().try_for_each(|(id, node)| match &node.edge {
            Edge::Read(set, next) => writeln!(f, "{id}: set {set} -> {next}"),
            Edge::Split(targets) => writeln!(f, "{id}: ε -> {}", list(targets)),
            Edge::Anchor(at, next) => writeln!(f, "{id}: at {:#x} -> {next}", at.0),
            Edge::Mark(mark, next) => writeln!(f, "{id}: mark {mark} -> {next}"),
            Edge::Commit(next) => writeln!(f, "{id}: commit -> {next}"),
            Edge::Unless { excluded, next } => writeln!(f, "{id}: unless {excluded} -> {next}"),
            Edge::Watch { context, .. } => writeln!(f, "{id}: watch {context}"),
            Edge::Accept(rule) => writeln!(f, "{id}: accept {rule}"),
        })
    }
}
