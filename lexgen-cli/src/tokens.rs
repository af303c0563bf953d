//! `lexgen tokens`.

use std::io::{self, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use lexgen::Report;
use lexgen_automata::ir::grammar::ModeId;
use lexgen_automata::ir::id::Id;
use lexgen_automata::ir::unit::UnitKind;
use lexgen_core::front::attributes::{Field, Variant};
use lexgen_tools::interpret::{Interpreter, LexemeKind};
use lexgen_tools::lexer::mode_named;
use lexgen_tools::run::{Item, Run, same_length_text};
use lexgen_tools::text::harmless;
use lexgen_tools::trace;
use serde_json::json;

use crate::arguments::Tokens;
use crate::io::{Failure, Output, name_of, read_bytes, read_text, tell};
use crate::subject;

pub fn run(mut arguments: Tokens, out: &mut Output) -> Result<(), Failure> {
    if arguments.rules.regex.is_some() && arguments.input.is_none() {
        arguments.input = arguments.rules.file.take();
    }
    let lexer = subject::load(&arguments.rules)?;
    let grammar = &lexer.definition.grammar;
    let mode = mode_named(grammar, arguments.mode.as_deref())?;
    if let Some(caveat) = lexer.caveat() {
        tell(format_args!("note: {caveat}"));
    }
    let path = arguments.input.clone().unwrap_or_else(|| PathBuf::from("-"));
    let source = match grammar.unit_kind {
        UnitKind::Text => read_text(&path)?.into_bytes(),
        UnitKind::Bytes => read_bytes(&path)?,
    };
    let (minimal, text) = (lexer.automaton.minimal(), same_length_text(&source));
    let run = Run::new(&lexer, &minimal, &source, &text);

    let mut interpreter = Interpreter::new(grammar, &lexer.automaton, &minimal, &source);
    interpreter.set_mode(mode.unwrap_or(ModeId::INITIAL));
    let mut has_errors = false;
    while let Some(lexeme) = interpreter.next() {
        let item = run.item(&lexeme);
        if arguments.trace && lexeme.kind != LexemeKind::Eof {
            trace::write(&run, &interpreter, &lexeme, &item, out)?;
        } else if arguments.highlight {
            if lexeme.kind == LexemeKind::Eof {
                break;
            }
            highlight(&run, &lexeme.span, &item, out)?;
        } else {
            write(&run, &lexeme.span, &item, &interpreter.captures(&lexeme), arguments.json, out)?;
        }
        if let Item::Error(message) = item {
            has_errors = true;
            if !arguments.json && !arguments.trace {
                out.flush()?;
                let (name, at) = (name_of(&path), run.locate(lexeme.span.start));
                let report = Report::located(&name, &source, lexeme.span.clone(), at, message);
                tell(report.__opened_at(interpreter.opener().filter(|_| lexeme.span.is_empty())));
            }
        }
    }
    if has_errors { Err(Failure::Reported) } else { Ok(()) }
}

fn write(
    run: &Run<'_>,
    span: &lexgen::Span,
    item: &Item,
    captures: &[Option<lexgen::Span>],
    as_json: bool,
    out: &mut Output,
) -> io::Result<()> {
    let (variant, error) = match item {
        Item::Token(variant) => (Some(&run.lexer.definition.variants[*variant]), None),
        Item::Error(message) if as_json => (None, Some(message)),
        _ => return Ok(()),
    };
    let (at, kind) = (run.locate(span.start), variant.map(Variant::name));
    let fields = variant.iter().flat_map(|it| &it.fields).map(Field::name).zip(captures);
    if !as_json {
        write!(out, "{at}\t{}\t{}", kind.unwrap_or_default(), run.quote(span))?;
        for (name, span) in fields {
            write!(out, "\t{name}={}", span.as_ref().map_or("None".into(), |it| run.quote(it)))?;
        }
        return writeln!(out);
    }
    let text = |span: &lexgen::Span| String::from_utf8_lossy(&run.source[span.clone()]);
    let mut object = json!({"line": at.line, "column": at.column, "kind": kind, "text": text(span), "start": span.start, "end": span.end});
    for (name, span) in fields {
        object["fields"][name] = json!(span.as_ref().map(text));
    }
    if let Some(error) = error {
        object["error"] = json!(error);
    }
    // JSON allows these as they are, but a terminal would obey them.
    let escape = |c: char| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() };
    writeln!(out, "{}", String::from_iter(object.to_string().chars().map(escape)))
}

fn highlight(run: &Run<'_>, span: &lexgen::Span, item: &Item, out: &mut Output) -> io::Result<()> {
    use AnsiColor::*;
    const PALETTE: [AnsiColor; 10] = [
        Green,
        Blue,
        Yellow,
        Magenta,
        Cyan,
        BrightGreen,
        BrightBlue,
        BrightYellow,
        BrightMagenta,
        BrightCyan,
    ];
    let style = match item {
        _ if !out.has_colour() => Style::new(),
        Item::Token(variant) => PALETTE[variant.index() % PALETTE.len()].on_default(),
        Item::Skip => Style::new().dimmed(),
        Item::Error(_) => Red.on_default().invert(),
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
