//! Encodes what the flags do, as the engine's `Dialects`.

use lexgen_engine::tables::code::{Code, NONE};
use lexgen_engine::tables::{Fork, Gate};

use crate::ir::grammar::{Grammar, Requirement, RuleId};
use crate::ir::id::IdVec;
use crate::ir::interner::Interner;

/// What `Dialects` borrow, but for the width of the cells.
#[derive(Debug)]
pub(super) struct DialectTables {
    pub forks: Vec<Fork>,
    pub gates: Vec<Gate>,
    pub gate_of: Vec<usize>,
}

impl DialectTables {
    pub fn new(grammar: &Grammar, codes: &IdVec<RuleId, Code>) -> Self {
        let (mut gates, mut gate_of) = (Interner::default(), Vec::new());
        for (id, rule) in grammar.rules.entries() {
            let Some(otherwise) = rule.gate else { continue };
            gates.index(Gate { requirement: Requirement::default(), otherwise: NONE });
            let gate = Gate { requirement: rule.requirement, otherwise: codes[otherwise] };
            gate_of.resize(gate_of.len().max(codes[id] as usize + 1), 0);
            gate_of[codes[id] as usize] = gates.index(gate);
        }
        let forks = grammar.forks().records(grammar.starts_per_dialect());
        Self { forks, gates: gates.items, gate_of }
    }
}
