//! *Words*: routines for the short names that are most of any source code.
//!
//! A word reads one block or two, and makes no call. It hands any other name to the routine of its states.

use super::coded_state::CodedState;
use super::rollback::Fallback;
use super::run::VectorTest;
use crate::automata::dfa::StateId;
use crate::ir::grammar::RuleId;
use crate::ir::id::IdVec;
use crate::ir::unit::UnitSet;

/// A first byte and any number of `members` are a match of `rule`, unless one of `exits` follows.
#[derive(Clone, Debug)]
pub struct Word {
    /// The rule.
    pub rule: RuleId,
    /// The bytes after the first.
    pub members: UnitSet,
    /// The same as vector comparisons.
    pub test: VectorTest,
    /// The other bytes with which a longer match could go on.
    pub exits: UnitSet,
}

impl Word {
    /// The word of the run in `coded`, if that gains: its rule hosts keywords, or it decodes.
    pub(super) fn new(coded: &CodedState, is_host: impl Fn(RuleId) -> bool) -> Option<Self> {
        let (rule, run) = (winner(coded)?, coded.run.as_ref()?);
        let test = run.vector.clone().filter(|test| !test.is_negated)?;
        let decodes = coded.arms.iter().any(|arm| arm.on.bytes().is_none());
        (is_host(rule) || decodes).then(|| Self {
            rule,
            members: run.members.clone(),
            test,
            exits: UnitSet::default(),
        })
    }

    /// Whether a byte that leads to `first` can start this word. If so, its exits are added, such
    /// as the quote of `r"…"`.
    pub(super) fn admit(&mut self, states: &IdVec<StateId, CodedState>, first: StateId) -> bool {
        let (mut reached, mut done, mut exits) = (vec![first], 0, self.exits.clone());
        while let Some(coded) = reached.get(done).map(|&state| &states[state]) {
            let mut taken = coded.run.as_ref().map(|run| run.members.clone()).unwrap_or_default();
            for arm in &coded.arms {
                exits = exits.union(&arm.on.first_bytes());
                let Some(bytes) = arm.on.bytes() else { continue };
                taken = taken.union(bytes);
                if bytes.minus(&self.members) != *bytes && !reached.contains(&arm.target) {
                    reached.push(arm.target);
                }
            }
            if winner(coded) != Some(self.rule) || !self.members.minus(&taken).is_empty() {
                return false;
            }
            (exits, done) = (exits.union(&taken), done + 1);
        }
        self.exits = exits.minus(&self.members);
        true
    }
}

/// The rule that matches in `coded` whatever follows.
fn winner(coded: &CodedState) -> Option<RuleId> {
    match coded.fallback {
        Fallback::Fixed { rule, distance: 0 } => Some(rule),
        _ => None,
    }
}
