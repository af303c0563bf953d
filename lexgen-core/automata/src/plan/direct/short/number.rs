//! Numbers: two words of the same digits with a point between, so that one mask has both ends.

use super::word::Word;
use super::{Opening, States, only_byte, only_range, winner};
use crate::automata::dfa::StateId;
use crate::ir::unit::UnitSet;

/// An optional `sign`, the word `whole`, and optionally `point` and the word `fraction`.
#[derive(Clone, Debug)]
pub struct Number {
    /// A byte that may come first, and is no token by itself.
    pub sign: Option<u8>,
    /// The range of the digits that start `whole`.
    pub first: [u8; 2],
    /// Another digit, which is all of `whole` if it starts that, as in JSON's `0.5`.
    pub lone: Option<u8>,
    /// The digits before the point.
    pub whole: Word,
    /// The byte between the two words.
    pub point: u8,
    /// The range of the digits that start `fraction`.
    pub after_point: [u8; 2],
    /// The digits after the point.
    pub fraction: Word,
}

impl Number {
    /// The number whose first digits are the run of `state`. Those of `openings` that can start it
    /// are added to `taken`.
    pub(super) fn new<'a>(
        states: &States,
        state: StateId,
        openings: &'a [Opening],
        taken: &mut Vec<&'a Opening>,
    ) -> Option<Self> {
        let mut whole = Word::new(&states[state])?;
        let fractions = states[state].arms.iter().filter_map(|arm| {
            let point = only_byte(arm.on.bytes()?)?;
            Some((point, arm.target, fraction(states, arm.target, &whole.members)?))
        });
        // An exponent has the same shape, but letters come after punctuation.
        let (point, past_point, (after_point, fraction)) = fractions.min_by_key(|it| it.0)?;
        let has_point = |state: &StateId| next(states, *state, point) == Some(past_point);

        let (mut first, mut ends, mut others) = (UnitSet::default(), Vec::new(), Vec::new());
        for opening in openings {
            let is_digit = opening.bytes.minus(&whole.members).is_empty();
            match whole.ends(states, opening.state) {
                Some(more) if is_digit && more.iter().all(has_point) => {
                    first = first.union(&opening.bytes);
                    ends.extend(more);
                    taken.push(opening);
                }
                _ => others.extend(only_byte(&opening.bytes).map(|it| (it, is_digit, opening))),
            }
        }
        let lone = others.iter().find(|&&(byte, is_digit, opening)| {
            let is_match = winner(&states[opening.state]) == Some(whole.rule);
            is_digit && !first.contains(byte.into()) && is_match && has_point(&opening.state)
        });
        taken.extend(lone.map(|it| it.2));
        ends.extend(lone.map(|it| it.2.state));
        let digits = taken.iter().flat_map(|it| it.bytes.units().map(|byte| (byte, it.state)));
        let digits: Vec<_> = digits.collect();
        let sign = others.iter().find(|&&(_, is_digit, &Opening { state, .. })| {
            let is_unchanged = |&(byte, target)| next(states, state, byte as u8) == Some(target);
            !is_digit && winner(&states[state]).is_none() && digits.iter().all(is_unchanged)
        });
        taken.extend(sign.map(|it| it.2));

        whole.add_exits(states, &ends);
        let [sign, lone] = [sign, lone].map(|it| it.map(|it| it.0));
        Some(Self { sign, first: only_range(&first)?, lone, whole, point, after_point, fraction })
    }
}

/// The word of `digits` that can follow in `state`, and the range of its first bytes.
fn fraction(states: &States, state: StateId, digits: &UnitSet) -> Option<([u8; 2], Word)> {
    states[state].first_arms(state).iter().find_map(|arm| {
        let mut word = Word::new(&states[arm.target]).filter(|it| it.members == *digits)?;
        let first = only_range(&arm.on.bytes()?.intersection(digits))?;
        word.admit(states, arm.target).then_some((first, word))
    })
}

/// Where `byte` leads from `state`.
fn next(states: &States, state: StateId, byte: u8) -> Option<StateId> {
    let mut arms = states[state].first_arms(state).into_iter();
    arms.find(|arm| arm.on.bytes().is_some_and(|it| it.contains(byte.into()))).map(|arm| arm.target)
}
