//! The memory that keeps longest-match scanning linear.
//!
//! **The problem.** With the rules `ab` and `(ab)*c`, each search in `ababab…` reads to the end of
//! the text, finds no `c`, and goes back to `ab`. That is quadratic.
//!
//! **The cure.** Such a search has shown that from each state it was in, at the offset where it
//! was in it, no match can be reached. That pair is a *dead end*, and a later search that comes to
//! one stops there. So each pair of a state and an offset is passed in vain at most once, and time
//! is at most the length of the text times the number of states. The idea is that of Reps's
//! "maximal-munch" tokenizer, which keeps a table of all pairs.
//!
//! **Without a table.** The automaton is deterministic, so the dead ends at one offset give those
//! at the next: step each state over the unit between. It is thus enough to keep them for one
//! offset, as a set of bits: a *frontier*. The frontier follows the start of the tokens, and a copy
//! of it goes along with each search. Only *lingering* states need a bit: from any other, a search
//! soon ends by itself.
//!
//! **Under steering.** A frontier cannot step backwards, so a checkpoint carries its own. What was
//! learnt beyond a checkpoint stays as a second frontier, until the first catches up. And what one
//! lexer has learnt lies on a [`Shelf`] while the scanner is morphed into another.

use core::any::TypeId;
use core::num::NonZero;

use super::lexer::Observer;
use crate::tables::code::Code;
use crate::tables::{ClassId, Id, StateId, Tables};
use crate::text::Text;

/// The room that a scanner sets aside for [`DeadEnds`], all zero at first.
pub trait Words: Clone + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + Unpin {}

impl<W: Clone + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + Unpin> Words for W {}

/// On a rewind, two frontiers are made one if that takes no more steps than this.
const MAX_MERGE_DISTANCE: usize = 4096;

/// The dead ends at one offset: that offset, or 0 if there are none, and then a bit for each state.
struct Frontier<'a>(&'a mut [u64]);

/// A view of some [`Words`].
pub struct DeadEnds<'a> {
    stepper: Stepper<'a>,
    /// The dead ends at the start of the token, or behind it.
    near: Frontier<'a>,
    /// Those that were learnt before a rewind, further on.
    far: Frontier<'a>,
    /// Those at the offset that the search has come to.
    escort: Frontier<'a>,
}

struct Stepper<'a> {
    tables: &'a Tables<'a>,
    text: Text<'a>,
    scratch: Frontier<'a>,
}

impl<'a> DeadEnds<'a> {
    /// `None` if there is no room, as for an automaton that can have no dead ends.
    pub fn new(tables: &'a Tables<'a>, text: Text<'a>, words: &'a mut [u64]) -> Option<Self> {
        let mut frontiers = words.chunks_exact_mut((words.len() / 4).max(1)).map(Frontier);
        let (near, far, escort) = (frontiers.next()?, frontiers.next()?, frontiers.next()?);
        Some(Self {
            stepper: Stepper { tables, text, scratch: frontiers.next()? },
            near,
            far,
            escort,
        })
    }

    /// Whether there are any in `words`.
    #[inline(always)]
    pub fn exist_in(words: &[u64]) -> bool {
        !words.is_empty() && words[0] | words[words.len() / 4] != 0
    }

    /// Prepares for a search from `start`.
    pub fn begin_search(&mut self, start: usize) {
        self.catch_up(start);
        self.escort.0.fill(0);
    }

    /// Notes that no match lies beyond `at` for a search that is in `state` there.
    pub fn add(&mut self, mut state: StateId, mut at: usize) {
        // The state itself accepts, so it is at least the next one that lingers.
        let (Stepper { tables, text, .. }, target) = (&self.stepper, self.near.at().max(at + 1));
        while let Some((class, len)) = tables.classes.at(*text, at).filter(|_| at < target) {
            (state, at) = (tables.rules.next(state, class), at + len);
        }
        self.catch_up(at);
        if self.near.insert(self.stepper.tables, state) {
            self.near.0[0] = at as u64;
        }
    }

    /// Goes back to the `saved` words of a checkpoint at `at`.
    pub fn rewind(&mut self, saved: &[u64], at: usize) {
        if self.near.at() > at {
            if (self.near.at()..self.near.at() + MAX_MERGE_DISTANCE).contains(&self.far.at()) {
                self.catch_up(self.far.at());
            }
            self.far.0.copy_from_slice(self.near.0);
        } else if self.far.at() <= at {
            self.far.0.fill(0);
        }
        self.near.0.copy_from_slice(&saved[..self.far.0.len()]);
        self.catch_up(at);
    }

    /// Notes that the first `len` bytes are leaving the text. No search will start before `at`.
    pub fn shift(&mut self, len: usize, at: usize) {
        self.catch_up(at);
        for frontier in [&mut self.near, &mut self.far] {
            frontier.0[0] = frontier.0[0].saturating_sub(len as u64);
        }
    }

