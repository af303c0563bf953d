//! Encodes an NFA with marks, for the engine to simulate.

use std::collections::BTreeMap;

use lexgen_engine::tables::Simulation;

use crate::automata::alphabet::Alphabet;
use crate::automata::nfa::{Edge, Node, NodeId};
use crate::ir::boundary::{Boundaries, Boundary};
use crate::ir::id::{Id, IdVec};

/// An automaton that leaves the offset of mark `n` in register `Tagger::FIRST + n`.
#[derive(Clone, Debug)]
pub struct MarkedNfa {
    /// The automaton's size, and its first node.
    pub size: Simulation,
    /// The nodes and their tables, as [`Simulation`] describes them.
    pub cells: Vec<usize>,
}

impl MarkedNfa {
    pub(crate) fn new(
        (nodes, start): &(IdVec<NodeId, Node>, NodeId),
        marks: usize,
        alphabet: &Alphabet,
    ) -> Self {
        let (mut tables, mut known) = (Vec::new(), BTreeMap::new());
        let mut table = |holds: Vec<bool>| {
            *known.entry(holds).or_insert_with_key(|holds: &Vec<bool>| {
                tables.extend(holds.iter().map(|&it| usize::from(it)));
                tables.len() - holds.len()
            })
        };
        let classes = || 0..alphabet.classes.len();
        let mut read = BTreeMap::new();
        // A split has two ways, so one with more becomes a chain.
        let mut chains: Vec<[usize; 3]> = Vec::new();
        let mut encode = |node: &Node| match (&node.edge, node.edge.epsilon_targets()) {
            (&Edge::Read(set, next), _) => {
                let is_in = |class| alphabet.classes_in(set).iter().any(|it| it.contains(&class));
                let new = |_: &_| table([false].into_iter().chain(classes().map(is_in)).collect());
                [Simulation::READ, *read.entry(set).or_insert_with_key(new), next.index()]
            }
            (&Edge::Anchor(at, next), _) => {
                let places = Boundary::all().map(Into::into).chain([Boundaries::ALL]);
                let holds = places.map(|here| at & here != Boundaries::NONE);
                [Simulation::ANCHOR, table(holds.collect::<Vec<_>>()), next.index()]
            }
            (Edge::Mark(mark, next), _) => [Simulation::MARK, 1 + mark.index(), next.index()],
            (edge, []) => {
                let accepts = matches!(edge, Edge::Accept(_));
                let holds = [accepts].into_iter().chain(classes().map(|_| false));
                [Simulation::READ, table(holds.collect::<Vec<_>>()), 0]
            }
            (_, targets @ [first, ..]) => {
                let mut rest = targets[targets.len() - 1].index();
                for target in targets[1..].iter().rev().skip(1) {
                    chains.push([Simulation::SPLIT, rest, target.index()]);
                    rest = nodes.len() + chains.len() - 1;
                }
                [Simulation::SPLIT, rest, first.index()]
            }
        };
        let mut encoded: Vec<_> = nodes.iter().map(&mut encode).collect();
        encoded.append(&mut chains);
        let readers = encoded.iter().filter(|it| it[0] == Simulation::READ).count();
        let size = Simulation { first: start.index(), nodes: encoded.len(), readers, marks };
        let mut cells = encoded.into_flattened();
        cells.append(&mut tables);
        Self { size, cells }
    }
}
