//! The deterministic automaton.

use std::fmt;

pub use lexgen_engine::tables::StateId;

use crate::automata::alphabet::ClassId;
use crate::automata::row::Row;
use crate::ir::boundary::{Boundaries, Boundary};
use crate::ir::grammar::{RuleId, Test};
use crate::ir::id::{Id, IdVec};

/// The states of a [`Dfa`]. What works on these is compiled once for all kinds of starts.
pub type States = IdVec<StateId, State>;

/// A complete automaton over classes, with start states for each start id `E`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa<E> {
    /// The states, the error state first.
    pub states: States,
    /// The states of each start.
    pub starts: IdVec<E, Start>,
}

/// A state of a [`Dfa`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    /// Where each class leads.
    pub next: Row,
    /// The rules that match here. Once they are ranked, the first whose condition holds wins.
    pub accepts: Vec<Accept>,
}

/// A rule that matches in some state, under a condition.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Accept {
    /// The rule.
    pub rule: RuleId,
    /// The boundaries at which the match may end.
    pub at: Boundaries,
    /// What must hold of the text that follows.
    pub tests: Vec<Test>,
    /// Through how many parents the mode has the rule. It is 0 once the state is ranked.
    pub generation: usize,
}

/// The start state at each boundary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start(pub [StateId; Boundary::COUNT]);

impl Accept {
    /// A match of `rule` at these boundaries, with no tests.
    pub fn new(rule: RuleId, at: Boundaries) -> Self {
        Self { rule, at, tests: Vec::new(), generation: 0 }
    }

    /// Whether the rule matches whatever follows.
    pub fn is_certain(&self) -> bool {
        self.at == Boundaries::ALL && self.tests.is_empty()
    }
}

impl Start {
    /// The start state at `boundary`.
    pub fn at(&self, boundary: Boundary) -> StateId {
        self.0[boundary.index()]
    }

    /// The start state, if no anchor makes it vary.
    pub fn only(&self) -> Option<StateId> {
        self.0.iter().all(|&state| state == self.0[0]).then_some(self.0[0])
    }

    /// Each distinct start state, with the boundaries at which it applies.
    pub fn choices(&self) -> Vec<(StateId, Boundaries)> {
        let mut choices: Vec<(StateId, Boundaries)> = Vec::new();
        for boundary in Boundary::all() {
            match choices.iter_mut().find(|choice| choice.0 == self.at(boundary)) {
                Some((_, boundaries)) => *boundaries = *boundaries | boundary.into(),
                None => choices.push((self.at(boundary), boundary.into())),
            }
        }
        choices
    }
}

impl State {
    /// Whether some rule matches here whatever follows.
    pub fn always_accepts(&self) -> bool {
        self.accepts.iter().any(Accept::is_certain)
    }

    /// The rule that wins here, if that does not depend on what follows.
    pub fn certain_winner(&self) -> Option<RuleId> {
        self.accepts.first().filter(|accept| accept.is_certain()).map(|accept| accept.rule)
    }

    /// The states that follow, without the error state. There may be repeats.
    pub fn successors(&self) -> impl Iterator<Item = StateId> {
        self.next.stretches().iter().map(|stretch| stretch.1).filter(|&next| next != StateId::ERROR)
    }

    /// The states that follow, without the error state, and the classes that lead to each.
    pub fn edges(&self) -> Vec<(StateId, Vec<ClassId>)> {
        let mut edges: Vec<(StateId, Vec<ClassId>)> = Vec::new();
        for (classes, next) in self.next.stretches().iter().filter(|it| it.1 != StateId::ERROR) {
            let classes = classes.clone().map(ClassId::new);
            match edges.iter_mut().find(|edge| edge.0 == *next) {
                Some((_, all)) => all.extend(classes),
                None => edges.push((*next, classes.collect::<Vec<_>>())),
            }
        }
        edges
    }
}

/// A breadth-first search of a [`Dfa`].
#[derive(Debug)]
pub struct Reachable {
    /// The states reached, nearest first, without the error state.
    pub order: Vec<StateId>,
    came_from: IdVec<StateId, Option<(StateId, ClassId)>>,
}

