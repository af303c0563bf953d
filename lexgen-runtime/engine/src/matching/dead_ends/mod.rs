//! The memory that keeps scanning linear.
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
//! offset, as a set of bits: a *frontier*. The near frontier follows the start of the tokens, and a
//! copy of it, the *escort*, goes along with each search. Only *lingering* states need a bit: from
//! any other, a search soon ends by itself.
//!
//! **Right context** reads beyond the token too. A frontier therefore also holds [`Finding`]s, each
//! of which says where a walk from some state leads. What a search learns from its tests lies ahead
//! of the near frontier. So that frontier is given the search itself, and repeats each test on
//! coming to it.
//!
//! **Under steering.** A frontier cannot step backwards, so a checkpoint carries its own. What was
//! learnt beyond a checkpoint stays as the far frontier, until the near one catches up. And what one
//! lexer has learnt lies on a [`Shelf`] while the scanner is morphed into another.

mod finding;
mod frontier;
#[cfg(feature = "alloc")]
mod open;
mod shelf;
mod stepper;

use self::finding::{Finding, Walk};
use self::frontier::Frontier;
#[cfg(feature = "alloc")]
pub use self::open::{OpenSearches, Revived};
pub use self::shelf::{KeptShelf, Shelf};
use self::stepper::Stepper;
use super::context::{Probe, start_state};
use super::lexer::{Found, HasTables, Observer, Outlook};
use super::search::Search;
use super::trailing::{Half, SplitMemory};
use crate::tables::code::{Code, NONE};
use crate::tables::{ContextId, LONG_ROLLBACK, StateId, Tables};
use crate::text::utf8::MAX_CHAR_LEN;
use crate::text::{Input, NeedsMore};

/// The room that a scanner sets aside for [`DeadEnds`], all zero at first.
pub trait Room: Clone + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + Unpin {}

impl<W: Clone + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + Unpin> Room for W {}

/// On a rewind, two frontiers are made one if that takes no more steps than this.
const MAX_MERGE_DISTANCE: usize = 4096;

/// Whether anything is remembered in `words`.
#[inline(always)]
pub fn remembers_any(words: &[u64]) -> bool {
    !words.is_empty() && words[0] | words[words.len() / 4] != 0
}

/// A view of some [`Room`].
pub struct DeadEnds<'a, A> {
    stepper: Stepper<'a, A>,
    /// What is known at the start of the token, or behind it.
    near: Frontier<'a>,
    /// What was learnt before a rewind, further on.
    far: Frontier<'a>,
    /// What is known at the offset that a walk has come to.
    escort: Frontier<'a>,
}

impl<'a, A: HasTables> DeadEnds<'a, A> {
    /// `None` if there is no room, as for an automaton that can have no dead ends.
    #[inline(always)]
    pub fn new(lexer: A, input: Input<'a>, words: &'a mut [u64]) -> Option<Self> {
        let (len, findings) = ((words.len() / 4).max(1), lexer.tables().memory.findings);
        let mut frontiers =
            words.chunks_exact_mut(len).filter_map(|it| Frontier::new(it, findings));
        let (near, far, escort) = (frontiers.next()?, frontiers.next()?, frontiers.next()?);
        Some(Self { stepper: Stepper::new(lexer, input, frontiers.next()?), near, far, escort })
    }

    /// Prepares for a walk from `start`.
    pub fn begin(&mut self, start: usize) {
        self.catch_up(start);
        self.escort.clear();
        self.follow(start);
    }

    /// Whether `search`, which has just ended, has done so at a simple dead end.
    #[inline]
    pub fn has_cut_short(&self, search: &Search) -> bool {
        search.at > search.best.1
            && self.stepper.lexer.tables().memory.is_simple(search.state)
            && self.escort.is_dead_end(search.state)
    }

    /// Learns from a `search` that has ended, and whose token is `found`.
    ///
    /// Returns whether the search is now *open*: all that it read in vain is a path of simple dead
    /// ends, from the end of its match on.
    pub fn remember(&mut self, search: &Search, found: Found, is_cut_short: bool) -> bool {
        let (code, end, state) = search.best;
        let gives_back_far = end > found.end + LONG_ROLLBACK;
        if A::HAS_FINDINGS && (gives_back_far || search.probe.has_read_far) {
            let Stepper { lexer, input, .. } = self.stepper;
            if let Ok(Search { start, state, .. }) =
                Search::new(lexer, input, search.start, search.start_id)
            {
                let finding =
                    Finding { code, left: end - start, ..Finding::new(Walk::Search, state) };
                self.learn(start, |it| it.add_finding(finding));
            }
            if gives_back_far {
                self.remember_split(code, found, end);
            }
            return false;
        }
        (is_cut_short || search.rolls_back_far()) && self.add_dead_end(state, end)
    }

    /// Notes that no match lies beyond `at` for a search that is in `state` there. Says whether
    /// the dead end is a simple one.
    fn add_dead_end(&mut self, state: StateId, at: usize) -> bool {
        let Stepper { lexer, input, .. } = self.stepper;
        let Tables { classes, rules, memory, .. } = lexer.tables();
        let Some((class, len)) = classes.at(input.text, at) else { return false };
        // The state itself accepts, so it is at least the next one that lingers.
        let next = rules.next(state, class);
        self.learn(at + len, |it| it.add_dead_end(memory, next));
        memory.is_simple(next)
    }

