//! The dead ends that a token buffer keeps.
//!
//! The search at an unclosed string reads to the end of the text in vain, so its token depends on
//! all of that. But it depends on it only through the search's state. With the states of such *open*
//! searches at hand, an edit need only check that they still lead nowhere.

use alloc::boxed::Box;

use super::DeadEnds;
use super::frontier::Frontier;
use crate::matching::HasTables;
use crate::tables::{Id, Memory, StateId};

/// The simple dead ends at one offset. There is at least one.
#[derive(Clone, Debug)]
pub struct OpenSearches {
    /// The offset of the dead ends.
    pub at: usize,
    states: Box<[StateId]>,
}

/// What was a dead end in one text leads to a match in another.
#[derive(Clone, Copy, Debug)]
pub struct Revived;

impl OpenSearches {
    /// Whether each of `ours` is one of `theirs`.
    pub fn are_among(ours: Option<&Self>, theirs: Option<&Self>) -> bool {
        ours.is_none_or(|ours| {
            theirs.is_some_and(|it| {
                it.at == ours.at && ours.states.iter().all(|state| it.states.contains(state))
            })
        })
    }

    /// These searches, counted so that the offset `from` becomes `to`.
    pub fn moved(&self, from: usize, to: usize) -> Self {
        Self { at: self.at - from + to, states: self.states.clone() }
    }

    fn add_to(&self, frontier: &mut Frontier<'_>, memory: &Memory) {
        self.states.iter().for_each(|&state| frontier.add_dead_end(memory, state));
    }
}

impl<A: HasTables> DeadEnds<'_, A> {
    /// The open searches at `at`, or as soon after it as they are known.
    pub fn open_searches(&mut self, at: usize) -> Result<Option<OpenSearches>, Revived> {
        self.catch_up(self.near.at().unwrap_or(at).max(at));
        let simple = self.stepper.lexer.tables().memory.simple;
        let states: Box<_> = self.near.states().take_while(|it| it.index() <= simple).collect();
        match self.near.at().filter(|_| !states.is_empty()) {
            _ if self.stepper.has_revived => Err(Revived),
            at => Ok(at.map(|at| OpenSearches { at, states })),
        }
    }

    /// Notes searches that are open where the scan is about to go on.
    pub fn add(&mut self, open: &OpenSearches) {
        let lexer = self.stepper.lexer;
        self.learn(open.at, |it| open.add_to(it, &lexer.tables().memory));
    }

    /// Notes searches that are open further on.
    pub fn expect(&mut self, open: &OpenSearches) {
        self.far.clear();
        open.add_to(&mut self.far, &self.stepper.lexer.tables().memory);
        self.far.place_at(open.at);
    }
}
