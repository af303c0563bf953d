//! Marks the way of a text through a picture.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::{NodeIndex, Picture, Shape, start_label};
use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::{Dfa, StateId};
use crate::automata::nfa::{Edge, Nfa, NodeId};
use crate::ir::boundary::Boundary;
use crate::ir::grammar::{Grammar, StartId};
use crate::ir::unit::Unit;

/// What was read in the search for one token.
#[derive(Debug)]
pub struct Route {
    /// Where the search started.
    pub start_id: StartId,
    /// The units, those that were given back included.
    pub units: Vec<Unit>,
    /// The boundary before each unit, and that after the last.
    pub boundaries: Vec<Boundary>,
    /// The name of the rule that won.
    pub winner: Option<String>,
}

/// A state of an NFA, after so many units.
type Position = (NodeId, usize);

impl Picture {
    /// Marks the states that `route` passes, in the picture of `dfa`.
    pub fn mark_in_dfa(
        &mut self,
        grammar: &Grammar,
        alphabet: &Alphabet,
        dfa: &Dfa<StartId>,
        route: &Route,
    ) {
        let start = dfa.starts[route.start_id].at(route.boundaries[0]);
        let mut units = route.units.iter();
        let next =
            |&state: &StateId| Some(dfa.states[state].next[alphabet.class_of(*units.next()?)]);
        let states =
            std::iter::successors(Some(start), next).take_while(|&it| it != StateId::ERROR);
        self.mark(
            &start_label(grammar, route.start_id),
            &Vec::from_iter(states.map(NodeIndex::of_state)),
        );
    }

    /// Marks one way through the picture of `nfa`: to the winner's longest match, or else the way
    /// that reads the most.
    pub fn mark_in_nfa(&mut self, grammar: &Grammar, nfa: &Nfa<StartId>, route: &Route) {
        let starts = nfa.starts[route.start_id].iter().map(|&node| (node, 0));
        let mut parents: BTreeMap<Position, _> = starts.clone().map(|it| (it, None)).collect();
        let mut pending = VecDeque::from_iter(starts);
        while let Some(from @ (node, read)) = pending.pop_front() {
            let takes =
                |set| route.units.get(read).is_some_and(|&it| grammar.sets.all()[set].contains(it));
            let (targets, read) = match &nfa.nodes[node].edge {
                Edge::Read(set, next) if takes(*set) => (std::slice::from_ref(next), read + 1),
                Edge::Anchor(at, _) if !at.contains(route.boundaries[read]) => continue,
                edge => (edge.epsilon_targets(), read),
            };
            for &target in targets {
                parents.entry((target, read)).or_insert_with(|| {
                    pending.push_back((target, read));
                    Some(from)
                });
            }
        }
        let rank = |&(node, read): &Position| match nfa.nodes[node].edge {
            Edge::Accept(rule) => {
                (Some(&grammar.rules[rule].name) == route.winner.as_ref(), read, true)
            }
            _ => (false, read, false),
        };
        let end = parents.keys().copied().max_by_key(rank);
        let way = std::iter::successors(end, |position| parents[position]);
        let mut nodes = Vec::from_iter(way.map(|(node, _)| NodeIndex::in_nfa(nfa, node)));
        nodes.reverse();
        self.mark(&start_label(grammar, route.start_id), &nodes);
    }

    /// Drops all that is not marked.
    pub fn keep_marked(&mut self) {
        let kept = Vec::from_iter((0..self.nodes.len()).filter(|&it| self.nodes[it].is_marked));
        self.nodes.retain(|node| node.is_marked);
        self.edges.retain(|edge| edge.is_marked);
        for end in self.edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]) {
            end.0 = kept.partition_point(|&index| index < end.0);
        }
    }

    fn mark(&mut self, start_id: &str, nodes: &[NodeIndex]) {
        let start_id =
            self.nodes.iter().position(|it| it.shape == Shape::Start && it.label == start_id);
        let way = Vec::from_iter(start_id.into_iter().chain(nodes.iter().map(|node| node.0)));
        let steps = BTreeSet::from_iter(way.windows(2).map(|step| (step[0], step[1])));
        way.iter().for_each(|&index| self.nodes[index].is_marked = true);
        for edge in &mut self.edges {
            edge.is_marked = steps.contains(&(edge.from.0, edge.to.0));
        }
    }
}
