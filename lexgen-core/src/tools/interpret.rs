//! Runs the engine on a grammar that is not compiled, for tools and tests. Callbacks are not run.

use std::ops::Range;

pub use lexgen_engine::Failure;
pub use lexgen_engine::matching::Miss;
use lexgen_engine::matching::{Interpreted, ModeStack, Modes, Observer, Probe, dead_end_words};
use lexgen_engine::tables::code::{Code, EOF, FIRST_RULE};
use lexgen_engine::text::{Input, Text};
use lexgen_engine::{Engine, Event};

use crate::analysis::automaton::Automaton;
use crate::automata::dfa::{Accept, Dfa, StateId};
use crate::ir::grammar::{Grammar, ModeId, RuleId};
use crate::plan::tables::{OwnedTables, own_code};

/// How many modes can be pushed.
pub const MODE_LIMIT: usize = ModeStack::LIMIT;

/// A stretch of the source and what was made of it. Skipped text is reported too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// What it is.
    pub kind: LexemeKind,
    /// Where it is, in bytes.
    pub span: Range<usize>,
    /// The mode that it was read in.
    pub mode: ModeId,
}

/// The kinds of [`Lexeme`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexemeKind {
    /// A match of the rule.
    Match(RuleId),
    /// The variant marked `#[eof]`.
    Eof,
    /// The variant marked `#[unmatched]`.
    Unmatched,
    /// An error.
    Failure(Failure),
}

/// A state that the search for a [`Lexeme`] came to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    /// Where the unit is that led to it.
    pub span: Range<usize>,
    /// The state.
    pub state: StateId,
    /// The rule that would win if the token ended here.
    pub winner: Option<RuleId>,
}

/// An iterator over the lexemes of one source.
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    tables: OwnedTables,
    text: Text<'a>,
    engine: Engine<ModeStack, Vec<u64>>,
    trace: Trace,
}

/// The states of the latest search, its start first.
struct Trace(Vec<Transition>);

impl Observer for Trace {
    fn reached(&mut self, state: StateId, at: usize, winner: Code) -> bool {
        let start = self.0.last().map_or(at, |last| last.span.end);
        self.0.push(Transition { span: start..at, state, winner: rule_of(winner) });
        false
    }
}

fn rule_of(code: Code) -> Option<RuleId> {
    code.checked_sub(FIRST_RULE).map(RuleId)
}

impl<'a> Interpreter<'a> {
    /// Runs `dfa`, which is `automaton.ranked` or equivalent. A text lexer needs valid UTF-8.
    pub fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        dfa: &Dfa<ModeId>,
        source: &'a [u8],
    ) -> Self {
        // The states keep their numbers, so any of them has to count as lingering.
        let codes = grammar.rules.ids().map(own_code).collect();
        let tables = OwnedTables::new(grammar, automaton, dfa, dfa.size(), &codes);
        let (mut engine, text) = (Engine::new(vec![0; dead_end_words(dfa.size())]), Text(source));
        engine.skip_bom(Interpreted(&tables.view()), text);
        Self { grammar, automaton, tables, text, engine, trace: Trace(Vec::new()) }
    }

    /// The transitions that were taken for the latest lexeme, those given back included.
    pub fn transitions(&self) -> &[Transition] {
        self.trace.0.get(1..).unwrap_or_default()
    }

    /// The rules whose patterns match from the start of `lexeme` up to `end`, each with whether its
    /// condition holds there.
    pub fn rivals(&self, lexeme: &Lexeme, end: usize) -> Vec<(RuleId, bool)> {
        let (dfa, tables, mut at) = (&self.automaton.dfa, self.tables.view(), lexeme.span.start);
        let mut state = dfa.starts[lexeme.mode].at(tables.sides.at(self.text, at));
        while let Some((class, len)) = tables.classes.at(self.text, at).filter(|_| at < end) {
            (state, at) = (dfa.states[state].next[class], at + len);
        }
        let follows =
            |context| Probe::default().follows(&tables, context, Input::whole(self.text), end);
        let holds = |accept: &Accept| {
            let mut tests = self.grammar.rules[accept.rule].tests.iter();
            accept.at.contains(tables.sides.at(self.text, end))
                && tests.all(|test| follows(test.context) == Ok(test.expected))
        };
        dfa.states[state].accepts.iter().map(|accept| (accept.rule, holds(accept))).collect()
    }
}

impl Iterator for Interpreter<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let (tables, mode) = (self.tables.view(), self.engine.modes.current());
        self.trace.0.clear();
        let found =
            self.engine.find(Interpreted(&tables), Input::whole(self.text), &mut self.trace);
        let kind = match self.engine.take(Interpreted(&tables), found.ok()?) {
            Event::Match(EOF) => LexemeKind::Eof,
            Event::Match(code) => rule_of(code).map_or(LexemeKind::Unmatched, LexemeKind::Match),
            Event::Failure(failure) => LexemeKind::Failure(failure),
            Event::End => return None,
        };
        Some(Lexeme { kind, span: self.engine.start..self.engine.end, mode })
    }
}
