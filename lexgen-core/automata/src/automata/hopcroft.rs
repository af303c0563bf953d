//! Hopcroft's algorithm: DFA → minimal DFA, in O(k n log n) for n states and k classes.
//!
//! States start in one block for each way of accepting. A block `B` then *splits* every block
//! whose states differ in the classes that lead into `B`. When a block splits, just its smaller half
//! has to be tried as a new splitter, so no state is in more than log n splitters.

use std::collections::BTreeMap;

use crate::automata::dfa::{Accept, Dfa, StateId, States};
use crate::ir::id::{Id, IdVec, id_type};

/// The smallest automaton that accepts as `dfa` does.
///
/// States that can never accept become the error state. The others are numbered breadth first,
/// so equivalent automata give equal results.
pub fn minimize<E: Id>(dfa: &Dfa<E>) -> Dfa<E> {
    let (kept, rename) = equivalent_states(&dfa.states).representatives();
    let merged = dfa.rebuild(&kept, &rename);
    merged.reorder(&merged.search(merged.start_states()).order)
}

fn equivalent_states(states: &States) -> Partition {
    let incoming = incoming_edges(states);
    let mut partition = Partition::by_acceptance(states);
    // One block can be left out: whatever does not lead into the others leads into it.
    let mut splitters: Vec<_> = partition.blocks.ids().skip(1).collect();
    // For each state, the first and the end of each stretch that leads into the splitter.
    let mut ways_in: IdVec<StateId, Vec<[usize; 2]>> = IdVec::filled(Vec::new(), states.len());
    let mut sources = Vec::new();

    while let Some(splitter) = splitters.pop() {
        for &state in partition.members(splitter) {
            for &(source, classes) in &incoming[state] {
                if ways_in[source].is_empty() {
                    sources.push(source);
                }
                ways_in[source].push(classes);
            }
        }
        sources.retain(|&source| {
            // A state that is alone in its block cannot be split off.
            let is_alone = partition.members(partition.memberships[source].block).len() == 1;
            if is_alone {
                ways_in[source].clear()
            } else {
                join(&mut ways_in[source])
            }
            !is_alone
        });
        sources.sort_by_key(|&source| &ways_in[source]);
        for alike in sources.chunk_by(|&a, &b| ways_in[a] == ways_in[b]) {
            partition.split(alike, &mut splitters);
        }
        sources.drain(..).for_each(|source| ways_in[source].clear());
    }
    partition
}

fn incoming_edges(states: &States) -> IdVec<StateId, Vec<(StateId, [usize; 2])>> {
    let mut incoming: IdVec<StateId, Vec<_>> = IdVec::filled(Vec::new(), states.len());
    for (source, state) in states.entries() {
        for (classes, target) in state.next.stretches() {
            incoming[*target].push((source, [classes.start, classes.end]));
        }
    }
    incoming
}

/// Sorts `stretches`, and makes one of those that touch.
fn join(stretches: &mut Vec<[usize; 2]>) {
    stretches.sort_by_key(|stretch| stretch[0]);
    stretches.dedup_by(|next, kept| {
        let touches = kept[1] == next[0];
        if touches {
            kept[1] = next[1];
        }
        touches
    });
}

id_type! {
    /// A block of a partition.
    BlockId
}

/// The states, arranged so that each block is a slice.
struct Partition {
    states: Vec<StateId>,
    memberships: IdVec<StateId, Membership>,
    blocks: IdVec<BlockId, Block>,
}

#[derive(Clone, Copy)]
struct Membership {
    block: BlockId,
    index: usize,
}

/// `start..end` of [`Partition::states`]. During a split, the first `marked` are set apart.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

impl Partition {
    /// The first block holds the states that do not accept.
    fn by_acceptance(all: &States) -> Self {
        let mut groups: BTreeMap<&[Accept], Vec<StateId>> = BTreeMap::new();
        for (id, state) in all.entries() {
            groups.entry(&state.accepts).or_default().push(id);
        }
        let mut states = Vec::new();
        let mut memberships = IdVec::filled(Membership { block: BlockId(0), index: 0 }, all.len());
        let mut blocks = IdVec::default();
        for (_, group) in groups.iter() {
            let start = states.len();
            let block = blocks.push(Block { start, end: start + group.len(), marked: 0 });
            for &state in group {
                memberships[state] = Membership { block, index: states.len() };
                states.push(state);
            }
        }
        Self { states, memberships, blocks }
    }

    fn members(&self, block: BlockId) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates `chosen` from the other states. Each smaller half is a new block and splitter.
    fn split(&mut self, chosen: &[StateId], splitters: &mut Vec<BlockId>) {
        let mut touched = Vec::new();
        let states = self.states.as_mut_slice();
        for &state in chosen {
            let Membership { block: id, index } = self.memberships[state];
            let block = &mut self.blocks[id];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                touched.push(id);
            }
            let front = block.start + block.marked;
            block.marked += 1;
            let displaced = states[front];
            (states[front], states[index]) = (state, displaced);
            self.memberships[displaced].index = index;
            self.memberships[state].index = front;
        }
        for id in touched {
            let Block { start, end, marked } = self.blocks[id];
            let [front, back] = [(start, start + marked), (start + marked, end)]
                .map(|(start, end)| Block { start, end, marked: 0 });
            let (smaller, larger) =
                if 2 * marked <= end - start { (front, back) } else { (back, front) };
            self.blocks[id] = larger;
            if smaller.start < smaller.end {
                let new = self.blocks.push(smaller);
                for &state in &states[smaller.start..smaller.end] {
                    self.memberships[state].block = new;
                }
                splitters.push(new);
            }
        }
    }

    /// One state of each block, and for each state, the place of its block's among those.
    fn representatives(&self) -> (Vec<StateId>, IdVec<StateId, StateId>) {
        let mut kept = Vec::new();
        let mut merged: IdVec<BlockId, Option<StateId>> = IdVec::filled(None, self.blocks.len());
        let rename = self.memberships.entries().map(|(state, membership)| {
            *merged[membership.block].get_or_insert_with(|| {
                kept.push(state);
                StateId::new(kept.len() - 1)
            })
        });
        let rename = rename.collect();
        (kept, rename)
    }
}
