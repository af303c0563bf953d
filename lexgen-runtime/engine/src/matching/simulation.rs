//! Finds groups by following all paths of an NFA at once, as Pike's machine does.

use core::ops::Range;

use crate::tables::{ClassId, Id, Simulation, Tables, Tagger};
use crate::text::{Boundary, Text};

/// What a register holds for a group that has taken no part.
pub const NO_OFFSET: usize = usize::MAX;

/// The match in which groups are looked for.
pub(super) struct Subject<'a> {
    pub tables: &'a Tables<'a>,
    pub text: Text<'a>,
    pub span: Range<usize>,
    /// Whether all anchors hold at the ends of the text.
    pub trusts_ends: bool,
}

impl Subject<'_> {
    /// The index of the boundary at `at`, or one more than the last where all anchors hold.
    #[inline(always)]
    pub fn boundary(&self, at: usize) -> usize {
        match self.trusts_ends && (at == 0 || at == self.text.0.len()) {
            true => Boundary::COUNT,
            false => self.tables.sides.at(self.text, at).index(),
        }
    }

    /// The class and the length of the unit at `at`, unless the match ends there.
    #[inline(always)]
    pub fn unit(&self, at: usize) -> Option<(ClassId, usize)> {
        if at < self.span.end { self.tables.classes.at(self.text, at) } else { None }
    }
}

/// Fills `registers` by the `nfa` whose cells begin at `start`, and says whether it matched.
pub(super) fn simulate(
    subject: &Subject<'_>,
    start: usize,
    nfa: Simulation,
    registers: &mut [usize],
) -> bool {
    let (registers, room) = registers.split_at_mut(Tagger::FIRST + nfa.marks);
    #[cfg(feature = "alloc")]
    let mut heap = alloc::vec![0; if room.len() < nfa.room() { nfa.room() } else { 0 }];
    #[cfg(feature = "alloc")]
    let room = if heap.is_empty() { room } else { &mut heap[..] };
    let (seen, room) = room.split_at_mut(nfa.nodes);
    let (stack, room) = room.split_at_mut(2 * nfa.nodes);
    // A thread is a node and its marks. The preferred one comes first.
    let width = 1 + nfa.marks;
    let (mut threads, mut next) = room.split_at_mut(nfa.readers * width);
    seen.fill(NO_OFFSET);
    threads[0] = nfa.first;
    threads[1..width].fill(NO_OFFSET);

    let mut closure = Closure { subject, start, tables: start + 3 * nfa.nodes, seen, stack };
    let (mut at, mut len) = (subject.span.start, width);
    loop {
        let (unit, mut next_len) = (subject.unit(at), 0);
        let column = unit.map_or(0, |(class, _)| 1 + class.index());
        for thread in threads[..len].chunks_exact_mut(width) {
            closure.follow(thread, at, column, |reader| {
                next[next_len..][..width].copy_from_slice(reader);
                next_len += width;
            });
        }
        match unit {
            _ if next_len == 0 => return false,
            Some((_, unit_len)) => {
                (threads, next, len, at) = (next, threads, next_len, at + unit_len)
            }
            None => {
                registers[Tagger::FIRST..].copy_from_slice(&next[1..width]);
                return true;
            }
        }
    }
}

/// Follows ε-edges.
struct Closure<'a> {
    subject: &'a Subject<'a>,
    /// Where the nodes begin, and where their tables do.
    start: usize,
    tables: usize,
    /// For each node, the offset at which a thread has last passed it.
    seen: &'a mut [usize],
    /// What is left to do, in pairs: an index into the thread, and what to put there.
    stack: &'a mut [usize],
}

impl Closure<'_> {
    /// Gives `emit` what `thread` becomes on each path that reads `column` at `at`.
    #[inline]
    fn follow(
        &mut self,
        thread: &mut [usize],
        at: usize,
        column: usize,
        mut emit: impl FnMut(&[usize]),
    ) {
        let (cells, mut depth) = (self.subject.tables.captures.taggers, 0);
        loop {
            while core::mem::replace(&mut self.seen[thread[0]], at) != at {
                let [kind, argument, next] =
                    [0, 1, 2].map(|it| cells.get(self.start + 3 * thread[0] + it));
                let holds = |column| cells.get(self.tables + argument + column) == 1;
                thread[0] = next;
                let later = match kind {
                    Simulation::SPLIT => [0, argument],
                    Simulation::MARK => [argument, core::mem::replace(&mut thread[argument], at)],
                    Simulation::ANCHOR if holds(self.subject.boundary(at)) => continue,
                    Simulation::READ if holds(column) => {
                        emit(thread);
                        break;
                    }
                    _ => break,
                };
                self.stack[depth..][..2].copy_from_slice(&later);
                depth += 2;
            }
            // Marks are undone up to the next node.
            loop {
                let Some(top) = depth.checked_sub(2) else { return };
                (thread[self.stack[top]], depth) = (self.stack[top + 1], top);
                if self.stack[top] == 0 {
                    break;
                }
            }
        }
    }
}
