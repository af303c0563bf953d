//! `lexgen samples`.

use lexgen_automata::ir::grammar::ModeId;
use lexgen_tools::items::{Item, Items, Outcome};
use lexgen_tools::samples::{self, Sample};
use serde_json::{Value, json};

use crate::arguments::Samples;
use crate::io::{Failure, json_text, tell};
use crate::subject;

pub fn text(arguments: &Samples) -> Result<String, Failure> {
    let lexer = subject::load(&arguments.rules)?;
    lexer.caveat().inspect(|caveat| tell(format_args!("note: {caveat}")));
    let (definition, minimal) = (&lexer.definition, lexer.automaton.minimal());
    let random = samples::random(&lexer, arguments.seed).take(arguments.random as usize);
    let all = Vec::from_iter(samples::covering(&lexer, &minimal).into_iter().chain(random));
    let (mut items, mut lines) = (Items::new(&lexer, &minimal, &[]), String::new());
    for sample @ Sample { mode, flags, text } in &all {
        items.restart(sample);
        let token = |Outcome { item, lexeme, .. }| match item {
            Item::Token(variant) => Some(json!([
                definition.variants[variant].name(),
                lexeme.span.start,
                lexeme.span.end
            ])),
            Item::Error(_) => Some(json!([null, lexeme.span.start, lexeme.span.end])),
            Item::Skip => None,
        };
        let mut line = match str::from_utf8(text) {
            Ok(text) => json!({"text": text}),
            Err(_) => json!({"bytes": text}),
        };
        line["tokens"] = items.by_ref().filter_map(token).collect();
        let on = definition.grammar.flags.entries().filter(|it| flags.has(it.0));
        let on = Vec::from_iter(on.map(|it| it.1.as_str()));
        if !on.is_empty() {
            line["flags"] = Value::from(on);
        }
        if *mode != ModeId::INITIAL {
            line["mode"] = definition.grammar.modes[*mode].as_str().into();
        }
        lines.extend([&json_text(&line.to_string()), "\n"]);
    }
    Ok(lines)
}
