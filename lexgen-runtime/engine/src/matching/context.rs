//! Right context: the anchors and tests that decide whether a rule matches where it could.

use crate::tables::code::{Code, NONE};
use crate::tables::{ContextId, Id, Question, StateId, Tables, Winner};
use crate::text::{Input, NeedsMore};

/// How far the decision on one match has come. It can pause where the text at hand ends, so a test
/// that reads far is linear in a stream too.
#[derive(Clone, Copy, Debug, Default)]
pub struct Probe {
    /// The branch that waits for its answer.
    branch: Option<usize>,
    /// The state of the context that is being read, and how far beyond the match that is.
    progress: Option<(StateId, usize)>,
    /// The offset of the furthest unit that any test has looked at.
    pub furthest: usize,
    /// Whether any test has read so far that its answer should be remembered.
    pub(super) has_read_far: bool,
}

impl Probe {
    /// The rule that wins a match that ends at `end`, by the decision that begins with `first`.
    pub fn decide(
        &mut self,
        tables: &Tables<'_>,
        first: usize,
        input: Input<'_>,
        end: usize,
    ) -> Result<Code, NeedsMore> {
        self.decide_by(tables, first, input, end, |it, context| {
            it.follows(tables, context, input, end)
        })
    }

    /// As [`Self::decide`], where `follows` answers the tests.
    #[inline]
    pub(super) fn decide_by(
        &mut self,
        tables: &Tables<'_>,
        first: usize,
        input: Input<'_>,
        end: usize,
        mut follows: impl FnMut(&mut Self, ContextId) -> Result<bool, NeedsMore>,
    ) -> Result<Code, NeedsMore> {
        loop {
            let branch = &tables.branches[*self.branch.get_or_insert(first)];
            let holds = match branch.question {
                Question::IsAt(anchor) => anchor.contains(tables.sides.known_at(input, end)?),
                Question::Follows(context) => follows(self, context)?,
            };
            match if holds { branch.yes } else { branch.no } {
                Winner::Depends(next) => self.branch = Some(next),
                Winner::Known(code) => {
                    self.branch = None;
                    return Ok(code);
                }
            }
        }
    }

    /// Whether a match of `context` starts at `start`.
    pub fn follows(
        &mut self,
        tables: &Tables<'_>,
        context: ContextId,
        input: Input<'_>,
        start: usize,
    ) -> Result<bool, NeedsMore> {
        self.follows_unless_known(tables, context, input, start, |_, _| None)
    }

    /// As [`Self::follows`], but at each state and offset on the way, `known` may give the answer.
    #[inline]
    pub(super) fn follows_unless_known(
        &mut self,
        tables: &Tables<'_>,
        context: ContextId,
        input: Input<'_>,
        start: usize,
        mut known: impl FnMut(StateId, usize) -> Option<bool>,
    ) -> Result<bool, NeedsMore> {
        let (mut state, mut len) = match self.progress {
            Some(progress) => progress,
            None => (start_state(tables, context, input, start)?, 0),
        };
        let holds = loop {
            if state == StateId::ERROR {
                break false;
            }
            self.progress = Some((state, len));
            self.furthest = self.furthest.max(start + len);
            if let Some(holds) = known(state, start + len) {
                break holds;
            } else if accepts(tables, state, input, start + len)? {
                break true;
            }
            (state, len) = match tables.classes.at(input.text, start + len) {
                Some((class, unit_len)) => (tables.contexts.next(state, class), len + unit_len),
                None if input.is_complete => break false,
                None => return Err(NeedsMore),
            };
        };
        self.progress = None;
        Ok(holds)
    }

    /// Whether a test is waiting for input.
    #[inline]
    pub(super) fn is_paused(&self) -> bool {
        self.progress.is_some()
    }
}

/// The state in which `context` starts at `at`.
pub(super) fn start_state(
    tables: &Tables<'_>,
    context: ContextId,
    input: Input<'_>,
    at: usize,
) -> Result<StateId, NeedsMore> {
    tables.contexts.start(context.index(), || tables.sides.known_at(input, at))
}

/// Whether a context that is in `state` at `at` has matched.
pub(super) fn accepts(
    tables: &Tables<'_>,
    state: StateId,
    input: Input<'_>,
    at: usize,
) -> Result<bool, NeedsMore> {
    Ok(NONE
        != match tables.contexts.winner(state) {
            Winner::Known(code) => code,
            // A context has anchors but no tests, so this goes no deeper.
            Winner::Depends(branch) => Probe::default().decide(tables, branch, input, at)?,
        })
}
