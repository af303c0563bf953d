//! Finds the rules that can never win.
//!
//! A rule wins if some text leads to a state that lists it, and some continuation makes its
//! condition hold, makes the conditions ahead of it fail, and yields no longer match. The search
//! for a continuation runs the automata of all those conditions side by side. Where it cannot be
//! sure, it lets the rule pass.

use std::collections::{BTreeSet, VecDeque};

use crate::analysis::automaton::Automaton;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::{Accept, StateId};
use crate::ir::boundary::{Boundaries, Boundary, Side};
use crate::ir::fault::{Fault, Reason};
use crate::ir::grammar::{ContextId, Grammar, RuleId, Test};
use crate::ir::id::IdVec;

/// How many steps the searches for one rule may take.
const SEARCH_STEPS: usize = 50_000;

/// A fault for each rule that no input can select.
pub fn faults(grammar: &Grammar, automaton: &Automaton) -> Vec<Fault> {
    let mut wins = IdVec::filled(false, grammar.rules.len());
    let mut steps_left = IdVec::filled(SEARCH_STEPS, grammar.rules.len());
    for (id, state) in automaton.ranked.states.entries() {
        for (place, accept) in state.accepts.iter().enumerate() {
            wins[accept.rule] = wins[accept.rule]
                || place == 0 && accept.is_certain()
                || Contest::new(automaton, id, accept, &state.accepts[..place])
                    .can_be_won(&mut steps_left[accept.rule]);
        }
    }
    let first: Vec<_> = wins.ids().filter(|&rule| wins[rule]).collect();
    for line in first.into_iter().map(|rule| Vec::from_iter(grammar.through_gates(rule))) {
        for (place, &rule) in line.iter().enumerate() {
            let own = grammar.rules[rule].requirement;
            wins[rule] |=
                !line[..place].iter().any(|&it| own.implies(grammar.rules[it].requirement));
        }
    }
    if !wins.contains(&false) {
        return Vec::new();
    }

    let search = automaton.dfa.search(automaton.dfa.start_states());
    let mut faults: IdVec<RuleId, Option<Fault>> = IdVec::filled(None, grammar.rules.len());
    for &state in &search.order {
        for accept in &automaton.dfa.states[state].accepts {
            if !wins[accept.rule] && faults[accept.rule].is_none() {
                let accept = Accept { tests: grammar.rules[accept.rule].tests.clone(), ..*accept };
                faults[accept.rule] = explain(automaton, state, &accept, || search.path_to(state));
            }
        }
    }
    let losers = wins.ids().filter(|&rule| !wins[rule]);
    losers.map(|rule| faults[rule].take().unwrap_or(Fault::NeverMatches { rule })).collect()
}

/// Finds an input on which `accept` holds in `state`, and says who wins it instead.
fn explain(
    automaton: &Automaton,
    state: StateId,
    accept: &Accept,
    path: impl FnOnce() -> Vec<ClassId>,
) -> Option<Fault> {
    let rule = accept.rule;
    let unopposed = Contest::new(automaton, StateId::ERROR, accept, &[]);
    let continuation = unopposed.search(&mut { SEARCH_STEPS })?;
    let example = automaton.alphabet.example(&[path(), continuation.clone()].concat());

    let states = &automaton.ranked.states;
    let further = continuation.iter().scan(state, |state, &class| {
        *state = states[*state].next[class];
        Some(*state)
    });
    let longer = further.filter_map(|state| states[state].accepts.iter().find(|a| a.is_certain()));
    if let Some(longest) = longer.last() {
        return Some(Fault::NeverWins {
            rule,
            winner: longest.rule,
            reason: Reason::Longer,
            example,
        });
    }
    let mut rivals = states[state].accepts.iter().filter(|rival| rival.rule != rule);
    let beats = |rival: &&Accept| {
        Contest::new(automaton, StateId::ERROR, rival, &[]).is_won_on(&continuation)
    };
    let winner = rivals.clone().find(beats).or_else(|| rivals.next())?.rule;
    Some(Fault::NeverWins { rule, winner, reason: automaton.ranking.reason(winner, rule), example })
}

/// One candidate in one state, against those listed ahead of it.
struct Contest<'a> {
    automaton: &'a Automaton,
    state: StateId,
    candidate: &'a Accept,
    rivals: &'a [Accept],
    /// The contexts that any of them tests for.
    contexts: Vec<ContextId>,
    /// Whether the boundary at the end of the match matters.
    has_anchors: bool,
}

/// Where all the automata are, some way into a continuation.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    /// The number of the boundary at which the match ended.
    boundary: usize,
    main: StateId,
    /// The state of each context, or `None` once it has matched.
    contexts: Vec<Option<StateId>>,
}