impl Reachable {
    fn new(states: &States, mut order: Vec<StateId>) -> Self {
        let mut came_from = IdVec::filled(None, states.len());
        let mut seen = IdVec::filled(false, states.len());
        seen[StateId::ERROR] = true;
        order.retain(|&root| !std::mem::replace(&mut seen[root], true));
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for &(ref classes, next) in states[state].next.stretches() {
                if !std::mem::replace(&mut seen[next], true) {
                    came_from[next] = Some((state, ClassId::new(classes.start)));
                    order.push(next);
                }
            }
            done += 1;
        }
        Self { order, came_from }
    }

    /// A shortest text that leads to `state`.
    pub fn path_to(&self, mut state: StateId) -> Vec<ClassId> {
        let mut path = Vec::new();
        while let Some((previous, class)) = self.came_from[state] {
            path.push(class);
            state = previous;
        }
        path.reverse();
        path
    }
}

impl<E: Id> Dfa<E> {
    /// The number of states, the error state left out.
    pub fn size(&self) -> usize {
        self.states.len() - 1
    }

    /// All start states. There may be repeats.
    pub fn start_states(&self) -> impl Iterator<Item = StateId> {
        self.starts.iter().flat_map(|start| start.0)
    }

    /// Finds the states that can be reached from `roots`.
    pub fn search(&self, roots: impl IntoIterator<Item = StateId>) -> Reachable {
        Reachable::new(&self.states, roots.into_iter().collect::<Vec<_>>())
    }

    /// The states that lead to each state. The error state's list is left empty.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut predecessors: IdVec<_, Vec<StateId>> = IdVec::filled(vec![], self.states.len());
        for (id, state) in self.states.entries() {
            for next in state.successors() {
                if predecessors[next].last() != Some(&id) {
                    predecessors[next].push(id);
                }
            }
        }
        predecessors
    }

    /// The automaton whose state `n` is a copy of `kept[n]`, with every edge sent through `rename`.
    pub fn rebuild(&self, kept: &[StateId], rename: &IdVec<StateId, StateId>) -> Self {
        let (states, starts) = rebuild(&self.states, &self.starts, kept, rename);
        Self { states, starts: starts.into() }
    }

    /// The automaton with the error state and then the states of `order`.
    pub fn reorder(&self, order: &[StateId]) -> Self {
        let kept = [&[StateId::ERROR], order].concat();
        let mut rename = IdVec::filled(StateId::ERROR, self.states.len());
        for (index, &state) in kept.iter().enumerate() {
            rename[state] = StateId::new(index);
        }
        self.rebuild(&kept, &rename)
    }
}

fn rebuild(
    states: &States,
    starts: &[Start],
    kept: &[StateId],
    rename: &IdVec<StateId, StateId>,
) -> (States, Vec<Start>) {
    let copy = |&state: &StateId| {
        let mut next = Row::default();
        for (classes, target) in states[state].next.stretches() {
            next.extend_to(classes.end, rename[*target]);
        }
        State { next, accepts: states[state].accepts.clone() }
    };
    let starts = starts.iter().map(|start| Start(start.0.map(|state| rename[state])));
    (kept.iter().map(copy).collect(), starts.collect::<Vec<_>>())
}

impl<E: Id + fmt::Display> fmt::Display for Dfa<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (start_id, start) in self.starts.entries() {
            write!(f, "start {start_id}:")?;
            start.choices().iter().try_for_each(|(state, _)| write!(f, " {state}"))?;
            writeln!(f)?;
        }
        for (id, state) in self.states.entries().skip(1) {
            write!(f, "{id}:")?;
            for (next, classes) in state.edges() {
                let classes: Vec<_> = classes.iter().map(ClassId::to_string).collect();
                write!(f, " {} -> {next};", classes.join(","))?;
            }
            for accept in &state.accepts {
                write!(f, " accept {}{}", accept.rule, if accept.is_certain() { "" } else { "?" })?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
