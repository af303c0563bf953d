//! Draws the macro's errors on the source.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen::LineIndex;
use lexgen_core::front::diagnostic::Diagnostic;
use lexgen_tools::text::{self, harmless};
use serde_json::{Value, json};

use crate::io::{Failure, tell};
use crate::rules_file::Source;

pub fn show(source: &Source, errors: &[Diagnostic]) -> Failure {
    draw(source, &Level::ERROR, errors);
    Failure::Reported
}

pub fn warn(source: &Source, warnings: &[Diagnostic]) {
    draw(source, &Level::WARNING, warnings);
}

fn draw(source: &Source, level: &Level<'_>, diagnostics: &[Diagnostic]) {
    let name = harmless(&source.name);
    for diagnostic in diagnostics {
        let snippet = Snippet::source(&source.text)
            .path(&name)
            .annotation(AnnotationKind::Primary.span(place(source, diagnostic)));
        let help = diagnostic.help.as_deref().map(|help| Level::HELP.message(harmless(help)));
        let group = level
            .clone()
            .primary_title(harmless(&diagnostic.error.to_string()))
            .element(snippet)
            .elements(help);
        // The renderer replaces the control characters of ASCII, but not those after it.
        let drawn = Renderer::styled()
            .render(&[group])
            .replace(|c| ('\u{80}'..='\u{9F}').contains(&c), "\u{FFFD}");
        tell(format_args!("{drawn}\n"));
    }
}

pub fn to_json(source: &Source, errors: &[Diagnostic]) -> Value {
    let lines = LineIndex::new(&source.text);
    let describe = |diagnostic: &Diagnostic| {
        let at = lines.location(place(source, diagnostic).start);
        json!({"line": at.line, "column": at.column, "message": diagnostic.error.to_string(), "help": diagnostic.help})
    };
    errors.iter().map(describe).collect()
}

fn place(source: &Source, diagnostic: &Diagnostic) -> Range<usize> {
    match &diagnostic.excerpt {
        _ if !source.is_pattern => text::place(&source.text, diagnostic),
        Some((_, place)) => place.clone(),
        None => 0..source.text.len(),
    }
}
