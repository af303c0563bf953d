//! *Short routines*: code without loops or calls for the usual tokens of one shape.
//!
//! One reads a block or two. It hands any other token to the routine of its states.

mod number;
mod quoted;
mod word;

pub use self::number::Number;
pub use self::quoted::Quoted;
pub use self::word::Word;
use super::coded_state::CodedState;
use super::rollback::Fallback;
use crate::automata::dfa::StateId;
use crate::ir::grammar::RuleId;
use crate::ir::id::IdVec;
use crate::ir::unit::UnitSet;

type States = IdVec<StateId, CodedState>;

/// The shape of a short routine's tokens.
#[derive(Clone, Debug)]
pub enum Short {
    /// A name.
    Word(Word),
    /// Digits, with or without a fraction.
    Number(Number),
    /// Text up to a closing byte.
    Quoted(Quoted),
}

/// First bytes that are sure to lead to one state.
#[derive(Clone, Debug)]
pub(super) struct Opening {
    pub bytes: UnitSet,
    pub state: StateId,
}

impl Short {
    /// The shape of the tokens that go on in `state`, and those of `openings` that can start it.
    pub(super) fn new<'a>(
        states: &States,
        state: StateId,
        openings: &'a [Opening],
        is_host: &dyn Fn(RuleId) -> bool,
    ) -> Option<(Self, Vec<&'a Opening>)> {
        let mut taken = Vec::new();
        if let Some(number) = Number::new(states, state, openings, &mut taken) {
            return Some((Self::Number(number), taken));
        }
        taken.clear();
        if let Some(mut word) = Word::worth_a_routine(&states[state], is_host) {
            for opening in openings.iter().filter(|it| word.admit(states, it.state)) {
                taken.push(opening);
            }
            return (!taken.is_empty()).then_some((Self::Word(word), taken));
        }
        taken.push(openings.iter().find(|it| it.state == state)?);
        Some((Self::Quoted(Quoted::new(states, state)?), taken))
    }

    /// The rule of its simplest tokens.
    pub fn rule(&self) -> RuleId {
        match self {
            Self::Word(word) => word.rule,
            Self::Number(number) => number.whole.rule,
            Self::Quoted(quoted) => quoted.rule,
        }
    }
}

/// The rule that matches in `coded` whatever follows.
fn winner(coded: &CodedState) -> Option<RuleId> {
    match coded.fallback {
        Fallback::Fixed { rule, distance: 0 } => Some(rule),
        _ => None,
    }
}

/// The bytes with which a match could go on from `coded`.
fn onward(coded: &CodedState) -> UnitSet {
    let members = coded.run.as_ref().map(|run| run.members.clone()).unwrap_or_default();
    coded.arms.iter().fold(members, |bytes, arm| bytes.union(&arm.on.first_bytes()))
}

/// The first and the last of `bytes`, if it has all those between.
fn only_range(bytes: &UnitSet) -> Option<[u8; 2]> {
    match *bytes.ranges() {
        [(first, last)] => Some([first as u8, last as u8]),
        _ => None,
    }
}

fn only_byte(bytes: &UnitSet) -> Option<u8> {
    only_range(bytes).and_then(|[first, last]| (first == last).then_some(first))
}