    /// Notes that `found` has the longest head of a match of `code` that reaches to `end`.
    fn remember_split(&mut self, code: Code, found: Found, end: usize) {
        let Stepper { lexer, input, .. } = self.stepper;
        let tables = lexer.tables();
        let Some(rule) = tables.trailing_of(code) else { return };
        let start = |context, at| start_state(tables, context, input, at).unwrap_or(StateId::ERROR);
        let (mut head, mut at) = (start(rule.head, found.start), found.start);
        while let Some((class, len)) = tables.classes.at(input.text, at).filter(|_| at < found.end)
        {
            (head, at) = (tables.contexts.next(head, class), at + len);
        }
        let finding = |walk, state, holds| Finding { walk, state, code, holds, left: end - at };
        self.learn(at, |it| {
            it.add_finding(finding(Walk::Head, head, false));
            it.add_finding(finding(Walk::Tail, start(rule.tail, at), true));
        });
    }

    /// Adds to the near frontier what `fill` says of the offset `at`.
    fn learn(&mut self, at: usize, fill: impl FnOnce(&mut Frontier<'_>)) {
        self.escort.clear();
        fill(&mut self.escort);
        self.escort.place_at(at);
        self.catch_up(at);
        self.stepper.advance(&mut self.escort, self.near.at().unwrap_or(at), true);
        self.near.absorb(&self.escort);
    }

    /// Goes back to the `saved` words of a checkpoint at `at`.
    pub fn rewind(&mut self, saved: &[u64], at: usize) {
        match (self.near.at(), self.far.at()) {
            (Some(near), far) if near > at => {
                if let Some(far) = far.filter(|it| (near..near + MAX_MERGE_DISTANCE).contains(it)) {
                    self.catch_up(far);
                }
                self.far.copy_from(&self.near);
            }
            (_, Some(far)) if far <= at => self.far.clear(),
            _ => {}
        }
        self.near.load(saved);
        self.catch_up(at);
    }

    /// Notes that the first `len` bytes are leaving the text. No search will start before `at`.
    pub fn shift(&mut self, len: usize, at: usize) {
        self.catch_up(at);
        for frontier in [&mut self.near, &mut self.far, &mut self.escort] {
            match frontier.at().and_then(|it| it.checked_sub(len)) {
                Some(at) => frontier.place_at(at),
                None => frontier.clear(),
            }
        }
    }

    /// Steps what lies behind `at` forward to there, or to the end of the unit around it.
    fn catch_up(&mut self, at: usize) {
        self.stepper.advance(&mut self.near, at, true);
        self.stepper.advance(&mut self.far, at, true);
        if self.far.at().is_some_and(|far| far < at + MAX_CHAR_LEN) && self.near.absorb(&self.far) {
            self.far.clear();
        }
    }

    /// Brings the escort to `at`. It has to be told of every unit, to meet the other frontiers.
    fn follow(&mut self, at: usize) {
        self.stepper.advance(&mut self.escort, at, false);
        for frontier in [&self.near, &self.far].into_iter().filter(|it| it.at() == Some(at)) {
            self.escort.absorb(frontier);
        }
    }
}

impl<A: HasTables> Observer for DeadEnds<'_, A> {
    #[inline]
    fn is_watching(&self) -> bool {
        self.near.at().or(self.far.at()).or(self.escort.at()).is_some()
    }

    fn passed(&mut self, at: usize) {
        self.follow(at);
    }

    fn follows(
        &mut self,
        probe: &mut Probe,
        _: &Tables<'_>,
        context: ContextId,
        input: Input<'_>,
        at: usize,
    ) -> Result<bool, NeedsMore> {
        self.stepper.test(&mut self.escort, probe, context, input, at)
    }

    fn reached(&mut self, state: StateId, at: usize, _: Code) -> Outlook {
        if self.escort.is_dead_end(state) {
            return Outlook::DeadEnd;
        }
        let is_ours =
            |it: &Finding| (it.walk, it.state) == (Walk::Search, state) && it.code != NONE;
        let finding = if A::HAS_FINDINGS { self.escort.findings().find(is_ours) } else { None };
        finding.map_or(Outlook::Unknown, |it| Outlook::Match(it.code, at + it.left))
    }
}

impl<A: HasTables> SplitMemory for DeadEnds<'_, A> {
    fn start_split(&mut self, at: usize) {
        self.begin(at);
    }

    fn split_to(&mut self, at: usize) {
        self.follow(at);
    }

    fn reaches_end(&self, half: Half, state: StateId, code: Code, left: usize) -> Option<bool> {
        let walk = if half == Half::Head { Walk::Head } else { Walk::Tail };
        let sought = Finding { code, ..Finding::new(walk, state) };
        let known =
            self.escort.findings().find(|it| it.is_of_same_walk(sought) && it.left <= left)?;
        Some(known.holds && known.left == left)
    }
}
