//! `lexgen regex`.

use std::io::Write;

use lexgen_automata::automata::dfa::State;
use lexgen_tools::kleene;
use lexgen_tools::lexer::{mode_named, rules_named};

use crate::arguments::Rules;
use crate::io::{Failure, Output, tell};
use crate::subject;

pub fn run(
    rules: &Rules,
    name: Option<&str>,
    mode: Option<&str>,
    out: &mut Output,
) -> Result<(), Failure> {
    let (grammar, automaton) = subject::load_automaton(rules)?;
    let (chosen, mut dfa) = (rules_named(&grammar, name)?, automaton.ranked);
    if let Some(mode) = mode_named(&grammar, mode)? {
        let start_ids = dfa.starts.ids().filter(|&start_id| grammar.mode_of(start_id) == mode);
        dfa.starts = start_ids.map(|start_id| dfa.starts[start_id].clone()).collect();
    }
    let wins = |state: &State| {
        state
            .accepts
            .iter()
            .flat_map(|it| grammar.through_gates(it.rule))
            .any(|it| chosen.contains(&it))
    };
    let regex = kleene::to_regex(&dfa, &automaton.alphabet, wins).map_err(|_| {
        Failure::Message(format!(
            "the regex is too large: the limit is {} states or classes, and {} bytes; try `lexgen graph`",
            kleene::SIZE_LIMIT,
            kleene::LENGTH_LIMIT,
        ))
    })?;
    if grammar.any_regex(|facts| facts.has_anchor) || !grammar.contexts.is_empty() {
        tell(
            "note: anchors and tests are left out, and a trailing context counts as part of the text",
        );
    }
    if chosen.iter().any(|&rule| grammar.rules[rule].until.is_some()) {
        tell("note: of a rule with `until`, this is the opener alone");
    }
    Ok(writeln!(out, "{regex}")?)
}
