//! Divides the direct code into three parts, so that the usual way through it has no loop.
//!
//! *Shortcuts* settle blanks and tokens of one byte from a table. The other silent skips, such as
//! comments, have a program of their own. The program for tokens then runs once for each call.
//! Were it inside a loop over skips, the optimiser would hoist the constants of every state out of
//! that loop, and a parser would pay for them all at each token.

use super::keywords::KeywordTable;
use super::layout::Layout;
use super::steps::{self, On, Split, Step};
use crate::alphabet::ClassId;
use crate::automaton::Automaton;
use crate::dfa::{Dfa, Start, StateId};
use crate::grammar::{Grammar, ModeId, RuleId};
use crate::id::IdVec;
use crate::unit::{Unit, UnitSet};

/// The direct code of a scanner.
#[derive(Clone, Debug)]
pub struct Direct {
    /// For each mode, what is settled without entering a state.
    pub shortcuts: IdVec<ModeId, Shortcuts>,
    /// Finds the match at a byte that may start a silent skip, if there are such bytes.
    pub skips: Option<Program>,
    /// Finds the match where that is not a silent skip.
    pub tokens: Program,
}

/// States, and where they stand in one function.
#[derive(Clone, Debug)]
pub struct Program {
    /// Where each mode starts.
    pub starts: IdVec<ModeId, Start>,
    /// What each state does.
    pub steps: IdVec<StateId, Step>,
    /// Where each state stands.
    pub layout: Layout,
}

/// What the next byte alone can tell in one mode.
#[derive(Clone, Debug, Default)]
pub struct Shortcuts {
    /// The bytes that start a silent skip which only more of them could extend.
    pub blanks: UnitSet,
    /// The bytes that are a whole token, which nothing could extend.
    pub singles: Vec<(Unit, RuleId)>,
    /// The other bytes that may start a silent skip.
    pub skip_starts: UnitSet,
}

impl Direct {
    /// Plans the direct code of `dfa`.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        dfa: &Dfa<ModeId>,
        keywords: &[KeywordTable],
    ) -> Self {
        let [leads_to_skip, leads_to_token] = [true, false]
            .map(|silent| leads_to(dfa, |rule| grammar.rules[rule].is_silent() == silent));
        let mut steps = steps::steps(automaton, dfa);
        let split = Split::new(&automaton.alphabet);

        let shortcuts = dfa.starts.iter().map(|start| {
            let mut shortcuts = Shortcuts::new(grammar, dfa, start, &split, keywords);
            let first_bytes = start.choices().into_iter().flat_map(|(state, _)| {
                let Step { run, arms, .. } = &steps[state];
                let looped =
                    run.iter().filter(|_| leads_to_skip[state]).map(|run| run.members.clone());
                let arms = arms.iter().filter(|arm| leads_to_skip[arm.target]);
                Vec::from_iter(looped.chain(arms.map(|arm| arm.on.first_bytes())))
            });
            shortcuts.skip_starts = first_bytes
                .fold(UnitSet::default(), |all, it| all.union(&it))
                .minus(&shortcuts.blanks);
            shortcuts
        });
        let shortcuts: IdVec<ModeId, Shortcuts> = shortcuts.collect();

        let skips = shortcuts.iter().any(|it| !it.skip_starts.is_empty()).then(|| {
            // A start state may be entered again later, so only a copy of it can lose arms.
            let mut steps = steps.clone();
            let starts = dfa.starts.entries().map(|(mode, start)| {
                let mut copies = start.clone();
                for (state, _) in start.choices() {
                    let mut step = steps[state].clone();
                    let is_needed = |on: &On| {
                        on.first_bytes().units().any(|it| shortcuts[mode].skip_starts.contains(it))
                    };
                    step.arms.retain(|arm| step.run.is_some() || is_needed(&arm.on));
                    let copy = steps.push(step);
                    copies.0.iter_mut().filter(|it| **it == state).for_each(|it| *it = copy);
                }
                copies
            });
            let starts = starts.collect();
            Program::new(starts, steps)
        });

        steps.iter_mut().for_each(|step| step.arms.retain(|arm| leads_to_token[arm.target]));
        Self { shortcuts, skips, tokens: Program::new(dfa.starts.clone(), steps) }
    }
}

impl Program {
    fn new(starts: IdVec<ModeId, Start>, steps: IdVec<StateId, Step>) -> Self {
        let entries = starts.iter().flat_map(Start::choices).map(|(state, _)| state);
        Self { layout: Layout::new(&steps, entries), starts, steps }
    }
}

impl Shortcuts {
    fn new(
        grammar: &Grammar,
        dfa: &Dfa<ModeId>,
        start: &Start,
        split: &Split,
        keywords: &[KeywordTable],
    ) -> Self {
        let mut shortcuts = Self::default();
        // An edge counts only if no anchor changes it.
        let edges: Vec<_> =
            start.choices().iter().map(|choice| dfa.states[choice.0].edges()).collect();
        for (target, classes) in
            edges[0].iter().filter(|edge| edges.iter().all(|it| it.contains(edge))).cloned()
        {
            let Some(id) = dfa.states[target].certain_winner() else { continue };
            let (rule, onward, bytes) =
                (&grammar.rules[id], dfa.states[target].edges(), split.bytes(&classes, false));
            let is_more_of_the_same = |(next, more): &(StateId, Vec<ClassId>)| {
                *next == target && more.iter().all(|class| classes.contains(class))
            };
            let needs_finishing =
                rule.trailing.is_some() || keywords.iter().any(|table| table.host == id);
            if rule.is_silent() && onward.iter().all(is_more_of_the_same) {
                shortcuts.blanks = shortcuts.blanks.union(&bytes);
            } else if onward.is_empty() && !needs_finishing {
                shortcuts.singles.extend(bytes.units().map(|byte| (byte, id)));
            }
        }
        shortcuts
    }
}

/// For each state, whether it accepts a rule for which `is_wanted`, or leads to one that does.
fn leads_to(dfa: &Dfa<ModeId>, is_wanted: impl Fn(RuleId) -> bool) -> IdVec<StateId, bool> {
    let accepts = |&state: &StateId| dfa.states[state].accepts.iter().any(|it| is_wanted(it.rule));
    let mut pending: Vec<StateId> = dfa.states.ids().filter(accepts).collect();
    let (mut leads, predecessors) = (IdVec::filled(false, dfa.states.len()), dfa.predecessors());
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut leads[state], true) {
            pending.extend(&predecessors[state]);
        }
    }
    leads
}
