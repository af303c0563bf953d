//! The subset construction for an NFA with marks: Laurikari's tagged DFA.
//!
//! A state lists the NFA states in the order in which a backtracking matcher would try them. For
//! each it says which registers hold the offsets of the marks that its path has passed. The closure
//! is taken once the next unit is known, so a mark is noted only on the paths that go on.

use std::collections::{BTreeSet, HashMap};

use lexgen_engine::tables::Tagger;

use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::StateId;
use crate::automata::nfa::{Edge, Node, NodeId};
use crate::ir::boundary::{Boundaries, Boundary};
use crate::ir::id::{Id, IdVec};
use crate::ir::interner::Interner;
use crate::ir::limits::Budget;

/// A target register and a source.
pub type Move = (usize, usize);

/// The next state, and the moves that come before it.
pub type Step = (StateId, Vec<Move>);

/// An automaton that leaves the offset of mark `n` in register `Tagger::FIRST + n`.
#[derive(Clone, Debug)]
pub struct TaggedDfa {
    /// The kind of each boundary, and then that of a place where all anchors hold.
    pub kinds: Vec<usize>,
    /// For each state and kind: the step at the end of the match, and then that for each class.
    /// State 0 is the error, and state 1 the start.
    pub rows: IdVec<StateId, Vec<Step>>,
    /// How many registers it uses.
    pub registers: usize,
}

/// A path through the NFA: where it is, and the register of each mark.
type Thread = (NodeId, Vec<usize>);

/// The automaton of `nodes`, which have this many `marks`, unless it is over the `budget`.
pub(crate) fn determinize(
    (nodes, start): &(IdVec<NodeId, Node>, NodeId),
    marks: usize,
    alphabet: &Alphabet,
    budget: Budget,
) -> Option<TaggedDfa> {
    let (kinds, places) = kinds(nodes);
    let first = vec![(*start, vec![Tagger::UNSET; marks])];
    let mut states: IdVec<StateId, Vec<Thread>> = vec![Vec::new(), first.clone()].into();
    let mut ids = HashMap::from([(Vec::new(), StateId::ERROR), (first, StateId::new(1))]);
    let (mut rows, mut steps) = (IdVec::default(), 0);
    while let Some(kernel) = states.get(rows.len()).cloned() {
        let mut row: Vec<Step> = Vec::new();
        for &here in &places {
            let threads = close(nodes, &kernel, here, &mut steps);
            row.push(finish(nodes, &threads));
            let mut last = None;
            for class in 0..alphabet.classes.len() {
                let readers = readers(nodes, &threads, alphabet, class);
                steps += threads.len() + 1;
                if last.as_ref() == Some(&readers) {
                    row.push(row[row.len() - 1].clone());
                    continue;
                }
                let (next, moves) = renumber(&readers);
                steps += next.len() * marks;
                let id = *ids.entry(next).or_insert_with_key(|next| states.push(next.clone()));
                row.push((id, in_sequence(moves)));
                last = Some(readers);
            }
        }
        rows.push(row);
        if states.len() - 1 > budget.states || steps > budget.steps {
            return None;
        }
    }
    let used = states.iter().flatten().flat_map(|thread| &thread.1);
    let registers = used.fold(Tagger::FIRST + marks, |count, it| count.max(it + 1));
    Some(TaggedDfa { kinds, rows, registers })
}

/// [`TaggedDfa::kinds`], and a place of each kind. The same anchors hold at all places of one kind.
fn kinds(nodes: &[Node]) -> (Vec<usize>, Vec<Boundaries>) {
    let (mut outcomes, mut places) = (Interner::default(), Vec::new());
    let kind_of = |here: Boundaries| {
        let holds = |node: &Node| match node.edge {
            Edge::Anchor(at, _) => Some(at & here != Boundaries::NONE),
            _ => None,
        };
        let kind = outcomes.index(nodes.iter().filter_map(holds).collect::<Vec<_>>());
        places.extend((kind == places.len()).then_some(here));
        kind
    };
    let kinds: Vec<_> =
        Boundary::all().map(Into::into).chain([Boundaries::ALL]).map(kind_of).collect();
    (kinds, places)
}

