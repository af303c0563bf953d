//! *Short routines*: the part of the automaton that one window of bytes can run with no loop.
//!
//! That part starts at a first byte, has one or two runs of the same bytes, and takes a few one-byte
//! steps to each. Any other token is handed to the routine of its states.

use super::coded_state::CodedState;
use super::rollback::Fallback;
use super::run::{Run, VectorTest};
use crate::automata::dfa::StateId;
use crate::ir::grammar::RuleId;
use crate::ir::id::IdVec;
use crate::ir::unit::UnitSet;

type States = IdVec<StateId, CodedState>;

const MAX_RUNS: usize = 2;
/// How many steps may come before the first run, and between two.
const MAX_STEPS: [usize; 2] = [3, 2];
/// How many ways on a stage may have.
const MAX_WAYS: usize = 2;

/// A short routine.
#[derive(Clone, Debug)]
pub struct Short {
    /// Finds the members of its runs.
    pub test: VectorTest,
    /// What it does after the first byte.
    pub first: Stage,
}

/// A run or none, and then a choice on the next byte.
#[derive(Clone, Debug)]
pub struct Stage {
    /// Whether it has the run.
    pub has_run: bool,
    /// The bytes with which the routine goes on.
    pub steps: Vec<Step>,
    /// The other bytes with which a longer match could go on.
    pub exits: UnitSet,
    /// The rule that has matched before any byte but those.
    pub rule: Option<RuleId>,
}

/// A way from one stage to the next.
#[derive(Clone, Debug)]
pub struct Step {
    /// The bytes that take it.
    pub bytes: UnitSet,
    /// Whether those would stop a run.
    pub is_stop: bool,
    /// Where it leads.
    pub next: Stage,
}

impl Short {
    /// The short routine from `state`, if one is worth having, and those of the `first_states` that can
    /// share it.
    pub(super) fn new(
        states: &States,
        state: StateId,
        first_states: &[StateId],
        is_host: &dyn Fn(RuleId) -> bool,
    ) -> Option<(Self, Vec<StateId>)> {
        let near = std::iter::once(state).chain(states[state].arms.iter().map(|arm| arm.target));
        let mut runs = near.filter_map(|id| Some((&states[id], states[id].run.as_ref()?)));
        runs.find_map(|(looping, Run { members, vector, .. })| {
            // A test for a few stops is that of a string or a comment, which is seldom short.
            let test = vector.clone().filter(|test| !test.is_negated)?;
            let planner = Planner { states, members };
            let is_alike = |&other: &StateId| {
                let runs = [state, other].map(|it| planner.run_ends(&[it]).is_some());
                other == state
                    || runs == [true; 2] && winner(&states[other]) == winner(&states[state])
            };
            let shared: Vec<_> = first_states.iter().copied().filter(is_alike).collect();
            let first = planner.stage(&shared, MAX_RUNS, MAX_STEPS[0])?;
            // A routine that makes calls saves registers. Sparing names that gains 11% on syn's source.
            let decodes = looping.arms.iter().any(|arm| arm.on.bytes().is_none());
            let spares_calls = first.has_run && (decodes || first.rule.is_some_and(is_host));
            // A second run from the same mask gains 14% on canada.json.
            (spares_calls || first.runs() > 1).then_some((Self { test, first }, shared))
        })
    }
}

impl Stage {
    /// The most runs on a way from here.
    pub fn runs(&self) -> usize {
        usize::from(self.has_run) + self.steps.iter().map(|it| it.next.runs()).max().unwrap_or(0)
    }
}

/// Unrolls the states, for runs of `members`.
struct Planner<'a> {
    states: &'a States,
    members: &'a UnitSet,
}

impl Planner<'_> {
    /// The stage for being in any of the states `from`, if a run is at most `steps_left` away.
    fn stage(&self, from: &[StateId], runs_left: usize, steps_left: usize) -> Option<Stage> {
        let ends = self.run_ends(from);
        let (has_run, ends) = (ends.is_some(), ends.unwrap_or_else(|| from.to_vec()));
        let (runs_left, steps_left, passed) = match has_run {
            true => (runs_left - 1, MAX_STEPS[1], self.members.clone()),
            false => (runs_left, steps_left, UnitSet::default()),
        };
        let (mut steps, mut exits) = (Vec::new(), UnitSet::default());
        for arm in ends.iter().flat_map(|&end| self.states[end].first_arms(end)) {
            exits = exits.union(&arm.on.first_bytes().minus(&passed));
        }
        let targets = self.states[ends[0]].first_arms(ends[0]).into_iter().map(|arm| arm.target);
        for target in targets.filter(|_| runs_left > 0 && steps_left > 0) {
            let to_target = |bytes: UnitSet, &end| bytes.intersection(&self.bytes_to(end, target));
            let bytes = ends.iter().fold(exits.clone(), to_target);
            let parts =
                [(bytes.intersection(self.members), false), (bytes.minus(self.members), true)];
            // What divides two runs is one byte. Wider ways would only slow down the test for that.
            let fits = |(bytes, is_stop): &(UnitSet, bool)| {
                if *is_stop { bytes.units().count() == 1 } else { !bytes.is_empty() }
            };
            for (bytes, is_stop) in parts.into_iter().filter(fits) {
                let next = (steps.len() < MAX_WAYS)
                    .then(|| self.stage(&[target], runs_left, steps_left - 1));
                if let Some(next) = next.flatten() {
                    exits = exits.minus(&bytes);
                    steps.push(Step { bytes, is_stop, next });
                }
            }
        }
        let rule = winner(&self.states[ends[0]]);
        (has_run || !steps.is_empty()).then_some(Stage { has_run, steps, exits, rule })
    }

    /// The states that members lead to, `from` included, if all take every member and one rule wins in all.
    fn run_ends(&self, from: &[StateId]) -> Option<Vec<StateId>> {
        let rule = winner(&self.states[from[0]])?;
        let (mut reached, mut done) = (from.to_vec(), 0);
        while let Some(&state) = reached.get(done) {
            let mut untaken = self.members.clone();
            for arm in self.states[state].first_arms(state) {
                let Some(bytes) = arm.on.bytes() else { continue };
                untaken = untaken.minus(bytes);
                if !bytes.intersection(self.members).is_empty() && !reached.contains(&arm.target) {
                    reached.push(arm.target);
                }
            }
            if winner(&self.states[state]) != Some(rule) || !untaken.is_empty() {
                return None;
            }
            done += 1;
        }
        Some(reached)
    }

    /// The bytes that lead from `state` to `target`.
    fn bytes_to(&self, state: StateId, target: StateId) -> UnitSet {
        let arms = self.states[state].first_arms(state);
        let sets = arms.iter().filter(|arm| arm.target == target).filter_map(|arm| arm.on.bytes());
        sets.fold(UnitSet::default(), |all, bytes| all.union(bytes))
    }
}

/// The rule that matches in `coded` whatever follows.
fn winner(coded: &CodedState) -> Option<RuleId> {
    match coded.fallback {
        Fallback::Fixed { rule, distance: 0 } => Some(rule),
        _ => None,
    }
}
