//! The memory that keeps longest-match scanning linear.
//!
//! A scan that passes its last match has shown that, from each state it was in, the text that
//! followed leads to no match. Left alone, the next scan could read all that text again, and so
//! could the one after. So the failed scan is kept as a *dead end*, a state that is stepped along
//! with every later scan, and a scan that meets one stops. Each pair of a state and a position is
//! then passed in vain only once. Dead ends in the same state merge, so they fit in one set of
//! bits, and each is dropped where its own scan stopped.

use super::tables::State;
use super::{MAX_QUICK_ROLLBACK, Tables, Text};

/// The words that a scanner sets aside for dead ends: none, unless some state can become one.
pub trait Memory: Copy + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + Unpin {
    const EMPTY: Self;

    #[inline(always)]
    fn dead_ends(&self) -> AnyDeadEnds {
        AnyDeadEnds::in_words(self.as_ref())
    }

    /// Whether the dead ends would still help a scan from `at`.
    fn is_near(&self, at: usize) -> bool {
        self.as_ref().first().is_some_and(|&known| known as usize <= at + MAX_QUICK_ROLLBACK)
    }
}

impl<const WORDS: usize> Memory for [u64; WORDS] {
    const EMPTY: Self = [0; WORDS];
}

/// Whether a [`Memory`] is in use. A `bool` would be worked out for every token, not where it is
/// tested.
#[derive(Clone, Copy, Debug)]
pub struct AnyDeadEnds(u64);

impl AnyDeadEnds {
    pub const NONE: Self = Self(0);

    #[inline(always)]
    pub fn in_words(memory: &[u64]) -> Self {
        memory.first().map_or(Self::NONE, |&known_at| Self(known_at))
    }

    #[inline(always)]
    pub fn exist(self) -> bool {
        self.0 != 0
    }
}

/// The size of the [`Memory`] for an automaton with this many lingering states.
pub const fn memory_words(lingering: usize) -> usize {
    if lingering == 0 { 0 } else { 1 + 3 * (lingering + 1).div_ceil(64) }
}

/// A view of a [`Memory`].
pub(crate) struct DeadEnds<'a> {
    tables: &'a Tables,
    /// The offset that `known` is about, or 0 while that is empty.
    at: &'a mut u64,
    known: &'a mut [u64],
    /// `known`, stepped as far as the current scan has come.
    ahead: &'a mut [u64],
    scratch: &'a mut [u64],
}

impl<'a> DeadEnds<'a> {
    /// `None` for an automaton that can have no dead ends.
    pub fn new(tables: &'a Tables, memory: &'a mut [u64]) -> Option<Self> {
        let (at, sets) = memory.split_first_mut()?;
        let (known, sets) = sets.split_at_mut(sets.len() / 3);
        let (ahead, scratch) = sets.split_at_mut(known.len());
        Some(Self { tables, at, known, ahead, scratch })
    }

    /// Prepares for a scan from `start`.
    pub fn begin_scan(&mut self, text: Text<'_>, start: usize) {
        self.catch_up(text, start);
        self.ahead.copy_from_slice(self.known);
    }

    /// Follows the scan over the unit of `class` at `at`.
    pub(super) fn step(&mut self, at: usize, class: usize) {
        if self.covers(at) {
            step_set(self.tables, self.ahead, self.scratch, class);
        }
    }

    /// Whether the scan, being in `state` at `at`, can find no further match.
    pub(super) fn dooms(&self, state: State, at: usize) -> bool {
        self.covers(at)
            && self.ahead.get(state.0 / 64).is_some_and(|word| word >> (state.0 % 64) & 1 == 1)
    }

    /// Notes that no match lies beyond `at` for a scan that is in `state` there.
    pub(super) fn add(&mut self, text: Text<'_>, mut state: State, mut at: usize) {
        // The state itself accepts, so it is at least the next one that lingers.
        let known_at = (*self.at as usize).max(at + 1);
        while let Some((class, len)) = self.tables.classes.at(text, at).filter(|_| at < known_at) {
            state = self.tables.rules.next(state, class);
            at += len;
        }
        self.catch_up(text, at);
        if insert(self.tables, self.known, state) {
            *self.at = at as u64;
        }
    }

    /// Steps the known dead ends forward to `target`.
    pub fn catch_up(&mut self, text: Text<'_>, target: usize) {
        while (1..target as u64).contains(self.at) {
            let Some((class, len)) = self.tables.classes.at(text, *self.at as usize) else { break };
            let any_left = step_set(self.tables, self.known, self.scratch, class);
            *self.at = if any_left { *self.at + len as u64 } else { 0 };
        }
    }

    /// Notes that the first `len` bytes have left the text. The dead ends are beyond them.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, len: usize) {
        *self.at = self.at.saturating_sub(len as u64);
    }

    fn covers(&self, at: usize) -> bool {
        (1..=at as u64).contains(self.at)
    }
}

/// Moves each state of `set` over a unit of `class`. Returns whether any is left.
fn step_set(tables: &Tables, set: &mut [u64], scratch: &mut [u64], class: usize) -> bool {
    scratch.fill(0);
    let mut any_left = false;
    for (index, &(mut word)) in set.iter().enumerate() {
        while word != 0 {
            let state = State(index * 64 + word.trailing_zeros() as usize);
            any_left |= insert(tables, scratch, tables.rules.next(state, class));
            word &= word - 1;
        }
    }
    set.copy_from_slice(scratch);
    any_left
}

/// Adds `state` if it is lingering. Any other is soon left, so it is not worth remembering.
fn insert(tables: &Tables, set: &mut [u64], state: State) -> bool {
    let lingers = (1..=tables.lingering).contains(&state.0);
    if lingers {
        set[state.0 / 64] |= 1 << (state.0 % 64);
    }
    lingers
}
