//! One lexer on one input, as a list of tokens or a trace sees it.

use lexgen::{LineIndex, Location};
use lexgen_automata::automata::dfa::{Dfa, StateId};
use lexgen_automata::ir::grammar::{ModeId, StartId, VariantId};
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::plan::prospects::{Prospect, prospects};
use lexgen_core::front::attributes::wording::openers_of_initial;

use crate::interpret::{Failure, Lexeme, LexemeKind, MODE_LIMIT, Miss};
use crate::lexer::Lexer;

/// What a lexeme comes to.
pub enum Item {
    /// A token of this variant.
    Token(VariantId),
    /// Nothing.
    Skip,
    /// An error with this message.
    Error(String),
}

/// One lexer on one input.
pub struct Run<'a> {
    /// The lexer.
    pub lexer: &'a Lexer,
    /// The input.
    pub source: &'a [u8],
    lines: LineIndex<'a>,
    prospects: IdVec<StateId, Prospect>,
}

/// `bytes` as text with the same offsets: each invalid byte becomes a question mark.
pub fn same_length_text(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), "?".repeat(chunk.invalid().len())])
        .collect()
}

impl<'a> Run<'a> {
    /// `text` is the [`same_length_text`] of `source`, and `dfa` the automaton that is run.
    pub fn new(lexer: &'a Lexer, dfa: &Dfa<StartId>, source: &'a [u8], text: &'a str) -> Self {
        Self {
            lexer,
            source,
            lines: LineIndex::new(text),
            prospects: prospects(&lexer.definition.grammar, dfa),
        }
    }

    /// The line and column of `offset`.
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

    /// What `lexeme` comes to.
    pub fn item(&self, lexeme: &Lexeme) -> Item {
        let definition = &self.lexer.definition;
        let variant = match lexeme.kind {
            LexemeKind::Match(rule) if definition.grammar.rules[rule].is_skip => None,
            LexemeKind::Match(rule) => match &definition.grammar.rules[rule].rejection {
                Some(message) => return Item::Error(message.clone()),
                None => definition.actions[rule].variant,
            },
            LexemeKind::Eof => definition.eof,
            LexemeKind::Unmatched => definition.unmatched,
            LexemeKind::Failure(failure) => return Item::Error(self.message(failure, lexeme)),
        };
        variant.map_or(Item::Skip, Item::Token)
    }

    fn message(&self, failure: Failure, lexeme: &Lexeme) -> String {
        let definition = &self.lexer.definition;
        match failure {
            Failure::Miss(Miss::Unexpected) => match &self.source[lexeme.span.clone()] {
                [byte, ..] if definition.grammar.unit_kind == UnitKind::Bytes => {
                    format!("unexpected byte {byte:#04x}")
                }
                text => {
                    let c = String::from_utf8_lossy(text).chars().next().unwrap_or_default();
                    format!("unexpected character {c:?}")
                }
            },
            Failure::Miss(Miss::Unfinished(state)) => {
                let Prospect { rule, is_whole, .. } = self.prospects[state];
                let name = rule.map_or("token", |it| &definition.actions[it].description);
                match is_whole {
                    true => format!("this {name} does not fit what follows it"),
                    false => format!("unfinished {name}"),
                }
            }
            Failure::Miss(Miss::Unclosed(closer)) => {
                let rule = self.lexer.automaton.delimiters.closers[closer].rule;
                format!("unfinished {}", definition.actions[rule].description)
            }
            Failure::NothingToPop => "there is nothing open to close here".into(),
            Failure::TooManyModes => format!("nested too deeply: the limit is {MODE_LIMIT} modes"),
            Failure::UnclosedMode(ModeId::INITIAL) => {
                let describe = |rule| definition.actions[rule].description.as_str();
                format!("unclosed {}", openers_of_initial(&definition.grammar, describe))
            }
            Failure::UnclosedMode(mode) => {
                format!("the input ends inside the mode `{}`", definition.grammar.modes[mode])
            }
        }
    }
}
