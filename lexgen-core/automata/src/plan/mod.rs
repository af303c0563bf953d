//! Decides what code to emit for an automaton. Nothing here knows Rust's syntax.

pub mod bulk;
mod class_bytes;
pub mod codes;
pub mod direct;
pub mod first_bytes;
pub mod keywords;
pub mod memory;
pub mod perfect_hash;
pub mod prospects;
pub mod tables;

use lexgen_engine::tables::Memory;
use lexgen_engine::tables::code::Code;

use self::class_bytes::ClassBytes;
use self::direct::Direct;
use self::first_bytes::FirstBytes;
use self::keywords::KeywordTable;
use self::prospects::Prospect;
use crate::analysis::automaton::Automaton;
use crate::automata::dfa::{Dfa, StateId};
use crate::automata::hopcroft;
use crate::ir::grammar::{Grammar, ModeId, RuleId, StartId};
use crate::ir::id::IdVec;

/// By default, larger automata become tables: rustc would take too long over their direct code.
pub const MAX_DIRECT_STATES: usize = 800;

/// By default, a host with fewer keywords keeps them as states, which is then quicker.
const MIN_HASHED_KEYWORDS: usize = 4;

/// How the automaton is turned into code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// Each state is a piece of code.
    Direct,
    /// Each state is a row of a table.
    Table,
}

/// How keywords are told from the rule that also matches them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeywordStrategy {
    /// By states of the automaton.
    States,
    /// By a perfect hash.
    Hash,
}

/// The user's choices. `None` leaves one to the planner.
#[derive(Clone, Copy, Debug, Default)]
pub struct Preferences {
    /// The back end.
    pub backend: Option<Backend>,
    /// The keyword strategy.
    pub keywords: Option<KeywordStrategy>,
}

/// Everything that the emitter needs to know of a scanner.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The minimal DFA without the folded keywords. Its lingering states come first.
    pub dfa: Dfa<StartId>,
    /// What a scanner has to remember.
    pub memory: Memory,
    /// What each state can still become.
    pub prospects: IdVec<StateId, Prospect>,
    /// The folded keywords.
    pub keywords: Vec<KeywordTable>,
    /// The number by which the engine reports each rule.
    pub codes: IdVec<RuleId, Code>,
    /// For each mode, what the first byte of a match tells.
    pub first_bytes: IdVec<ModeId, FirstBytes>,
    /// The direct code, unless the scanner runs on tables alone.
    pub direct: Option<Direct>,
}

impl Plan {
    /// Plans the scanner of `automaton`.
    pub fn new(grammar: &Grammar, automaton: &Automaton, preferences: Preferences) -> Self {
        let fewest_keywords = match preferences.keywords {
            Some(KeywordStrategy::Hash) => 1,
            Some(KeywordStrategy::States) => usize::MAX,
            None => MIN_HASHED_KEYWORDS,
        };
        let (dfa, keywords) = keywords::fold(grammar, automaton, fewest_keywords);
        let dfa = hopcroft::minimize(&dfa);

        let (memory, order) = memory::memory(grammar, &automaton.contexts, &dfa);
        let dfa = dfa.reorder(&order);

        let is_direct = match preferences.backend {
            Some(backend) => backend == Backend::Direct,
            None => dfa.size() <= MAX_DIRECT_STATES,
        };
        let (class_bytes, codes) =
            (ClassBytes::new(&automaton.alphabet), codes::codes(grammar, &keywords));
        let first_bytes = first_bytes::of_each_mode(grammar, &class_bytes, &dfa, &keywords, &codes);
        Self {
            memory,
            prospects: prospects::prospects(grammar, &dfa),
            direct: is_direct.then(|| {
                Direct::new(grammar, automaton, &class_bytes, &dfa, &keywords, &first_bytes)
            }),
            codes,
            first_bytes,
            keywords,
            dfa,
        }
    }
}
