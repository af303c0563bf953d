//! One lexer on one input, as a list of tokens or a trace sees it.

use lexgen::{LineIndex, Location};
use lexgen_core::automata::dfa::{Dfa, StateId};
use lexgen_core::ir::grammar::VariantId;
use lexgen_core::ir::grammar::{EntryId, RuleId};
use lexgen_core::ir::id::IdVec;
use lexgen_core::ir::unit::UnitKind;
use lexgen_core::plan::rollback;
use lexgen_core::tools::interpret::{Failure, Lexeme, LexemeKind, MODE_LIMIT, Miss};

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
    dfa: &'a Dfa<EntryId>,
    lines: LineIndex<'a>,
    nearest_rules: IdVec<StateId, Option<RuleId>>,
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
    pub fn new(lexer: &'a Lexer, dfa: &'a Dfa<EntryId>, source: &'a [u8], text: &'a str) -> Self {
        Self {
            lexer,
            source,
            dfa,
            lines: LineIndex::new(text),
            nearest_rules: rollback::nearest_rules(dfa),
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
                let rule = self.nearest_rules[state];
                let name = rule.map_or("token", |it| &definition.actions[it].description);
                match self.dfa.states[state].accepts.is_empty() {
                    true => format!("unfinished {name}"),
                    false => format!("this {name} does not fit what follows it"),
                }
            }
            Failure::Miss(Miss::Unclosed(closer)) => {
                let rule = self.lexer.automaton.delimiters.closers[closer].rule;
                format!("unfinished {}", definition.actions[rule].description)
            }
            Failure::NothingToPop => "there is nothing open to close here".into(),
            Failure::TooManyModes => format!("nested too deeply: the limit is {MODE_LIMIT} modes"),
            Failure::UnclosedMode(mode) => {
                format!("the input ends inside the mode `{}`", definition.grammar.modes[mode])
            }
        }
    }
}
