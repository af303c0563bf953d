//! `lexgen check`.

use std::io::Write;

use lexgen_tools::lexer::Lexer;
use lexgen_tools::report::Facts;
use lexgen_tools::warnings::warnings;
use serde_json::json;

use crate::arguments::Rules;
use crate::diagnostics;
use crate::io::{Failure, Output};
use crate::rules_file::Source;

pub fn run(rules: &Rules, as_json: bool, out: &mut Output) -> Result<(), Failure> {
    let (source, found) = Source::read(rules)?;
    match Lexer::compile(&found.item, &found.lexers) {
        Ok(lexer) => {
            let (facts, warnings) =
                (Facts::new(&lexer), warnings(&lexer.definition, &lexer.automaton));
            if as_json {
                let mut object = facts.to_json();
                object["warnings"] = diagnostics::to_json(&source, &warnings);
                return Ok(writeln!(out, "{object}")?);
            }
            facts.write(out)?;
            // They come last, where they are seen.
            out.flush()?;
            diagnostics::warn(&source, &warnings);
            Ok(())
        }
        Err(errors) if as_json => {
            writeln!(out, "{}", json!({"errors": diagnostics::to_json(&source, &errors)}))?;
            Err(Failure::Reported)
        }
        Err(errors) => Err(diagnostics::show(&source, &errors)),
    }
}
