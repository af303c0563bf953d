//! Writes the paths of a DFA as a pattern. A state that several edges lead to is a group that they call.

use std::collections::BTreeMap;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::automata::dfa::{Accept, Start, StateId, States};
use lexgen_automata::ir::id::IdVec;

use super::oniguruma::{NEVER, Pattern, anchor, either};

/// Where a path may end.
pub enum Goal<'g> {
    /// At any match.
    AnyMatch,
    /// At a match for which this holds, if that wins and no longer match follows.
    Win(&'g dyn Fn(&Accept) -> bool),
    /// At the end of the line, in a state for which this holds.
    LineEnd(&'g dyn Fn(StateId) -> bool),
}

/// The paths to one goal.
pub struct Walk<'g> {
    automaton: &'g Automaton,
    states: &'g States,
    goal: Goal<'g>,
    /// For each state that leads to the goal, how many other states lead to it.
    sources: IdVec<StateId, Option<usize>>,
    calls: BTreeMap<StateId, String>,
    /// The walk to the longer matches, once one is needed.
    longer: Option<Box<Walk<'g>>>,
}

impl<'g> Walk<'g> {
    pub fn new(automaton: &'g Automaton, states: &'g States, goal: Goal<'g>) -> Self {
        let mut predecessors: IdVec<_, Vec<StateId>> = IdVec::filled(Vec::new(), states.len());
        for (id, state) in states.entries() {
            state.edges().iter().filter(|it| it.0 != id).for_each(|it| predecessors[it.0].push(id));
        }
        let mut open = Vec::from_iter(states.ids().filter(|&id| match goal {
            Goal::AnyMatch => !states[id].accepts.is_empty(),
            Goal::Win(is_wanted) => states[id].accepts.iter().any(is_wanted),
            Goal::LineEnd(is_wanted) => is_wanted(id),
        }));
        let mut sources = IdVec::filled(None, states.len());
        while let Some(id) = open.pop() {
            if sources[id].replace(predecessors[id].len()).is_none() {
                open.extend(&predecessors[id]);
            }
        }
        Self { automaton, states, goal, sources, calls: BTreeMap::new(), longer: None }
    }

    /// The paths from `start`.
    pub fn pattern_from_start(&mut self, start: &Start, pattern: &mut Pattern<'_>) -> String {
        let choices = start.choices().into_iter().filter(|it| self.sources[it.0].is_some());
        let choices = Vec::from_iter(choices);
        either(
            choices
                .into_iter()
                .map(|(state, at)| anchor(at) + &self.pattern_from_state(state, pattern))
                .collect(),
        )
    }

    /// The paths from `state`.
    pub fn pattern_from_state(&mut self, state: StateId, pattern: &mut Pattern<'_>) -> String {
        self.reach(state, 1, pattern)
    }

    /// Adds the paths from the state `id`, which is also entered so many times `from_outside`.
    fn reach(&mut self, id: StateId, from_outside: usize, pattern: &mut Pattern<'_>) -> String {
        let Some(sources) = self.sources[id] else { return NEVER.into() };
        let state = &self.states[id];
        if matches!(self.goal, Goal::AnyMatch) && state.always_accepts() {
            return String::new();
        } else if let Some(call) = self.calls.get(&id) {
            return call.clone();
        } else if sources + from_outside <= 1 || state.successors().next().is_none() {
            return self.body(id, pattern);
        }
        let (index, call) = pattern.reserve();
        self.calls.insert(id, call.clone());
        let body = self.body(id, pattern);
        pattern.define(index, body);
        call
    }

    fn body(&mut self, id: StateId, pattern: &mut Pattern<'_>) -> String {
        let (state, mut repeat, mut choices) = (&self.states[id], String::new(), Vec::new());
        for (next, classes) in
            state.edges().into_iter().filter(|it| self.sources[it.0].is_some()).collect::<Vec<_>>()
        {
            let class = pattern.class(&self.automaton.alphabet.union(&classes));
            match next == id {
                _ if class == NEVER => {}
                // Only a match with a condition can be worth going back to.
                true if state.accepts.iter().all(Accept::is_certain) => repeat = class + "*+",
                true => repeat = class + "*",
                false => choices.push(class + &self.reach(next, 0, pattern)),
            }
        }
        choices.push(self.ending(id, pattern));
        repeat + &either(choices)
    }

    /// What holds if a path may end in the state `id`.
    fn ending(&mut self, id: StateId, pattern: &mut Pattern<'_>) -> String {
        let accepts = &self.states[id].accepts;
        let is_wanted = match self.goal {
            Goal::LineEnd(is_wanted) => {
                return if is_wanted(id) { r"(?<=\n)" } else { NEVER }.into();
            }
            Goal::AnyMatch => {
                return either(accepts.iter().map(|it| self.condition(it, pattern)).collect());
            }
            Goal::Win(is_wanted) => is_wanted,
        };
        let Some(last) = accepts.iter().rposition(is_wanted) else { return NEVER.into() };
        let (mut losers, mut wins) = (String::new(), Vec::new());
        for accept in &accepts[..=last] {
            match (is_wanted(accept), self.condition(accept, pattern)) {
                (true, condition) => wins.push(losers.clone() + &condition),
                (false, condition) => losers += &format!("(?!{condition})"),
            }
        }
        either(wins) + &self.no_longer_match(id, pattern)
    }

    /// The guard that keeps a match from being taken where a longer one would win.
    fn no_longer_match(&mut self, id: StateId, pattern: &mut Pattern<'_>) -> String {
        let (automaton, states) = (self.automaton, self.states);
        let longer =
            self.longer.get_or_insert_with(|| Self::new(automaton, states, Goal::AnyMatch).into());
        let mut by_rest: BTreeMap<String, Vec<_>> = BTreeMap::new();
        for (next, classes) in states[id].edges() {
            by_rest.entry(longer.reach(next, 1, pattern)).or_default().extend(classes);
        }
        let paths = by_rest
            .into_iter()
            .map(|(rest, classes)| pattern.class(&automaton.alphabet.union(&classes)) + &rest);
        match Vec::from_iter(paths) {
            paths if paths.is_empty() => String::new(),
            paths => format!("(?!{})", paths.join("|")),
        }
    }

    /// What holds where the anchors and the tests of `accept` do.
    fn condition(&self, accept: &Accept, pattern: &mut Pattern<'_>) -> String {
        let contexts = &self.automaton.contexts;
        accept.tests.iter().fold(anchor(accept.at), |all, test| {
            let mut walk = Walk::new(self.automaton, &contexts.states, Goal::AnyMatch);
            let context = walk.pattern_from_start(&contexts.starts[test.context], pattern);
            format!("{all}(?{}{context})", if test.expected { '=' } else { '!' })
        })
    }
}
