//! Questions about the beginning of a token, for front ends with other rules at errors and ends.

use super::tables::{Input, State};
use super::{Tables, Text};
use crate::Span;

/// The boundaries that have the input's edge after them: every sixth, from the first on.
const AT_THE_END: u64 = 0o01_01_01_01_01_01;

impl Tables {
    /// Whether the text of `span`, and then a unit of one of `classes`, could begin a token.
    pub fn goes_on_with(&self, text: Text<'_>, span: Span, classes: &[usize]) -> bool {
        let state = self.state_after(text, span);
        classes.iter().any(|&class| self.rules.next(state, class) != State::ERROR)
    }

    /// Whether the text of `span` is a match if the input ends there, and else begins none.
    pub fn needs_the_end(&self, text: Text<'_>, span: Span) -> bool {
        let state = self.state_after(text, span);
        let candidates = self.rules.candidates(self.rules.accepts.get(state.0));
        !self.rules.goes_on(state)
            && candidates.is_some_and(|all| all.iter().all(|it| it.at & !AT_THE_END == 0))
    }

    /// The state to which the text of `span` leads, in the initial mode.
    fn state_after(&self, text: Text<'_>, span: Span) -> State {
        let mut state =
            self.start(&self.rules, 0, Input::whole(text), span.start).unwrap_or(State::ERROR);
        let mut at = span.start;
        while let Some((class, len)) = self.classes.at(text, at).filter(|_| at < span.end) {
            (state, at) = (self.rules.next(state, class), at + len);
        }
        state
    }
}
