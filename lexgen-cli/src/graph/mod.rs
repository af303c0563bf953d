//! `lexgen graph`.

mod svg;

use std::io::Write;

use lexgen_core::analysis::automaton::Automaton;
use lexgen_core::automata::dfa::StateId;
use lexgen_core::ir::grammar::{Grammar, ModeId};
use lexgen_core::tools::picture::Picture;

use crate::arguments::{Format, Graph, Stage};
use crate::io::{Failure, Output};
use crate::subject;

pub fn run(arguments: &Graph, out: &mut Output) -> Result<(), Failure> {
    let (mut grammar, mut automaton) = subject::load_automaton(&arguments.rules)?;
    let mode = subject::mode_named(&grammar, arguments.mode.as_deref())?;
    if let Some(name) = arguments.rule.as_ref().or(arguments.mode.as_ref()) {
        let named = subject::rules_named(&grammar, arguments.rule.as_deref())?;
        let rules = named.iter().map(|&rule| &grammar.rules[rule]);
        let rules =
            rules.filter(|rule| mode.is_none_or(|mode| grammar.generation(rule, mode).is_some()));
        grammar = Grammar { rules: rules.cloned().collect(), ..grammar };
        if grammar.rules.is_empty() {
            return Err(Failure::Message(format!("`{name}` has no rule in that mode")));
        }
        automaton = Automaton::new(&grammar)
            .map_err(|_| Failure::Message(format!("`{name}` alone is over a limit")))?;
    }
    if let Some(mode) = mode {
        keep_only(mode, &grammar, &mut automaton);
    }
    let picture = match arguments.stage {
        Stage::Nfa => Picture::of_nfa(&grammar, &automaton.nfa),
        Stage::Dfa => Picture::of_dfa(&grammar, &automaton.alphabet, &automaton.ranked),
        Stage::Minimal => Picture::of_dfa(&grammar, &automaton.alphabet, &automaton.minimal()),
    };
    let by_extension = match out.path.as_ref().and_then(|path| path.extension()?.to_str()) {
        Some("svg") => Format::Svg,
        Some("mmd") => Format::Mermaid,
        _ => Format::Dot,
    };
    let drawing = match arguments.format.unwrap_or(by_extension) {
        Format::Dot => picture.to_dot(),
        Format::Mermaid => picture.to_mermaid(),
        Format::Svg => svg::draw(&picture)?,
    };
    Ok(out.write_all(drawing.as_bytes())?)
}

/// Leaves the entries of the other modes without a start.
fn keep_only(mode: ModeId, grammar: &Grammar, automaton: &mut Automaton) {
    let (entries, Automaton { nfa, ranked, .. }) = (grammar.entries(), automaton);
    for entry in entries.ids().filter(|&entry| entries[entry].0 != mode) {
        nfa.starts[entry].clear();
        ranked.starts[entry].0.fill(StateId::ERROR);
    }
    *ranked = ranked.reorder(&ranked.search(ranked.start_states()).order);
}
