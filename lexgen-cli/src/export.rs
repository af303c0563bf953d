//! `lexgen export`.

use lexgen_tools::lexer::Lexer;
use lexgen_tools::scope::Scopes;
use lexgen_tools::textmate;
use serde_json::{Value, json};

use crate::arguments::{Export, ExportFormat};
use crate::io::{Failure, json_text};
use crate::{diagnostics, subject};

pub fn text(arguments: &Export) -> Result<String, Failure> {
    let (source, lexer) = subject::load_with_source(&arguments.rules)?;
    let value = match arguments.format {
        ExportFormat::Keywords => literals(&lexer),
        ExportFormat::Textmate => {
            let name = arguments
                .language
                .as_deref()
                .ok_or(Failure::Usage("a TextMate grammar needs `--name`"))?;
            let (grammar, warnings) = textmate::export(&lexer, name);
            diagnostics::warn(&source, &warnings);
            grammar
        }
    };
    Ok(json_text(&format!("{value:#}")) + "\n")
}

/// The text of each `#[token]` that is a whole token, with its variant and its scope.
fn literals(Lexer { definition, .. }: &Lexer) -> Value {
    let scopes = Scopes::new(definition);
    let literals = definition.actions.entries().filter_map(|(id, action)| {
        let rule = &definition.grammar.rules[id];
        let is_whole = action.is_verbatim && rule.until.is_none() && !rule.is_skip;
        let sets = rule.language.regex.as_sequence().unwrap_or_default();
        let ignores_case = sets.iter().any(|&it| definition.grammar.sets.all()[it].len() > 1);
        is_whole.then(|| json!({"text": action.literal_text(), "kind": rule.name, "scope": scopes.of(id), "ignore_case": ignores_case}))
    });
    literals.collect()
}
