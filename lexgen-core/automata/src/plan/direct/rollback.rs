//! What the scanner falls back on when a state has no edge for the next unit.

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::{Dfa, StateId};
use crate::ir::grammar::{RuleId, StartId};
use crate::ir::id::IdVec;
use crate::ir::unit::UnitKind;

/// A match at most this many bytes back is found by subtraction, without being saved.
const MAX_DISTANCE: usize = 8;

/// The longest match so far, as far as the state alone tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fallback {
    /// There is none.
    Nothing,
    /// The last match is of this rule, and ended a fixed number of bytes ago.
    Fixed {
        /// The rule.
        rule: RuleId,
        /// The number of bytes.
        distance: usize,
    },
    /// The last match depends on the path, so the scanner has to save it.
    Saved,
}

/// The fallback of each state: a forward data-flow analysis, in which paths that disagree
/// make [`Fallback::Saved`].
pub fn fallbacks(dfa: &Dfa<StartId>, alphabet: &Alphabet) -> IdVec<StateId, Fallback> {
    let is_one_byte = |class: &ClassId| {
        alphabet.unit_kind == UnitKind::Bytes
            || alphabet.classes[*class].ranges().iter().all(|r| r.1 < 0x80)
    };
    let mut known: IdVec<StateId, Option<Fallback>> = IdVec::filled(None, dfa.states.len());
    let mut arrivals: Vec<_> = dfa.start_states().map(|start| (start, Fallback::Nothing)).collect();
    while let Some((id, arriving)) = arrivals.pop() {
        let state = &dfa.states[id];
        let fallback = match state.certain_winner() {
            Some(rule) => Fallback::Fixed { rule, distance: 0 },
            None if state.accepts.is_empty() && known[id].is_none_or(|k| k == arriving) => arriving,
            None => Fallback::Saved,
        };
        if known[id].replace(fallback) == Some(fallback) {
            continue;
        }
        arrivals.extend(state.edges().into_iter().map(|(next, classes)| match fallback {
            Fallback::Fixed { rule, distance }
                if distance < MAX_DISTANCE && classes.iter().all(is_one_byte) =>
            {
                (next, Fallback::Fixed { rule, distance: distance + 1 })
            }
            Fallback::Nothing => (next, Fallback::Nothing),
            _ => (next, Fallback::Saved),
        }));
    }
    known.iter().map(|fallback| fallback.unwrap_or(Fallback::Nothing)).collect()
}
