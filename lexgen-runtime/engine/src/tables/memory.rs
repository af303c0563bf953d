//! How much a scanner has to remember, to stay linear.

use super::id::{Id, StateId};

/// A search that gives back more bytes than this leaves a dead end. Shorter rollbacks add up to
/// linear time by themselves.
pub const LONG_ROLLBACK: usize = 32;

/// The needs of one automaton. Its states are numbered to suit them.
#[derive(Clone, Copy, Debug)]
pub struct Memory {
    /// The states up to this one are *lingering*: they can become dead ends.
    pub lingering: usize,
    /// The states up to this one are also *simple*: each unit leads to another such state, to the error
    /// state, or to a certain match.
    pub simple: usize,
    /// How many findings on right context can hold at one offset.
    pub findings: usize,
}

impl Memory {
    /// The memory of an automaton that never reads far beyond a token.
    pub const NONE: Self = Self { lingering: 0, simple: 0, findings: 0 };

    /// How many words a scanner needs: four frontiers, each with an offset, a bit for each
    /// lingering state, and two words for each finding.
    pub const fn words(&self) -> usize {
        match self.lingering + self.findings {
            0 => 0,
            _ => 4 * (1 + (self.lingering + 1).div_ceil(64) + 2 * self.findings),
        }
    }

    /// Whether `state` is lingering.
    #[inline(always)]
    pub fn lingers(&self, state: StateId) -> bool {
        (1..=self.lingering).contains(&state.index())
    }

    /// Whether it is simple.
    #[inline(always)]
    pub fn is_simple(&self, state: StateId) -> bool {
        (1..=self.simple).contains(&state.index())
    }
}
