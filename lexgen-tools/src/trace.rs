//! Why a rule wins, step by step.

use std::io::{self, Write};

use lexgen_automata::ir::fault::Reason;
use lexgen_automata::ir::grammar::RuleId;
use lexgen_automata::picture::start_name;

use crate::graph::Graph;
use crate::interpret::{Condition, Interpreter, Stop};
use crate::items::{Item, Outcome, Problem};
use crate::run::Run;
use crate::text::harmless;

/// Writes how `interpreter` came to its latest outcome. States are numbered as in the picture of
/// `graph`, or else as in the DFA that the interpreter runs.
pub fn write(
    run: &Run<'_>,
    interpreter: &Interpreter<'_>,
    Outcome { lexeme, item, diagnostics, .. }: &Outcome,
    graph: Option<&Graph>,
    out: &mut impl Write,
) -> io::Result<()> {
    let (definition, steps) = (&run.lexer.definition, interpreter.transitions());
    let name = |rule: RuleId| harmless(&definition.refer_to(rule));
    let grammar = &definition.grammar;
    let within = if grammar.modes.len() > 1 { " in " } else { " " };
    let start_id = start_name(grammar, lexeme.start_id).map(|name| format!("{within}{name}"));
    writeln!(out, "{}{}", run.locate(lexeme.span.start), start_id.unwrap_or_default())?;

    let candidates = interpreter.candidates(lexeme);
    let states = match graph {
        Some(graph) => graph.steps(&interpreter.route(lexeme)),
        None => steps.iter().map(|step| format!("state {}", step.state)).collect(),
    };
    for ((step, state), candidates) in steps.iter().zip(states).zip(&candidates) {
        write!(out, "  {} → {state}", run.quote(&step.span))?;
        step.winner.map_or(Ok(()), |rule| write!(out, ", accepts {}", name(rule)))?;
        for &(rule, failed) in candidates {
            let why = match failed {
                None => continue,
                Some(Condition::Flags) => "its `when` or `unless` fails",
                Some(Condition::Anchor) => "its anchor fails",
                Some(Condition::FollowedBy) => "its `followed_by` fails",
                Some(Condition::NotFollowedBy) => "its `not_followed_by` fails",
                Some(Condition::FirstPlace) => "it has stopped sooner",
            };
            write!(out, ", not {}: {why}", name(rule))?;
        }
        writeln!(out)?;
    }
    match interpreter.stop() {
        Some(Stop::Unit(span)) if steps.is_empty() => {
            writeln!(out, "  {} starts no rule", run.quote(&span))?;
        }
        Some(Stop::Unit(span)) => {
            writeln!(out, "  {} leads nowhere: the search ends", run.quote(&span))?;
        }
        Some(Stop::End) => writeln!(out, "  the text ends")?,
        Some(Stop::Known) => {
            writeln!(out, "  stops, since an earlier search has read on from here")?
        }
        None => {}
    }
    let matched = steps
        .iter()
        .zip(&candidates)
        .rev()
        .find_map(|(step, rivals)| Some((step.winner?, step.span.end, rivals)));
    if let Some(((winner, end, rivals), last)) = matched.zip(steps.last()) {
        if last.span.end > end {
            writeln!(out, "  rolls back over {}", run.quote(&(end..last.span.end)))?;
        }
        let mode = grammar.mode_of(lexeme.start_id);
        let generation = |rule: RuleId| grammar.generation(&grammar.rules[rule], mode);
        for &(rival, _) in rivals.iter().filter(|it| it.0 != winner && it.1.is_none()) {
            let why = match run.lexer.automaton.ranking.reason(winner, rival) {
                Reason::Priority => "by priority",
                Reason::Narrower => "by being narrower",
                _ if generation(winner) < generation(rival) => "as the mode's own rule",
                Reason::Order | Reason::Longer => "by order",
            };
            writeln!(out, "  {} beats {} {why}", name(winner), name(rival))?;
        }
        let mut shorter: Vec<RuleId> =
            steps.iter().filter_map(|step| step.winner).filter(|&it| it != winner).collect();
        shorter.sort_unstable();
        shorter.dedup();
        for rival in shorter.into_iter().filter(|&it| !rivals.contains(&(it, None))) {
            writeln!(out, "  {} beats {} by length", name(winner), name(rival))?;
        }
        if grammar.rules[winner].until.is_some() {
            writeln!(out, "  looks for its closer after {}", run.quote(&(lexeme.span.start..end)))?;
        }
        if end > lexeme.span.end {
            writeln!(
                out,
                "  gives back the trailing context {}",
                run.quote(&(lexeme.span.end..end))
            )?;
        }
    }
    let outcome = match item {
        Item::Token(variant) => definition.variants[*variant].name(),
        Item::Skip => "skip".into(),
        Item::Error(error) => format!("error: {}:", harmless(&error.message)),
    };
    writeln!(out, "  = {outcome} {}", run.quote(&lexeme.span))?;
    diagnostics.iter().try_for_each(|Problem { span, message }| {
        writeln!(out, "  diagnostic at {}: {}", run.locate(span.start), harmless(message))
    })
}
