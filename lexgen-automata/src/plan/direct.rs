//! Divides the direct code into a program for silent skips, such as comments, and one for tokens.
//!
//! The second then runs once for each token, with no loop around it.

use super::class_bytes::ClassBytes;
use super::coded_state::{self, CodedState};
use super::dispatch::{self, Dispatch};
use super::layout::Layout;
use super::marking::{self, MarkingState};
use super::run_kinds;
use super::shortcuts::{Shortcuts, leads_to};
use crate::analysis::automaton::Automaton;
use crate::automata::dfa::{Dfa, StateId};
use crate::ir::grammar::{EntryId, Grammar};
use crate::ir::id::IdVec;

/// The direct code of a scanner.
#[derive(Clone, Debug)]
pub struct Direct {
    /// Finds the match at a byte that may start a silent skip, if there are such bytes.
    pub skips: Option<Program>,
    /// Finds the match where that is not a silent skip.
    pub tokens: Program,
    /// For each rule with captures, what finds its groups, unless they need nothing or the tables.
    pub markings: Vec<Option<IdVec<StateId, MarkingState>>>,
}

/// States, and where they stand in one function.
#[derive(Clone, Debug)]
pub struct Program {
    /// How the first state is chosen.
    pub dispatches: Vec<Dispatch>,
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
        dfa: &Dfa<EntryId>,
        groups: &[Vec<EntryId>],
        shortcuts: &IdVec<EntryId, Shortcuts>,
    ) -> Self {
        let class_bytes = ClassBytes::new(&automaton.alphabet);
        let mut states = coded_state::of(automaton, dfa, &class_bytes);
        run_kinds::choose(&mut states, dfa, &class_bytes);
        let skips = shortcuts.iter().any(|it| !it.skip_starts.is_empty()).then(|| {
            let mut states = states.clone();
            let dispatches = dispatch::dispatches(dfa, groups, &mut states, |entry, arm| {
                arm.on.first_bytes().units().any(|it| shortcuts[entry].skip_starts.contains(it))
            });
            Program::new(dispatches, states)
        });

        let leads_to_token = leads_to(dfa, |rule| !grammar.rules[rule].is_silent());
        states.iter_mut().for_each(|coded| coded.arms.retain(|arm| leads_to_token[arm.target]));
        let dispatches = dispatch::dispatches(dfa, groups, &mut states, |_, _| true);
        let capturing = grammar.rules.ids().filter(|&id| !grammar.rules[id].captures.is_empty());
        let markings = capturing
            .map(|id| marking::states(automaton.finders[id].fields.dfa.as_ref()?, &class_bytes));
        Self { skips, tokens: Program::new(dispatches, states), markings: markings.collect() }
    }
}

impl Program {
    fn new(dispatches: Vec<Dispatch>, states: IdVec<StateId, CodedState>) -> Self {
        let mut starts = Vec::new();
        for dispatch in &dispatches {
            starts.extend(dispatch.common);
            starts.extend(dispatch.starts.iter().flat_map(|it| it.1.choices()).map(|it| it.0));
        }
        Self { layout: Layout::new(&states, starts.into_iter()), dispatches, states }
    }
}
