//! `lexgen tokens`.

use std::io::{self, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use lexgen::Report;
use lexgen_automata::ir::grammar::ModeId;
use lexgen_automata::ir::unit::UnitKind;
use lexgen_core::front::attributes::Variant;
use lexgen_tools::interpret::LexemeKind;
use lexgen_tools::items::{Item, Items, Outcome, Problem};
use lexgen_tools::lexer::{flags_named, mode_named};
use lexgen_tools::run::{Run, same_length_text};
use lexgen_tools::scope::{Scopes, Tone};
use lexgen_tools::text::harmless;
use lexgen_tools::trace;
use serde_json::json;

use crate::arguments::Tokens;
use crate::io::{Failure, Output, json_text, name_of, read_bytes, read_text, tell};
use crate::subject;

pub fn run(mut arguments: Tokens, out: &mut Output) -> Result<(), Failure> {
    if arguments.rules.regex.is_some() && arguments.input.is_none() {
        arguments.input = arguments.rules.file.take();
    }
    let lexer = subject::load(&arguments.rules)?;
    let grammar = &lexer.definition.grammar;
    let mode = mode_named(grammar, arguments.mode.as_deref())?;
    let flags = flags_named(grammar, &arguments.flags)?;
    if let Some(caveat) = lexer.caveat() {
        tell(format_args!("note: {caveat}"));
    }
    let path = arguments.input.clone().unwrap_or_else(|| PathBuf::from("-"));
    let source = match grammar.unit_kind {
        UnitKind::Text => read_text(&path)?.into_bytes(),
        UnitKind::Bytes => read_bytes(&path)?,
    };
    let (minimal, text) = (lexer.automaton.minimal(), same_length_text(&source));
    let (run, mut items) =
        (Run::new(&lexer, &source, &text), Items::new(&lexer, &minimal, &source));
    items.interpreter.set_mode(mode.unwrap_or(ModeId::INITIAL));
    items.interpreter.set_flags(flags);

    let scopes = Scopes::new(&lexer.definition);
    let (name, mut has_errors) = (name_of(&path), false);
    while let Some(outcome) = items.next() {
        let lexeme = &outcome.lexeme;
        if arguments.trace && lexeme.kind != LexemeKind::Eof {
            trace::write(&run, &items.interpreter, &outcome, None, out)?;
        } else if arguments.highlight {
            if lexeme.kind == LexemeKind::Eof {
                break;
            }
            highlight(&run, &lexeme.span, scopes.tone(&outcome), out)?;
        } else if arguments.json {
            write_json(&run, &outcome, out)?;
        } else {
            write_line(&run, &outcome, out)?;
        }
        for Problem { span, message } in outcome.problems() {
            has_errors = true;
            if !arguments.json && !arguments.trace {
                out.flush()?;
                let report =
                    Report::located(&name, &source, span.clone(), run.locate(span.start), message);
                tell(
                    report
                        .__opened_at(items.interpreter.opener().filter(|_| lexeme.span.is_empty())),
                );
            }
        }
    }
    if has_errors { Err(Failure::Reported) } else { Ok(()) }
}

fn write_line(run: &Run<'_>, outcome: &Outcome, out: &mut Output) -> io::Result<()> {
    let Item::Token(variant) = outcome.item else { return Ok(()) };
    let (variant, span) = (&run.lexer.definition.variants[variant], &outcome.lexeme.span);
    write!(out, "{}\t{}\t{}", run.locate(span.start), variant.name(), run.quote(span))?;
    for (field, span) in variant.fields.iter().zip(&outcome.captures) {
        write!(
            out,
            "\t{}={}",
            field.name(),
            span.as_ref().map_or("None".into(), |it| run.quote(it))
        )?;
    }
    outcome.value.iter().try_for_each(|value| write!(out, "\tvalue={value}"))?;
    writeln!(out)
}

fn write_json(run: &Run<'_>, outcome: &Outcome, out: &mut Output) -> io::Result<()> {
    let (variant, error) = match &outcome.item {
        Item::Token(variant) => (Some(&run.lexer.definition.variants[*variant]), None),
        Item::Error(error) => (None, Some(&error.message)),
        Item::Skip => return Ok(()),
    };
    let span = &outcome.lexeme.span;
    let (at, kind) = (run.locate(span.start), variant.map(Variant::name));
    let text = |span: &lexgen::Span| String::from_utf8_lossy(&run.source[span.clone()]);
    let mut object = json!({"line": at.line, "column": at.column, "kind": kind, "text": text(span), "start": span.start, "end": span.end});
    for (field, span) in variant.iter().flat_map(|it| &it.fields).zip(&outcome.captures) {
        object["fields"][field.name()] = json!(span.as_ref().map(text));
    }
    for (key, text) in [("value", outcome.value.as_ref()), ("error", error)] {
        text.inspect(|text| object[key] = json!(text));
    }
    if !outcome.diagnostics.is_empty() {
        let describe = |Problem { span, message }: &Problem| json!({"message": message, "start": span.start, "end": span.end});
        object["diagnostics"] = outcome.diagnostics.iter().map(describe).collect();
    }
    writeln!(out, "{}", json_text(&object.to_string()))
}

fn highlight(run: &Run<'_>, span: &lexgen::Span, tone: Tone, out: &mut Output) -> io::Result<()> {
    use AnsiColor::*;
    let style = match tone {
        _ if !out.has_colour() => Style::new(),
        Tone::Plain | Tone::Punctuation => Style::new(),
        Tone::Comment => Style::new().dimmed(),
        Tone::String => Green.on_default(),
        Tone::Constant => Yellow.on_default(),
        Tone::Keyword => Magenta.on_default(),
        Tone::Operator => Cyan.on_default(),
        Tone::Name => Blue.on_default(),
        Tone::Entity => BrightBlue.on_default(),
        Tone::Error => Red.on_default().invert(),
    };
    write!(out, "{style}")?;
    for chunk in run.source[span.clone()].utf8_chunks() {
        for piece in chunk.valid().split_inclusive(['\n', '\r', '\t']) {
            let text = piece.trim_end_matches(['\n', '\r', '\t']);
            write!(out, "{}{}", harmless(text), &piece[text.len()..])?;
        }
        write!(out, "{}", chunk.invalid().escape_ascii())?;
    }
    write!(out, "{style:#}")
}
