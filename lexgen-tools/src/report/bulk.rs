//! Says what the bulk scanner takes, or why there is none.

use std::collections::BTreeSet;

use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::plan::bulk::{BulkPlan, Refusal};
use serde_json::{Value, json};

use super::{Facts, shorten, wrap};

impl<'a> Facts<'a> {
    /// The variants that have a rule of the bulk scanner's mode, and are never pieces.
    fn never_pieces(&self, bulk: &BulkPlan) -> Vec<&'a str> {
        let grammar = &self.lexer.definition.grammar;
        let taken = bulk.rules.iter().flat_map(|&it| grammar.through_gates(it));
        let mut seen = BTreeSet::from_iter(taken.map(|it| self.name(it)));
        let in_mode = grammar.rules.iter().filter(|it| grammar.generation(it, bulk.mode).is_some());
        let tokens = in_mode.filter(|it| !it.is_skip && it.rejection.is_none());
        tokens.map(|it| it.name.as_str()).filter(|it| seen.insert(it)).collect()
    }

    fn refusal(&self, refusal: Refusal) -> String {
        match refusal {
            Refusal::NoRun => "no token is a run of ASCII bytes, as a name is".into(),
            Refusal::NotPlain(rule) => {
                format!("{} has a field, a callback or some other effect", self.name(rule))
            }
            Refusal::TooManyRules => "the rules are too many for its tables".into(),
        }
    }

    pub(super) fn bulk_lines(&self) -> Vec<String> {
        let bulk = match &self.bulk {
            Ok(bulk) => bulk,
            Err(refusal) => return vec![format!("none, since {}", self.refusal(*refusal))],
        };
        let mode = &self.lexer.definition.grammar.modes[bulk.mode];
        let runs = bulk.runs().map(|(rule, bytes)| {
            let bytes = shorten(&bytes.to_regex(UnitKind::Bytes));
            format!("in {mode}, cuts out runs of {bytes} for {}", self.name(rule))
        });
        let mut left = self.never_pieces(bulk);
        if !left.is_empty() {
            left.insert(0, "leaves to the usual scanner:");
        }
        runs.chain(wrap(left.into_iter().map(String::from))).collect()
    }

    pub(super) fn bulk_json(&self) -> Value {
        let bulk = match &self.bulk {
            Ok(bulk) => bulk,
            Err(refusal) => return json!({"none": self.refusal(*refusal)}),
        };
        let runs = bulk.runs().map(|(rule, bytes)| json!({"rule": self.name(rule), "bytes": bytes.to_regex(UnitKind::Bytes)}));
        let mode = &self.lexer.definition.grammar.modes[bulk.mode];
        json!({"mode": mode, "runs": Value::from_iter(runs), "leaves": self.never_pieces(bulk)})
    }
}
