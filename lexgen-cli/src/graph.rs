//! `lexgen graph`.

use std::io::Write;

use lexgen_tools::graph::{self, Part, svg};

use crate::arguments::{Format, Graph, Stage};
use crate::io::{Failure, Output};
use crate::subject;

pub fn run(arguments: &Graph, out: &mut Output) -> Result<(), Failure> {
    let (grammar, automaton) = subject::load_automaton(&arguments.rules)?;
    let stage = match arguments.stage {
        Stage::Nfa => graph::Stage::Nfa,
        Stage::Dfa => graph::Stage::Dfa,
        Stage::Minimal => graph::Stage::Minimal,
    };
    let part = Part { rule: arguments.rule.as_deref(), mode: arguments.mode.as_deref() };
    let picture = graph::Graph::new(&grammar, &automaton, stage, part)?.picture();
    let by_extension = match out.path.as_ref().and_then(|path| path.extension()?.to_str()) {
        Some("svg") => Format::Svg,
        Some("mmd") => Format::Mermaid,
        _ => Format::Dot,
    };
    let drawing = match arguments.format.unwrap_or(by_extension) {
        Format::Dot => picture.to_dot(),
        Format::Mermaid => picture.to_mermaid(),
        Format::Svg => svg::draw(&picture).map_err(|problem| match picture.edges.len() {
            0 => problem,
            _ => format!("{problem}; narrow the graph with `--rule`, or use `--format dot`"),
        })?,
    };
    Ok(out.write_all(drawing.as_bytes())?)
}
