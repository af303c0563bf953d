//! What the tests and benchmarks know about lexers, without any of lexgen's own code.

mod folding;
mod groups;
mod language;
mod lazy;
mod oracle;
pub mod random;
mod random_features;
pub mod random_language;
mod random_literals;
mod random_tokens;
mod rule_set;
mod values;
mod wide;

pub use crate::oracle::Oracle;
pub use crate::rule_set::{Example, Rule, RuleSet, Token, describe, is_flag_on, with_fields};
pub use crate::values::ESCAPES;

/// The rule sets of `tests/cases` and some with many variants, with their inputs and expected tokens.
pub fn cases() -> Vec<RuleSet> {
    let files =
        [include_str!("../../cases/matching.json"), include_str!("../../cases/context.json")];
    let read =
        |json| serde_json::from_str::<Vec<RuleSet>>(json).expect("the cases are well formed");
    files.into_iter().flat_map(read).chain(wide::cases()).collect()
}

/// The rule sets of `tests/grammars`: C, JSON, Rust and SQL.
pub fn grammars() -> Vec<RuleSet> {
    let files = [
        ("c", include_str!("../../grammars/c.json")),
        ("json", include_str!("../../grammars/json.json")),
        ("rust", include_str!("../../grammars/rust.json")),
        ("sql", include_str!("../../grammars/sql.json")),
    ];
    files.map(|(id, json)| RuleSet { id: id.into(), ..RuleSet::from_json(json) }).into()
}