    /// Steps what lies behind `at` forward to there.
    fn catch_up(&mut self, at: usize) {
        self.stepper.advance(&mut self.near, at);
        self.stepper.advance(&mut self.far, at);
        if self.far.at() == at && [0, at].contains(&self.near.at()) {
            self.near.absorb(&self.far);
            self.far.0.fill(0);
        }
    }
}

impl Observer for DeadEnds<'_> {
    fn read(&mut self, class: ClassId) {
        self.stepper.step(&mut self.escort, class);
    }

    fn reached(&mut self, state: StateId, at: usize, _: Code) -> bool {
        for frontier in [&self.near, &self.far].into_iter().filter(|it| it.at() == at) {
            self.escort.absorb(frontier);
        }
        self.escort
            .0
            .get(1 + state.index() / 64)
            .is_some_and(|word| word >> (state.index() % 64) & 1 == 1)
    }
}

impl Frontier<'_> {
    fn at(&self) -> usize {
        self.0[0] as usize
    }

    /// Adds `state` if it is lingering and there is room for it, and says whether it did.
    fn insert(&mut self, tables: &Tables<'_>, state: StateId) -> bool {
        let lingers = (1..=tables.lingering).contains(&state.index());
        let word = self.0.get_mut(1 + state.index() / 64).filter(|_| lingers);
        word.map(|word| *word |= 1 << (state.index() % 64)).is_some()
    }

    /// Adds `other`, which is at the same offset unless this one is empty.
    fn absorb(&mut self, other: &Self) {
        self.0.iter_mut().zip(&*other.0).for_each(|(word, more)| *word |= more);
    }
}

impl Stepper<'_> {
    fn advance(&mut self, frontier: &mut Frontier<'_>, target: usize) {
        while let at @ 1.. = frontier.at() {
            let unit = self.tables.classes.at(self.text, at).filter(|_| at < target);
            let Some((class, len)) = unit else { return };
            if self.step(frontier, class) {
                frontier.0[0] = (at + len) as u64;
            }
        }
    }

    /// Moves each state over a unit of `class`, and clears the offset. Says whether any is left.
    fn step(&mut self, frontier: &mut Frontier<'_>, class: ClassId) -> bool {
        self.scratch.0.fill(0);
        let mut any_left = false;
        for (index, &(mut word)) in frontier.0[1..].iter().enumerate() {
            while word != 0 {
                let state = StateId::new(index * 64 + word.trailing_zeros() as usize);
                any_left |= self.scratch.insert(self.tables, self.tables.rules.next(state, class));
                word &= word - 1;
            }
        }
        frontier.0.copy_from_slice(self.scratch.0);
        any_left
    }
}

/// The dead ends of the lexers that a scanner has been before. The oldest make way for new ones.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shelf([Option<Shelved>; 4]);

/// One word of a frontier.
#[derive(Clone, Copy, Debug)]
struct Shelved {
    lexer: TypeId,
    at: u64,
    index: NonZero<usize>,
    word: u64,
}

impl Shelf {
    /// Puts away the dead ends of one lexer, and moves those of another into its empty words.
    ///
    /// All go by value, so that an engine need not be in memory to be morphed. The benchmark's
    /// `morph` shows it.
    #[cold]
    #[inline(never)]
    pub fn exchange<W: Words>(
        shelf: Option<Self>,
        (from, old): (TypeId, impl Words),
        (to, mut new): (TypeId, W),
    ) -> (Option<Self>, W) {
        let mut shelf = shelf.unwrap_or_default();
        shelf.put(from, old.as_ref());
        (shelf.take(to, new.as_mut()).then_some(shelf), new)
    }

    /// Puts away the dead ends in `words`, which are those of `lexer`.
    fn put(&mut self, lexer: TypeId, words: &[u64]) {
        for (index, &word) in words[..words.len() / 4].iter().enumerate() {
            let Some(index) = NonZero::new(index).filter(|_| word != 0) else { continue };
            let free = self.0.iter().position(Option::is_none).unwrap_or(self.0.len() - 1);
            self.0[free] = Some(Shelved { lexer, at: words[0], index, word });
            self.0[..=free].rotate_right(1);
        }
    }

    /// Moves the dead ends of `lexer` into its empty `words`. Says whether any others are left.
    fn take(&mut self, lexer: TypeId, words: &mut [u64]) -> bool {
        for shelved in self.0.iter_mut().filter_map(|it| it.take_if(|it| it.lexer == lexer)) {
            (words[0], words[shelved.index.get()]) = (shelved.at, shelved.word);
        }
        self.0.iter().any(Option::is_some)
    }
}
