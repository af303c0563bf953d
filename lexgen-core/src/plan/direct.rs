//! Divides the direct code into a program for silent skips, such as comments, and one for tokens.
//!
//! The second then runs once for each token, with no loop around it.

use super::class_bytes::ClassBytes;
use super::coded_state::{self, CodedState, On};
use super::layout::Layout;
use super::run_kinds;
use super::shortcuts::{Shortcuts, leads_to};
use crate::analysis::automaton::Automaton;
use crate::automata::dfa::{Dfa, Start, StateId};
use crate::ir::grammar::{Grammar, ModeId};
use crate::ir::id::IdVec;

/// The direct code of a scanner.
#[derive(Clone, Debug)]
pub struct Direct {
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
    pub states: IdVec<StateId, CodedState>,
    /// Where each state stands.
    pub layout: Layout,
}

impl Direct {
    /// Plans the direct code of `dfa`.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        dfa: &Dfa<ModeId>,
        shortcuts: &IdVec<ModeId, Shortcuts>,
    ) -> Self {
        let class_bytes = ClassBytes::new(&automaton.alphabet);
        let mut states = coded_state::of(automaton, dfa, &class_bytes);
        run_kinds::choose(&mut states, dfa, &class_bytes);
        let skips = shortcuts.iter().any(|it| !it.skip_starts.is_empty()).then(|| {
            // A start state may be entered again later, so only a copy of it can lose arms.
            let mut states = states.clone();
            let starts = dfa.starts.entries().map(|(mode, start)| {
                let mut copies = start.clone();
                for (state, _) in start.choices() {
                    let mut coded = states[state].clone();
                    let is_needed = |on: &On| {
                        on.first_bytes().units().any(|it| shortcuts[mode].skip_starts.contains(it))
                    };
                    coded.arms.retain(|arm| coded.run.is_some() || is_needed(&arm.on));
                    let copy = states.push(coded);
                    copies.0.iter_mut().filter(|it| **it == state).for_each(|it| *it = copy);
                }
                copies
            });
            let starts = starts.collect();
            Program::new(starts, states)
        });

        let leads_to_token = leads_to(dfa, |rule| !grammar.rules[rule].is_silent());
        states.iter_mut().for_each(|coded| coded.arms.retain(|arm| leads_to_token[arm.target]));
        Self { skips, tokens: Program::new(dfa.starts.clone(), states) }
    }
}

impl Program {
    fn new(starts: IdVec<ModeId, Start>, states: IdVec<StateId, CodedState>) -> Self {
        let entries = starts.iter().flat_map(Start::choices).map(|(state, _)| state);
        Self { layout: Layout::new(&states, entries), starts, states }
    }
}
