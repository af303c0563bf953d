//! Strings that only one byte can end, as in SQL and CSV.

use super::{States, only_byte, onward, winner};
use crate::automata::dfa::StateId;
use crate::ir::grammar::RuleId;
use crate::ir::unit::{UnitKind, UnitSet};

/// A first byte and all up to the next `quote` are a match of `rule`, unless one of `exits` follows.
#[derive(Clone, Debug)]
pub struct Quoted {
    /// The rule.
    pub rule: RuleId,
    /// Its last byte.
    pub quote: u8,
    /// The bytes with which a longer match could go on, such as a second quote.
    pub exits: UnitSet,
}

impl Quoted {
    /// The string whose text is the run of `state`.
    pub(super) fn new(states: &States, state: StateId) -> Option<Self> {
        let stops = UnitKind::Bytes.universe().minus(&states[state].run.as_ref()?.members);
        let arm = states[state].arms.iter().find(|arm| arm.on.bytes() == Some(&stops))?;
        let closed = &states[arm.target];
        Some(Self { rule: winner(closed)?, quote: only_byte(&stops)?, exits: onward(closed) })
    }
}