impl<'a> Contest<'a> {
    fn new(
        automaton: &'a Automaton,
        state: StateId,
        candidate: &'a Accept,
        rivals: &'a [Accept],
    ) -> Self {
        let tests = rivals.iter().chain([candidate]).flat_map(|accept| &accept.tests);
        let mut contexts: Vec<_> = tests.map(|test| test.context).collect();
        contexts.sort_unstable();
        contexts.dedup();
        let has_anchors = rivals.iter().chain([candidate]).any(|it| it.at != Boundaries::ALL)
            || contexts.iter().any(|&it| automaton.contexts.starts[it].only().is_none());
        Self { automaton, state, candidate, rivals, contexts, has_anchors }
    }

    /// Mostly, the first continuation that suits the candidate is one that no rival takes.
    fn can_be_won(&self, steps_left: &mut usize) -> bool {
        let unopposed = Self::new(self.automaton, self.state, self.candidate, &[]);
        unopposed.search(steps_left).is_some_and(|continuation| {
            self.is_won_on(&continuation) || self.search(steps_left).is_some()
        })
    }

    /// A shortest continuation on which the candidate wins. Out of steps, it assumes one.
    fn search(&self, steps_left: &mut usize) -> Option<Vec<ClassId>> {
        if self.is_won_on(&[]) {
            return Some(Vec::new());
        }
        let classes = || self.automaton.alphabet.classes.ids();
        let mut queue = VecDeque::new();
        for class in classes() {
            queue.extend(self.begin(Some(class)).map(|progress| (progress, Vec::new(), class)));
        }
        let mut seen = BTreeSet::new();
        while let Some((progress, mut path, class)) = queue.pop_front() {
            path.push(class);
            let Some(left) = steps_left.checked_sub(path.len() + self.contexts.len() / 4) else {
                return Some(path);
            };
            *steps_left = left;
            let Some(progress) = self.step(&progress, class) else { continue };
            if self.is_won_at_end(&progress) {
                return Some(path);
            }
            if seen.insert(progress.clone()) {
                queue.extend(classes().map(|class| (progress.clone(), path.clone(), class)));
            }
        }
        None
    }

    fn is_won_on(&self, continuation: &[ClassId]) -> bool {
        self.begin(continuation.first().copied()).any(|start| {
            let end = continuation.iter().try_fold(start, |progress, &c| self.step(&progress, c));
            end.is_some_and(|progress| self.is_won_at_end(&progress))
        })
    }

    /// The ways to start a continuation whose first unit is in `class`, or that is empty.
    fn begin(&self, class: Option<ClassId>) -> impl Iterator<Item = Progress> {
        let afters = self.sides(class);
        let boundaries =
            Boundary::all().filter(move |b| b.before != Side::Edge && afters.contains(&b.after));
        boundaries.take(if self.has_anchors { Boundary::COUNT } else { 1 }).map(|boundary| {
            let start = |&context| Some(self.automaton.contexts.starts[context].at(boundary));
            let contexts: Vec<_> = self.contexts.iter().map(start).collect();
            Progress { boundary: boundary.index(), main: self.state, contexts }
        })
    }

    /// Reads one more unit, unless that certainly makes a longer match, or fails the candidate.
    fn step(&self, progress: &Progress, class: ClassId) -> Option<Progress> {
        let Automaton { ranked, contexts, .. } = self.automaton;
        let main = ranked.states[progress.main].next[class];
        let advance = |&state: &Option<StateId>| {
            let state = state.filter(|&state| !self.context_matches(state, Some(class)))?;
            Some(contexts.states[state].next[class])
        };
        let is_failed = |test: &Test| {
            advance(&progress.contexts[self.place_of(test)])
                == test.expected.then_some(StateId::ERROR)
        };
        if ranked.states[main].always_accepts() || self.candidate.tests.iter().any(is_failed) {
            return None;
        }
        let contexts: Vec<_> = progress.contexts.iter().map(advance).collect();
        Some(Progress { main, contexts, ..*progress })
    }

    fn is_won_at_end(&self, progress: &Progress) -> bool {
        let holds = |accept: &Accept| {
            accept.at.0 >> progress.boundary & 1 == 1
                && accept.tests.iter().all(|test| {
                    let state = progress.contexts[self.place_of(test)];
                    test.expected == state.is_none_or(|state| self.context_matches(state, None))
                })
        };
        holds(self.candidate) && !self.rivals.iter().any(holds)
    }

    fn place_of(&self, test: &Test) -> usize {
        self.contexts.partition_point(|&context| context < test.context)
    }

    fn context_matches(&self, state: StateId, next: Option<ClassId>) -> bool {
        self.automaton.contexts.states[state].accepts.iter().any(|accept| {
            let afters = self.sides(next);
            afters.iter().any(|&after| accept.at.contains(Boundary { before: Side::Other, after }))
        })
    }

    fn sides(&self, class: Option<ClassId>) -> Vec<Side> {
        class.map_or(vec![Side::Edge], |class| self.automaton.alphabet.sides(class))
    }
}