/// The threads that read or accept next. Of two that meet, the preferred one goes on.
fn close(
    nodes: &IdVec<NodeId, Node>,
    kernel: &[Thread],
    here: Boundaries,
    steps: &mut usize,
) -> Vec<Thread> {
    let (mut threads, mut seen) = (Vec::new(), BTreeSet::new());
    let mut stack: Vec<_> = kernel.iter().rev().cloned().collect();
    while let Some((node, mut registers)) = stack.pop() {
        *steps += 1 + registers.len();
        match nodes[node].edge {
            _ if !seen.insert(node) => continue,
            Edge::Anchor(at, _) if at & here == Boundaries::NONE => continue,
            Edge::Read(..) | Edge::Accept(_) => threads.push((node, registers.clone())),
            Edge::Mark(mark, _) => registers[mark.index()] = Tagger::HERE,
            _ => {}
        }
        let targets = nodes[node].edge.epsilon_targets().iter().rev();
        stack.extend(targets.map(|&next| (next, registers.clone())));
    }
    threads
}

/// The step at the end of the match. Any state but the error means success.
fn finish(nodes: &IdVec<NodeId, Node>, threads: &[Thread]) -> Step {
    match threads.iter().find(|thread| matches!(nodes[thread.0].edge, Edge::Accept(_))) {
        Some((_, registers)) => (
            StateId::new(1),
            in_sequence((Tagger::FIRST..).zip(registers.iter().copied()).collect::<Vec<_>>()),
        ),
        None => (StateId::ERROR, Vec::new()),
    }
}

/// The threads that have read the class of this number.
fn readers<'a>(
    nodes: &IdVec<NodeId, Node>,
    threads: &'a [Thread],
    alphabet: &Alphabet,
    class: usize,
) -> Vec<(NodeId, &'a [usize])> {
    let (mut readers, mut seen) = (Vec::new(), BTreeSet::new());
    for (node, registers) in threads {
        let Edge::Read(set, next) = nodes[*node].edge else { continue };
        if alphabet.classes_in(set).iter().any(|it| it.contains(&class)) && seen.insert(next) {
            readers.push((next, &registers[..]));
        }
    }
    readers
}

/// Numbers the registers in the order of their first use, so that like states are equal.
///
/// Only the two ends of a lone group share registers. Were all marks at one offset to do so, each
/// group that may be empty would double the states.
fn renumber(threads: &[(NodeId, &[usize])]) -> (Vec<Thread>, Vec<Move>) {
    let mut sources = Interner::default();
    let threads = threads.iter().map(|&(node, registers)| {
        let new = |(mark, &old): (usize, &usize)| match old {
            Tagger::UNSET => old,
            _ => Tagger::FIRST + sources.index((old, if registers.len() > 2 { mark } else { 0 })),
        };
        (node, registers.iter().enumerate().map(new).collect::<Vec<_>>())
    });
    let threads: Vec<_> = threads.collect();
    (threads, (Tagger::FIRST..).zip(sources.items.iter().map(|it| it.0)).collect::<Vec<_>>())
}

/// Orders moves that are meant to happen at once, so that none overwrites the source of another.
fn in_sequence(mut pending: Vec<Move>) -> Vec<Move> {
    pending.retain(|(target, source)| target != source);
    let mut sequence = Vec::new();
    while let Some(&(first, _)) = pending.first() {
        match pending.iter().position(|&(target, _)| pending.iter().all(|it| it.1 != target)) {
            Some(free) => sequence.push(pending.remove(free)),
            None => {
                sequence.push((Tagger::SPARE, first));
                pending.iter_mut().filter(|it| it.1 == first).for_each(|it| it.1 = Tagger::SPARE);
            }
        }
    }
    sequence
}

#[cfg(test)]
mod tests {
    #[test]
    fn moves_in_sequence_do_what_they_would_at_once() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let sources = [(); 5].map(|()| rng.usize(3..8));
            let mut registers: [usize; 8] = std::array::from_fn(|index| index);
            for (target, source) in super::in_sequence((3..).zip(sources).collect()) {
                registers[target] = registers[source];
            }
            assert_eq!(registers[3..], sources);
        }
    }
}
