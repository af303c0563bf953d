//! Automata that watch whether a rule's tests held at some earlier place.
//!
//! A lazy repeat that ends a pattern stops at the first place where the tests hold. The DFA has
//! moved on by the time that is known. So from each such place, a *watch* runs along among the
//! NFA's states. Once it finds that the tests held, it ends the paths that went on. While it does
//! not know yet, a longer match gets one more test: that the watch will not find so.

use std::collections::BTreeMap;

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::{Accept, Dfa, Start, State, StateId};
use crate::ir::boundary::{Boundaries, Boundary, Side};
use crate::ir::fault::Fault;
use crate::ir::grammar::{ContextId, Grammar, RuleId, Test};
use crate::ir::id::{Id, IdVec};
use crate::ir::interner::Interner;

/// The watch over the tests of one rule.
#[derive(Clone, Debug)]
pub struct Watch {
    /// The index of its first state at each boundary.
    pub starts: Vec<(usize, Boundaries)>,
    /// The states of the watch.
    pub states: Vec<WatchState>,
}

/// A state of a [`Watch`].
#[derive(Clone, Debug)]
pub struct WatchState {
    /// The context that matches if the tests turn out to have held.
    pub context: ContextId,
    /// The boundaries at which that is certain already.
    pub holds_at: Boundaries,
    /// The index of the state after each class, unless the tests have failed then.
    pub next: IdVec<ClassId, Option<usize>>,
}

/// The state of each test's context, or `None` once that has matched.
type TestStates = Vec<Option<StateId>>;

/// The watch of each rule that needs one. Their states become further starts of `contexts`.
pub fn watches(
    grammar: &Grammar,
    alphabet: &Alphabet,
    contexts: &mut Dfa<ContextId>,
) -> Result<BTreeMap<RuleId, Watch>, Fault> {
    let mut watches = BTreeMap::new();
    for (rule, _) in grammar.rules.entries().filter(|(_, rule)| rule.waits_for_tests()) {
        let watch = Builder { grammar, rule, alphabet, contexts }.build()?;
        let first = contexts.states.len();
        let state =
            |index: Option<usize>| index.map_or(StateId::ERROR, |it| StateId::new(first + it));
        for &WatchState { holds_at: at, ref next, .. } in &watch.states {
            let accept = (at != Boundaries::NONE).then(|| Accept::new(rule, at));
            let next = next.iter().copied().map(state).collect();
            let id = contexts
                .states
                .push(State { next, accepts: accept.into_iter().collect::<Vec<_>>() });
            contexts.starts.push(Start([id; Boundary::COUNT]));
        }
        watches.insert(rule, watch);
    }
    Ok(watches)
}

struct Builder<'a> {
    grammar: &'a Grammar,
    rule: RuleId,
    alphabet: &'a Alphabet,
    contexts: &'a Dfa<ContextId>,
}

impl Builder<'_> {
    fn tests(&self) -> impl Iterator<Item = &Test> {
        self.grammar.rules[self.rule].tests.iter()
    }

    /// The product construction.
    fn build(&self) -> Result<Watch, Fault> {
        let (mut known, mut watch) =
            (Interner::default(), Watch { starts: Vec::new(), states: Vec::new() });
        for boundary in Boundary::all() {
            let start = |test: &Test| Some(self.contexts.starts[test.context].at(boundary));
            let index = known.index(self.tests().map(start).collect::<Vec<_>>());
            match watch.starts.get_mut(index) {
                Some((_, at)) => *at = *at | boundary.into(),
                None => watch.starts.push((index, boundary.into())),
            }
        }
        while let Some(test_states) = known.items.get(watch.states.len()).cloned() {
            let (rule, limit) = (self.rule, self.grammar.limits.states);
            if watch.states.len() > limit {
                return Err(Fault::TooManyStates { rule, limit });
            }
            let holds_at = self.holds_at(&test_states);
            let next = self.alphabet.classes.ids().map(|class| {
                let next = self.step(&test_states, class)?.filter(|_| holds_at != Boundaries::ALL);
                Ok(next.map(|it| known.index(it)))
            });
            let context = ContextId::new(self.contexts.starts.len() + watch.states.len());
            watch.states.push(WatchState {
                context,
                holds_at,
                next: next.collect::<Result<_, _>>()?,
            });
        }
        Ok(watch)
    }

    fn matches_at(&self, state: Option<StateId>) -> Boundaries {
        let accepts = state.map(|state| self.contexts.states[state].accepts.iter());
        accepts.map_or(Boundaries::ALL, |it| it.fold(Boundaries::NONE, |at, it| at | it.at))
    }

    fn holds_at(&self, test_states: &TestStates) -> Boundaries {
        let at_end = Boundaries::matching(|_, after| after == Side::Edge);
        let holds_at = |(test, &state): (&Test, _)| match (test.expected, state) {
            (true, _) => self.matches_at(state),
            (false, Some(StateId::ERROR)) => Boundaries::ALL,
            (false, _) => at_end & !self.matches_at(state),
        };
        self.tests().zip(test_states).map(holds_at).fold(Boundaries::ALL, |all, at| all & at)
    }

    fn step(&self, test_states: &TestStates, class: ClassId) -> Result<Option<TestStates>, Fault> {
        let sides = self.alphabet.sides(class);
        let (here, mut next) =
            (Boundaries::matching(|_, after| sides.contains(&after)), Vec::new());
        for (test, &state) in self.tests().zip(test_states) {
            let state = match self.matches_at(state) & here {
                Boundaries::NONE => state.map(|state| self.contexts.states[state].next[class]),
                at if at == here => None,
                _ => return Err(Fault::InnerUnicodeBoundary { rule: self.rule }),
            };
            if state == test.expected.then_some(StateId::ERROR) {
                return Ok(None);
            }
            next.push(state);
        }
        Ok(Some(next))
    }
}
