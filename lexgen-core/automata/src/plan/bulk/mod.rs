//! Plans the bulk scanner, which fills token buffers.
//!
//! `runs` reads off the automaton how to cut a text into pieces. `listing` asks the `judge` about every
//! piece that such a cut can give, and `tables` encodes the answers.

mod bytes;
mod judge;
mod listing;
mod pairs;
mod runs;
mod tables;

use std::collections::BTreeSet;

use lexgen_engine::tables::code::SKIP;
use lexgen_engine::tables::{Bulk, Lookup};

use self::judge::Judge;
use self::listing::Listing;
use self::runs::Runs;
use self::tables::OwnedBulk;
use super::{Plan, first_bytes};
use crate::analysis::automaton::Automaton;
use crate::ir::grammar::{Grammar, ModeId, RuleId};
use crate::ir::unit::UnitSet;

/// The bulk scanner of a lexer.
#[derive(Clone, Debug)]
pub struct BulkPlan {
    /// The one mode that it works in: that in which it takes the most rules.
    pub mode: ModeId,
    /// The rules of which it takes any match.
    pub rules: BTreeSet<RuleId>,
    runs: Runs,
    tables: OwnedBulk,
}

/// Why a lexer has no bulk scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// No token is a run of some ASCII bytes.
    NoRun,
    /// The run with the most bytes, mostly that of names, is a match of this rule, which is not plain.
    NotPlain(RuleId),
    /// The rules do not fit its tables.
    TooManyRules,
}

impl BulkPlan {
    /// Plans it. If no mode can have one, the reason is that of the initial mode.
    pub fn new(grammar: &Grammar, automaton: &Automaton, plan: &Plan) -> Result<Self, Refusal> {
        if plan.codes.iter().any(|&code| code != SKIP && code >= Lookup::CODE_LIMIT) {
            return Err(Refusal::TooManyRules);
        }
        let judge = Judge::new(grammar, automaton, plan);
        let of_mode = |mode| {
            let starts = first_bytes::starts(grammar, &plan.dfa, mode);
            let runs = Runs::new(&judge, &starts, mode)?;
            let listing = Listing::new(&judge, &starts, &runs);
            Ok((listing.rules(), mode, runs, listing))
        };
        // Of equals, the last is the maximum.
        let best = grammar.modes.ids().rev().map(of_mode).max_by_key(|it| match it {
            Ok((rules, ..)) => rules.len(),
            Err(_) => 0,
        });
        let (rules, mode, runs, listing) = best.ok_or(Refusal::NoRun)??;
        if rules.is_empty() {
            return Err(Refusal::NoRun);
        }
        let tables = OwnedBulk::new(&runs, &listing, &plan.codes).ok_or(Refusal::TooManyRules)?;
        Ok(Self { mode, rules, runs, tables })
    }

    /// The sets whose runs are pieces, each with the rule that it was read from.
    pub fn runs(&self) -> impl Iterator<Item = (RuleId, UnitSet)> {
        let all = self.runs.outer.iter().chain(&self.runs.inner);
        all.map(|&(bytes, rule)| (rule, UnitSet::of(bytes.iter().map(u32::from))))
    }

    /// The tables that the engine's bulk scanner reads.
    pub fn tables(&self) -> Bulk<'_> {
        self.tables.view(self.mode)
    }
}
