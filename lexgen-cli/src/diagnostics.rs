//! Draws the macro's errors on the source.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen::LineIndex;
use lexgen_core::front::diagnostic::Diagnostic;
use serde_json::{Value, json};

use crate::io::{Failure, harmless, tell};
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

/// The bytes of the source that are at fault: inside the literal, if the error knows where.
fn place(source: &Source, diagnostic: &Diagnostic) -> Range<usize> {
    let tokens = diagnostic.error.span().byte_range();
    match diagnostic.excerpt.as_ref().map(|(_, place)| place.clone()) {
        place if source.is_pattern => place.unwrap_or(0..source.text.len()),
        Some(place) => {
            let [start, end] = [place.start, place.end]
                .map(|at| tokens.start + offset_in_literal(&source.text[tokens.clone()], at));
            start..end
        }
        None => tokens,
    }
}

/// Where byte `target` of a pattern is written in its `literal`.
fn offset_in_literal(literal: &str, target: usize) -> usize {
    let (prefix, _) = literal.split_once('"').unwrap_or_default();
    let (mut at, mut passed) = (prefix.len() + 1, 0);
    if prefix.contains('r') {
        return at + target;
    }
    while let Some(rest) = literal.get(at..).filter(|rest| rest.len() > 1) {
        let (written, meant) = match rest.as_bytes() {
            [b'\\', b'\n', ..] => (rest.len() - rest[1..].trim_start().len(), 0),
            // A high byte stands in the pattern as the same four characters.
            [b'\\', b'x', high, ..] => (4, if *high >= b'8' { 4 } else { 1 }),
            [b'\\', b'u', ..] => {
                let digits = rest[3..].split('}').next().unwrap_or_default();
                let c =
                    u32::from_str_radix(&digits.replace('_', ""), 16).ok().and_then(char::from_u32);
                (digits.len() + 4, c.map_or(1, char::len_utf8))
            }
            [b'\\', ..] => (2, 1),
            _ => rest.chars().next().map_or((1, 1), |c| (c.len_utf8(), c.len_utf8())),
        };
        if passed + meant > target {
            break;
        }
        (at, passed) = (at + written, passed + meant);
    }
    at
}
