//! The rules on which a plain longest-match scanner takes quadratic time.
//!
//! On `abab…`, the scanner reads to the end of the text in the hope of a `c`, and then goes back to
//! give one `ab`.

use lexgen_model::{Rule, RuleSet};

/// The name of the grammar.
pub const GRAMMAR: &str = "worst_case";

/// The two rules.
pub fn grammar() -> RuleSet {
    let rule = |(name, regex): (&str, &str)| Rule {
        name: Some(name.into()),
        regex: Some(regex.into()),
        ..Rule::default()
    };
    let rules = [("Pair", "ab"), ("Pairs", "(ab)*c")].map(rule).into();
    RuleSet { id: GRAMMAR.into(), rules, ..RuleSet::default() }
}
