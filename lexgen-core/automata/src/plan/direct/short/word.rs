//! *Words*: the short names that are most of any source code.

use super::{States, onward, winner};
use crate::automata::dfa::StateId;
use crate::ir::grammar::RuleId;
use crate::ir::unit::UnitSet;
use crate::plan::direct::coded_state::CodedState;
use crate::plan::direct::run::VectorTest;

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
    /// The word of the run in `coded`. It has no first bytes yet.
    pub(super) fn new(coded: &CodedState) -> Option<Self> {
        let (rule, run) = (winner(coded)?, coded.run.as_ref()?);
        let test = run.vector.clone().filter(|test| !test.is_negated)?;
        Some(Self { rule, members: run.members.clone(), test, exits: UnitSet::default() })
    }

    /// The same, if the routine of its states would make calls: its rule hosts keywords, or it decodes.
    pub(super) fn worth_a_routine(
        coded: &CodedState,
        is_host: &dyn Fn(RuleId) -> bool,
    ) -> Option<Self> {
        let decodes = coded.arms.iter().any(|arm| arm.on.bytes().is_none());
        Self::new(coded).filter(|word| is_host(word.rule) || decodes)
    }

    /// Whether a byte that leads to `first` can start this word. If so, its exits are added, such
    /// as the quote of `r"…"`.
    pub(super) fn admit(&mut self, states: &States, first: StateId) -> bool {
        self.ends(states, first).map(|ends| self.add_exits(states, &ends)).is_some()
    }

    /// The states that members lead to from `first`, if its rule wins in each and they all go on.
    pub(super) fn ends(&self, states: &States, first: StateId) -> Option<Vec<StateId>> {
        let (mut reached, mut done) = (vec![first], 0);
        while let Some(&state) = reached.get(done) {
            let mut untaken = self.members.clone();
            for arm in states[state].first_arms(state) {
                let Some(bytes) = arm.on.bytes() else { continue };
                untaken = untaken.minus(bytes);
                if bytes.minus(&self.members) != *bytes && !reached.contains(&arm.target) {
                    reached.push(arm.target);
                }
            }
            if winner(&states[state]) != Some(self.rule) || !untaken.is_empty() {
                return None;
            }
            done += 1;
        }
        Some(reached)
    }

    pub(super) fn add_exits(&mut self, states: &States, ends: &[StateId]) {
        for &end in ends {
            self.exits = self.exits.union(&onward(&states[end]).minus(&self.members));
        }
    }
}
