//! Makes items of an interpreter's lexemes, with their diagnostics, as a scanner would.

use lexgen::Span;
use lexgen_automata::automata::dfa::{Dfa, StateId};
use lexgen_automata::ir::grammar::{ModeId, RuleId, StartId, VariantId};
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::plan::prospects::{Prospect, prospects};
use lexgen_core::front::attributes::Reading;
use lexgen_core::front::attributes::wording::openers_of_initial;

use crate::interpret::{Failure, Interpreter, Lexeme, LexemeKind, MODE_LIMIT, Miss};
use crate::lexer::Lexer;
use crate::numbers;
use crate::samples::Sample;

/// An error or a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// The text at fault.
    pub span: Span,
    /// What is wrong with it.
    pub message: String,
}

/// What a lexeme comes to.
pub enum Item {
    /// A token of this variant.
    Token(VariantId),
    /// Nothing.
    Skip,
    /// An error.
    Error(Problem),
}

/// A lexeme, and all that is known of it.
pub struct Outcome {
    /// The lexeme.
    pub lexeme: Lexeme,
    /// What it comes to.
    pub item: Item,
    /// Where the text of each captured field is, if its group took part.
    pub captures: Vec<Option<Span>>,
    /// The number that its rule's `radix` reads.
    pub value: Option<String>,
    /// The item's diagnostics.
    pub diagnostics: Vec<Problem>,
}

impl Outcome {
    /// The rule that has matched, if any has.
    pub fn rule(&self) -> Option<RuleId> {
        if let LexemeKind::Match(rule) = self.lexeme.kind { Some(rule) } else { None }
    }

    /// The item's error, if it is one, and then its diagnostics.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        let error = if let Item::Error(error) = &self.item { Some(error) } else { None };
        error.into_iter().chain(&self.diagnostics)
    }
}

/// An iterator over the outcomes of one source.
pub struct Items<'a> {
    /// What finds the lexemes.
    pub interpreter: Interpreter<'a>,
    lexer: &'a Lexer,
    source: &'a [u8],
    prospects: IdVec<StateId, Prospect>,
    /// What runs each rule's lexer of escapes.
    escapes: IdVec<RuleId, Option<Items<'a>>>,
}

impl<'a> Items<'a> {
    /// Runs `dfa`, as [`Interpreter::new`] does.
    pub fn new(lexer: &'a Lexer, dfa: &Dfa<StartId>, source: &'a [u8]) -> Self {
        let grammar = &lexer.definition.grammar;
        let of_escapes = |it: &'a Lexer| Self::new(it, &it.automaton.ranked, &[]);
        Self {
            interpreter: Interpreter::new(grammar, &lexer.automaton, dfa, source),
            lexer,
            source,
            prospects: prospects(grammar, dfa),
            escapes: lexer.escapes.iter().map(|it| it.as_deref().map(of_escapes)).collect(),
        }
    }

    /// Starts anew on `sample`.
    pub fn restart(&mut self, sample: &'a Sample) {
        self.source = &sample.text;
        self.interpreter.restart(self.source);
        self.interpreter.skip_bom();
        self.interpreter.set_mode(sample.mode);
        self.interpreter.set_flags(sample.flags);
    }

    fn item(&self, lexeme: &Lexeme) -> Item {
        let definition = &self.lexer.definition;
        let error = |message| Item::Error(Problem { span: lexeme.span.clone(), message });
        let variant = match lexeme.kind {
            LexemeKind::Match(rule) if definition.grammar.rules[rule].is_skip => None,
            LexemeKind::Match(rule) => match &definition.grammar.rules[rule].rejection {
                Some(message) => return error(message.clone()),
                None => definition.actions[rule].variant,
            },
            LexemeKind::Eof => definition.eof,
            LexemeKind::Unmatched => definition.unmatched,
            LexemeKind::Failure(failure) => return error(self.message(failure, lexeme)),
        };
        variant.map_or(Item::Skip, Item::Token)
    }

    /// Reads the field of a match of `rule`, and finds the diagnostics.
    fn complete(&mut self, rule: RuleId, outcome: &mut Outcome) {
        let (definition, whole) = (&self.lexer.definition, outcome.lexeme.span.clone());
        let about_all = |message| Problem { span: whole.clone(), message };
        let unclosed = outcome.lexeme.is_unclosed.then(|| self.unfinished(rule));
        let messages = unclosed.into_iter().chain(definition.grammar.rules[rule].diagnosis.clone());
        outcome.diagnostics.extend(messages.map(about_all));

        let action = &definition.actions[rule];
        let part = outcome.captures.first().cloned().unwrap_or(Some(whole.clone()));
        match (&action.reading, action.variant, part) {
            (Some((_, Reading::Radix(radix))), Some(variant), Some(part)) => {
                let field = &definition.variants[variant].fields[0];
                match numbers::read(field, &self.source[part], *radix) {
                    Ok(value) => outcome.value = value,
                    Err(flaw) => {
                        outcome.item = Item::Error(about_all(format!("invalid value: {flaw}")))
                    }
                }
            }
            (Some((_, Reading::Unescape(_))), _, Some(part)) => {
                if let Some(escapes) = &mut self.escapes[rule] {
                    escapes.find_problems(self.source, part, &mut outcome.diagnostics);
                }
            }
            _ => {}
        }
        if !definition.grammar.is_tolerant {
            let first = outcome.diagnostics.drain(..).next();
            outcome.item =
                first.map_or(std::mem::replace(&mut outcome.item, Item::Skip), Item::Error);
        }
        if matches!(outcome.item, Item::Error(_)) {
            self.interpreter.count_as_error();
        }
    }

    /// Adds to `all` what this lexer of escapes finds wrong with a `part` of `source`.
    fn find_problems(&mut self, source: &'a [u8], part: Span, all: &mut Vec<Problem>) {
        self.source = &source[part.clone()];
        let is_text = self.lexer.definition.grammar.unit_kind == UnitKind::Text;
        if is_text && std::str::from_utf8(self.source).is_err() {
            return;
        }
        self.interpreter.restart(self.source);
        let stray = LexemeKind::Failure(Failure::Miss(Miss::Unexpected));
        for outcome in self.filter(|it| it.lexeme.kind != stray) {
            all.extend(outcome.problems().cloned().map(|Problem { span, message }| Problem {
                span: part.start + span.start..part.start + span.end,
                message,
            }));
        }
    }

    fn unfinished(&self, rule: RuleId) -> String {
        format!("unfinished {}", self.lexer.definition.actions[rule].description)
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
                self.unfinished(self.lexer.automaton.delimiters.closers[closer].rule)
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

impl Iterator for Items<'_> {
    type Item = Outcome;

    fn next(&mut self) -> Option<Outcome> {
        let lexeme = self.interpreter.next()?;
        let (item, captures) = (self.item(&lexeme), self.interpreter.captures(&lexeme));
        let mut outcome = Outcome { lexeme, item, captures, value: None, diagnostics: Vec::new() };
        if let LexemeKind::Match(rule) = outcome.lexeme.kind {
            self.complete(rule, &mut outcome);
        }
        Some(outcome)
    }
}
