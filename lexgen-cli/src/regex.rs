//! `lexgen regex`.

use std::io::Write;

use lexgen_core::tools::kleene;

use crate::arguments::Rules;
use crate::io::{Failure, Output, tell};
use crate::subject;

pub fn run(rules: &Rules, name: Option<&str>, out: &mut Output) -> Result<(), Failure> {
    let (grammar, automaton) = subject::load_automaton(rules)?;
    let chosen = subject::rules_named(&grammar, name)?;
    let wins = |state: &lexgen_core::automata::dfa::State| {
        state.accepts.iter().any(|it| chosen.contains(&it.rule))
    };
    let regex = kleene::to_regex(&automaton.ranked, &automaton.alphabet, wins).map_err(|_| {
        Failure::Message(format!(
            "the regex is too large: the limit is {} states or classes",
            kleene::SIZE_LIMIT
        ))
    })?;
    if grammar.any_regex(|facts| facts.has_anchor) || !grammar.contexts.is_empty() {
        tell(
            "note: anchors and tests are left out, and a trailing context counts as part of the text",
        );
    }
    Ok(writeln!(out, "{regex}")?)
}
