//! The way of one token through an automaton, which may have only some of the lexer's rules.

use std::collections::{BTreeMap, VecDeque};

use lexgen_automata::automata::alphabet::Alphabet;
use lexgen_automata::automata::dfa::{Dfa, StateId};
use lexgen_automata::automata::nfa::{Edge, Nfa, NodeId};
use lexgen_automata::ir::boundary::Boundary;
use lexgen_automata::ir::grammar::{Circumstances, Grammar, StartId};
use lexgen_automata::ir::unit::Unit;
use lexgen_automata::picture::NodeIndex;
use lexgen_engine::tables::Dialects;

/// What was read in the search for one token.
#[derive(Debug)]
pub struct Route {
    /// The mode, the last item and all the flags when the search started.
    pub circumstances: Circumstances,
    /// The byte at which the search started, or 0 at the end of the text.
    pub first_byte: u8,
    /// The units, including those that were given back.
    pub units: Vec<Unit>,
    /// The boundary before each unit, and the one after the last unit.
    pub boundaries: Vec<Boundary>,
    /// The name of the rule that won.
    pub winner: Option<String>,
}

/// A state of an NFA, after so many units.
type Position = (NodeId, usize);

impl Route {
    /// Where the route enters the automata of `grammar`. With fewer rules, fewer flags may choose a
    /// start, so the id can differ from that in the whole lexer.
    pub(super) fn start_id(&self, grammar: &Grammar) -> StartId {
        let Circumstances { mode, previous, flags } = self.circumstances;
        let forks = grammar.forks().records(grammar.starts_per_dialect());
        let dialects = Dialects { forks: &forks, ..Dialects::EMPTY };
        dialects.start_id(grammar.start_id(mode, previous), self.first_byte, flags)
    }

    /// The start state and the state after each unit, for as long as `dfa` can follow.
    pub(super) fn in_dfa(
        &self,
        grammar: &Grammar,
        alphabet: &Alphabet,
        dfa: &Dfa<StartId>,
    ) -> Vec<StateId> {
        let start = dfa.starts[self.start_id(grammar)].at(self.boundaries[0]);
        let mut units = self.units.iter();
        let next =
            |&state: &StateId| Some(dfa.states[state].next[alphabet.class_of(*units.next()?)]);
        std::iter::successors(Some(start), next).take_while(|&it| it != StateId::ERROR).collect()
    }

    /// One way through `nfa`: to the winner's longest match, or else the way that reads the most.
    pub(super) fn in_nfa(&self, grammar: &Grammar, nfa: &Nfa<StartId>) -> Vec<NodeIndex> {
        let starts = nfa.starts[self.start_id(grammar)].iter().map(|&node| (node, 0));
        let mut parents: BTreeMap<Position, _> = starts.clone().map(|it| (it, None)).collect();
        let mut pending = VecDeque::from_iter(starts);
        while let Some(from @ (node, read)) = pending.pop_front() {
            let takes =
                |set| self.units.get(read).is_some_and(|&it| grammar.sets.all()[set].contains(it));
            let (targets, read) = match &nfa.nodes[node].edge {
                Edge::Read(set, next) if takes(*set) => (std::slice::from_ref(next), read + 1),
                Edge::Anchor(at, _) if !at.contains(self.boundaries[read]) => continue,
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
                (Some(&grammar.rules[rule].name) == self.winner.as_ref(), read, true)
            }
            _ => (false, read, false),
        };
        let end = parents.keys().copied().max_by_key(rank);
        let way = std::iter::successors(end, |position| parents[position]);
        let mut nodes = Vec::from_iter(way.map(|(node, _)| NodeIndex::in_nfa(nfa, node)));
        nodes.reverse();
        nodes
    }
}
