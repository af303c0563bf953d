//! Where named groups lie in a token.

use super::cells::Cells;
use super::code::Code;

/// The groups of all rules.
#[derive(Clone, Copy, Debug)]
pub struct Captures<'a> {
    /// One for each rule with `captures`.
    pub list: &'a [Captured],
    /// The start and the end of each group.
    pub places: &'a [[Place; 2]],
    /// The rows, kinds and moves of each [`Tagger`]. Cell 0 is 0.
    pub taggers: Cells<'a>,
}

/// The groups of one rule.
#[derive(Clone, Copy, Debug)]
pub struct Captured {
    /// The rule.
    pub code: Code,
    /// The groups of the rule's pattern.
    pub groups: Groups,
    /// What that pattern has matched.
    pub opener: Opener,
    /// If the body is wanted: one group, which starts where the body ends.
    pub closer: Option<Groups>,
}

/// How much of a token the rule's own pattern has matched.
#[derive(Clone, Copy, Debug)]
pub enum Opener {
    /// All.
    Whole,
    /// This many bytes.
    Fixed(usize),
    /// The token's [`Seams`](crate::matching::Seams) say.
    Varying,
}

/// Some groups of one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Groups {
    /// The index of the first among [`Captures::places`].
    pub first: usize,
    /// What fills the registers, if any place is one.
    pub tagger: Option<Tagger>,
}

/// One end of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// This many bytes after the start of the match.
    FromStart(usize),
    /// This many before its end.
    FromEnd(usize),
    /// The offset in this register.
    Register(usize),
}

/// A DFA whose transitions move offsets between registers. It is a part of [`Captures::taggers`].
///
/// A state is the index of its row. That has a column for the end of the match, and then one for
/// each class, and all of these once for each kind of boundary. A column is two cells: the next
/// state, or 0, and the index of the moves. A move is a target register and a source. 0 ends them.
#[derive(Clone, Copy, Debug)]
pub struct Tagger {
    /// The first state.
    pub start: usize,
    /// With anchors, the index of a cell for each boundary, and of one more at which all anchors
    /// hold. Each says where the columns of that boundary begin in a row.
    pub kinds: Option<usize>,
    /// If the DFA would be too large, the NFA that lies at `start` instead.
    pub simulation: Option<Simulation>,
}

/// An NFA whose edges note offsets. Its cells are its nodes, and then their tables.
///
/// A node is three cells: its kind, an argument, and the number of the next node. A table has 1 for
/// each column in which its edge exists, and is named by its distance from the first table.
#[derive(Clone, Copy, Debug)]
pub struct Simulation {
    /// The number of the first node.
    pub first: usize,
    /// How many there are.
    pub nodes: usize,
    /// How many of them read.
    pub readers: usize,
    /// How many offsets it notes.
    pub marks: usize,
}

impl Simulation {
    /// A node whose table has a column for the end of the match, and then one for each class.
    pub const READ: usize = 0;
    /// One whose table has a column for each boundary, and one more at which all anchors hold.
    pub const ANCHOR: usize = 1;
    /// One that notes the offset of a mark. Those are counted from 1.
    pub const MARK: usize = 2;
    /// One whose argument is a further, less preferred node.
    pub const SPLIT: usize = 3;

    /// The most words of room that it takes on the stack, if there is a heap.
    const MAX_STACK_ROOM: usize = 1024;

    /// The words that it works in: three for each node, and two lists of threads.
    pub const fn room(&self) -> usize {
        3 * self.nodes + 2 * self.readers * (1 + self.marks)
    }

    /// How many registers it has to be given.
    pub const fn registers(&self) -> usize {
        let takes_heap = cfg!(feature = "alloc") && self.room() > Self::MAX_STACK_ROOM;
        Tagger::FIRST + self.marks + if takes_heap { 0 } else { self.room() }
    }
}

impl Tagger {
    /// The register that holds the current offset.
    pub const HERE: usize = 0;
    /// The one that holds no offset.
    pub const UNSET: usize = 1;
    /// The one by which others are swapped.
    pub const SPARE: usize = 2;
    /// The first of the rest.
    pub const FIRST: usize = 3;
    /// How many registers there are for finding a [`BackReference`](super::BackReference).
    pub const BACK_REFERENCE_REGISTERS: usize = 24;
}

impl Captures<'_> {
    /// None at all.
    pub const EMPTY: Self = Self { list: &[], places: &[], taggers: Cells::EMPTY };
}
