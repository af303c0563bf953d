//! The direct code of a scanner: its states, and the routines in which they stand.

pub mod coded_state;
mod components;
pub mod context_bytes;
pub mod dispatch;
pub mod layout;
pub mod marking;
mod pairs;
pub mod rollback;
pub mod routines;
pub mod run;
pub mod short;

use self::coded_state::CodedState;
use self::dispatch::Dispatch;
use self::layout::Layout;
use self::marking::MarkingState;
use self::routines::BytesByMode;
use self::short::Short;
use crate::analysis::automaton::Automaton;
use crate::automata::dfa::{Dfa, StateId};
use crate::ir::grammar::{Grammar, ModeId, StartId};
use crate::ir::id::{Id, IdVec, id_type};
use crate::plan::class_bytes::ClassBytes;
use crate::plan::first_bytes::{self, FirstBytes};
use crate::plan::keywords::KeywordTable;

id_type! {
    /// A function of the direct code.
    RoutineId: u8
}

/// The direct code of a scanner.
#[derive(Clone, Debug)]
pub struct Direct {
    /// What each state does. Those of the automaton come first, and then copies of its starts.
    pub states: IdVec<StateId, CodedState>,
    /// The functions, with their first bytes. A later one takes a byte from an earlier one.
    pub routines: IdVec<RoutineId, (BytesByMode, Routine)>,
    /// For each rule with captures, what finds its groups, unless they need nothing or the tables.
    pub markings: Vec<Option<IdVec<StateId, MarkingState>>>,
}

/// A function that finds the longest match at some first bytes.
#[derive(Clone, Debug)]
pub enum Routine {
    /// How the first state is chosen, and where each state stands.
    States(Dispatch, Layout),
    /// What it does, and the routine that takes over from it.
    Short(Short, RoutineId),
}

impl Direct {
    /// Plans the direct code of `dfa`.
    pub(super) fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        class_bytes: &ClassBytes,
        dfa: &Dfa<StartId>,
        keywords: &[KeywordTable],
        first_bytes: &IdVec<ModeId, FirstBytes>,
    ) -> Self {
        let mut states = coded_state::of(automaton, dfa, class_bytes);
        pairs::mark(&mut states, dfa, class_bytes);
        let order = coded_state::in_topological_order(&states);

        let starts = IdVec::from_iter(grammar.modes.ids().map(|mode| {
            let starts = first_bytes::starts(grammar, dfa, mode);
            starts.into_iter().map(|start| states[start].first_arms(start)).collect::<Vec<_>>()
        }));
        let is_host = |rule| keywords.iter().any(|table| table.host == rule);
        let others = first_bytes.iter().map(|it| it.others.clone()).collect();
        let division = routines::divide(&states, &starts, &others, &is_host);

        let mut routines = IdVec::default();
        for bytes in division.routines {
            let first_copy = states.len();
            let dispatch = Dispatch::new(grammar, dfa, &bytes, &mut states);
            let copies: Vec<_> =
                (first_copy..states.len()).map(|it| vec![StateId::new(it)]).collect();
            let layout =
                Layout::new(&states, &dispatch.first_states(), copies.iter().chain(&order));
            routines.push((bytes, Routine::States(dispatch, layout)));
        }
        for (bytes, short, rest) in division.shorts {
            routines.push((bytes, Routine::Short(short, RoutineId::new(rest))));
        }

        let capturing = grammar.rules.ids().filter(|&id| !grammar.rules[id].captures.is_empty());
        let markings =
            capturing.map(|id| marking::states(automaton.finders[id].fields.dfa()?, class_bytes));
        Self { states, routines, markings: markings.collect::<Vec<_>>() }
    }
}
