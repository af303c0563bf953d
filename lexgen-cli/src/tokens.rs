//! `lexgen tokens`.

use std::io::{self, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use lexgen::{LineIndex, Location, Report};
use lexgen_core::attributes::VariantId;
use lexgen_core::dfa::StateId;
use lexgen_core::grammar::RuleId;
use lexgen_core::id::{Id, IdVec};
use lexgen_core::interpret::{Interpreter, Lexeme, LexemeKind};
use lexgen_core::plan::rollback;
use lexgen_core::unit::Input;
use serde_json::json;

use crate::arguments::Tokens;
use crate::io::{Failure, Output, harmless, name_of, read_bytes, read_text, tell};
use crate::subject::Lexer;
use crate::trace;

/// What a lexeme comes to.
pub enum Item {
    Token(VariantId),
    Skip,
    Error(String),
}

/// One lexer on one input.
pub struct Run<'a> {
    pub lexer: &'a Lexer,
    source: &'a [u8],
    lines: LineIndex<'a>,
    nearest_rules: IdVec<StateId, Option<RuleId>>,
}

pub fn run(mut arguments: Tokens, out: &mut Output) -> Result<(), Failure> {
    if arguments.rules.regex.is_some() && arguments.input.is_none() {
        arguments.input = arguments.rules.file.take();
    }
    let lexer = Lexer::load(&arguments.rules)?;
    let (definition, grammar) = (&lexer.definition, &lexer.definition.grammar);
    if grammar.rules.iter().any(|rule| rule.has_callback) {
        tell("note: callbacks are not run, so the compiled lexer may give other tokens");
    }
    let path = arguments.input.clone().unwrap_or_else(|| PathBuf::from("-"));
    let source = match grammar.input {
        Input::Text => read_text(&path)?.into_bytes(),
        Input::Bytes => read_bytes(&path)?,
    };
    let (minimal, text) = (lexer.automaton.minimal(), same_length_text(&source));
    let run = Run {
        lexer: &lexer,
        source: &source,
        lines: LineIndex::new(&text),
        nearest_rules: rollback::nearest_rules(&minimal),
    };

    let mut interpreter = Interpreter::new(grammar, &lexer.automaton, &minimal, &source);
    let mut has_errors = false;
    while let Some(lexeme) = interpreter.next() {
        let item = run.item(&lexeme);
        if arguments.trace {
            trace::write(&run, &interpreter, &lexeme, &item, out)?;
        } else if arguments.highlight {
            run.highlight(&lexeme.span, &item, out)?;
        } else {
            run.write(&lexeme.span, &item, arguments.json, out)?;
        }
        if let Item::Error(message) = item {
            has_errors = true;
            if !arguments.json && !arguments.trace {
                out.flush()?;
                tell(Report::located(
                    &name_of(&path),
                    &source,
                    lexeme.span.clone(),
                    run.locate(lexeme.span.start),
                    message,
                ));
            }
        }
    }
    if let Some(eof) = definition.eof.filter(|_| !arguments.highlight) {
        run.write(&(source.len()..source.len()), &Item::Token(eof), arguments.json, out)?;
    }
    if has_errors { Err(Failure::Reported) } else { Ok(()) }
}

/// `bytes` as text with the same offsets: each invalid byte becomes a question mark.
fn same_length_text(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), "?".repeat(chunk.invalid().len())])
        .collect()
}

impl Run<'_> {
    pub fn locate(&self, offset: usize) -> Location {
        self.lines.location(offset)
    }

    /// The text of `span` as a Rust literal.
    pub fn quote(&self, span: &lexgen::Span) -> String {
        match std::str::from_utf8(&self.source[span.clone()]) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", self.source[span.clone()].escape_ascii()),
        }
    }

    fn item(&self, lexeme: &Lexeme) -> Item {
        let definition = &self.lexer.definition;
        let miss = |message| definition.unmatched.map_or(Item::Error(message), Item::Token);
        match lexeme.kind {
            LexemeKind::Match(rule) => {
                definition.actions[rule].variant.map_or(Item::Skip, Item::Token)
            }
            LexemeKind::Unexpected => miss(format!("unexpected {}", self.quote(&lexeme.span))),
            LexemeKind::Unfinished(state) => {
                let name = self.nearest_rules[state]
                    .map_or("token", |rule| &definition.actions[rule].description);
                miss(format!("unfinished {name}"))
            }
            LexemeKind::NothingToPop(_) => {
                Item::Error("there is nothing open to close here".into())
            }
            LexemeKind::UnclosedMode => Item::Error(format!(
                "the input ends inside the mode `{}`",
                definition.grammar.modes[lexeme.mode]
            )),
        }
    }

    fn write(
        &self,
        span: &lexgen::Span,
        item: &Item,
        as_json: bool,
        out: &mut Output,
    ) -> io::Result<()> {
        let (kind, error) = match item {
            Item::Token(variant) => (Some(self.lexer.definition.variants[*variant].name()), None),
            Item::Error(message) if as_json => (None, Some(message)),
            _ => return Ok(()),
        };
        let at = self.locate(span.start);
        if !as_json {
            return writeln!(out, "{at}\t{}\t{}", kind.unwrap_or_default(), self.quote(span));
        }
        let text = String::from_utf8_lossy(&self.source[span.clone()]);
        let mut object = json!({"line": at.line, "column": at.column, "kind": kind, "text": text, "start": span.start, "end": span.end});
        if let Some(error) = error {
            object["error"] = json!(error);
        }
        // JSON allows these as they are, but a terminal would obey them.
        let escape =
            |c: char| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() };
        writeln!(out, "{}", String::from_iter(object.to_string().chars().map(escape)))
    }

    fn highlight(&self, span: &lexgen::Span, item: &Item, out: &mut Output) -> io::Result<()> {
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
        for chunk in self.source[span.clone()].utf8_chunks() {
            for piece in chunk.valid().split_inclusive(['\n', '\r', '\t']) {
                let text = piece.trim_end_matches(['\n', '\r', '\t']);
                write!(out, "{}{}", harmless(text), &piece[text.len()..])?;
            }
            write!(out, "{}", chunk.invalid().escape_ascii())?;
        }
        write!(out, "{style:#}")
    }
}
