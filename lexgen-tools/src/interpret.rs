//! Runs the engine on a grammar that is not compiled, for tools and tests. Callbacks are not run.

use std::borrow::Cow;
use std::ops::Range;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::automata::dfa::{Accept, Dfa, StateId};
use lexgen_automata::ir::grammar::{
    Capture, Circumstances, Flags, Grammar, ModeId, PreviousId, RuleId, StartId, Test,
};
use lexgen_automata::ir::unit::Unit;
use lexgen_automata::plan::codes::own_code;
use lexgen_automata::plan::memory::memory;
use lexgen_automata::plan::tables::OwnedTables;
pub use lexgen_engine::Failure;
pub use lexgen_engine::matching::Miss;
use lexgen_engine::matching::{
    Flagged, Interpreted, ModeStack, Modes, Observer, Outlook, Probe, Spans,
};
use lexgen_engine::tables::Memory;
use lexgen_engine::tables::code::{Code, EOF};
use lexgen_engine::text::{Input, Text, utf8};
use lexgen_engine::{Engine, Event, Pause};

use crate::graph::Route;

/// How many modes can be pushed.
pub const MODE_LIMIT: usize = ModeStack::LIMIT;

/// A stretch of the source and what was made of it. Skipped text is reported too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// What it is.
    pub kind: LexemeKind,
    /// Where it is, in bytes.
    pub span: Range<usize>,
    /// The start that it was read from.
    pub start_id: StartId,
    /// Whether it is a token that lacks its closer.
    pub is_unclosed: bool,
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

/// Why the search for a [`Lexeme`] read no further.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The source ends.
    End,
    /// No rule goes on with the unit at this place.
    Unit(Range<usize>),
    /// A rule could go on, but an earlier search has shown what lies ahead.
    Known,
}

/// What a rule may ask of the place where its match ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// The rule's `when` or `unless`.
    Flags,
    /// An anchor.
    Anchor,
    /// The rule's `followed_by`.
    FollowedBy,
    /// The rule's `not_followed_by`.
    NotFollowedBy,
    /// That a lazy repeat could stop no sooner.
    FirstPlace,
}

/// An iterator over the lexemes of one source.
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    tables: OwnedTables,
    source: Cow<'a, [u8]>,
    engine: Engine<Flagged<ModeStack>, Vec<u64>>,
    trace: Trace,
}

/// The states of the latest search, its start first.
struct Trace {
    transitions: Vec<Transition>,
    /// The rule of each code: those of the rules, and then of the openers.
    rules: Vec<RuleId>,
}

impl Observer for Trace {
    fn reached(&mut self, state: StateId, at: usize, winner: Code) -> Outlook {
        let start = self.transitions.last().map_or(at, |last| last.span.end);
        self.transitions.push(Transition { span: start..at, state, winner: self.rule_of(winner) });
        Outlook::Unknown
    }
}

impl Trace {
    fn rule_of(&self, code: Code) -> Option<RuleId> {
        self.rules.get(code as usize).copied()
    }
}

impl<'a> Interpreter<'a> {
    /// Runs `dfa`, which is `automaton.ranked` or equivalent. A text lexer needs valid UTF-8.
    pub fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        dfa: &Dfa<StartId>,
        source: &'a [u8],
    ) -> Self {
        // The states keep their numbers, so any of them has to count as lingering.
        let (needed, _) = memory(grammar, &automaton.contexts, dfa);
        let memory = Memory { lingering: dfa.size(), simple: 0, ..needed };
        let codes = grammar.rules.ids().map(own_code).collect();
        let tables = OwnedTables::new(grammar, automaton, dfa, memory, &codes);
        let (mut engine, text) = (Engine::new(vec![0; memory.words()]), Text(source));
        engine.begin(Interpreted(&tables.view()));
        engine.skip_bom(Interpreted(&tables.view()), text);
        let rules = grammar.rules.ids().chain(grammar.closers().map(|it| it.0)).collect();
        Self {
            grammar,
            automaton,
            tables,
            source: source.into(),
            engine,
            trace: Trace { transitions: Vec::new(), rules },
        }
    }

    /// The transitions that were taken for the latest lexeme, those given back included.
    pub fn transitions(&self) -> &[Transition] {
        self.trace.transitions.get(1..).unwrap_or_default()
    }

    /// The state in which the search for the latest lexeme began.
    pub fn start_state(&self) -> Option<StateId> {
        self.trace.transitions.first().map(|it| it.state)
    }

    /// Why the search for the latest lexeme ended, if there was a search.
    pub fn stop(&self) -> Option<Stop> {
        let (tables, last) = (self.tables.view(), self.trace.transitions.last()?);
        Some(match tables.classes.at(Text(&self.source), last.span.end) {
            None => Stop::End,
            Some((class, len)) if tables.rules.next(last.state, class) == StateId::ERROR => {
                Stop::Unit(last.span.end..last.span.end + len)
            }
            Some(_) => Stop::Known,
        })
    }

    /// Steps over a byte-order mark at the start, if the lexer does that.
    pub fn skip_bom(&mut self) {
        self.engine.skip_bom(Interpreted(&self.tables.view()), Text(&self.source));
    }

    /// What was read for `lexeme`, which is the latest.
    pub fn route(&self, lexeme: &Lexeme) -> Route {
        let (tables, steps) = (self.tables.view(), self.transitions());
        let unit = |step: &Transition| match &self.source[step.span.clone()] {
            &[byte] => byte.into(),
            bytes => utf8::first_char(bytes).map_or(0, Unit::from),
        };
        let offsets = [lexeme.span.start].into_iter().chain(steps.iter().map(|step| step.span.end));
        let winner = steps.iter().rev().find_map(|step| step.winner);
        Route {
            circumstances: Circumstances {
                flags: self.engine.modes.flags(),
                ..self.grammar.starts()[lexeme.start_id]
            },
            first_byte: self.source.get(lexeme.span.start).copied().unwrap_or(0),
            units: steps.iter().map(unit).collect(),
            boundaries: offsets.map(|at| tables.sides.at(Text(&self.source), at)).collect(),
            winner: winner.map(|rule| self.grammar.rules[rule].name.clone()),
        }
    }

    /// Starts anew on a part of some source, which keeps any byte-order mark.
    pub fn restart(&mut self, part: impl Into<Cow<'a, [u8]>>) {
        let tables = self.tables.view();
        (self.engine, self.source) = (Engine::new(vec![0; tables.memory.words()]), part.into());
        self.engine.begin(Interpreted(&tables));
    }

    /// Makes the latest lexeme count as an error, for the rules that come next.
    pub fn count_as_error(&mut self) {
        self.engine.set_after(StartId::INITIAL);
    }

    /// Replaces the flags.
    pub fn set_flags(&mut self, flags: Flags) {
        self.engine.modes.set_flags(flags);
    }

    /// Replaces the current mode.
    pub fn set_mode(&mut self, mode: ModeId) {
        self.engine.modes.set(mode);
    }

    /// The match that pushed the current mode, if any did.
    pub fn opener(&self) -> Option<Range<usize>> {
        self.engine.modes.opener()
    }

    /// Where each capture of `lexeme`, which is the latest, lies in the source, if it took part.
    pub fn captures(&self, lexeme: &Lexeme) -> Vec<Option<Range<usize>>> {
        let (LexemeKind::Match(rule), tables) = (lexeme.kind, self.tables.view()) else {
            return Vec::new();
        };
        let captured = tables.captures.list.iter().find(|it| it.code == own_code(rule));
        let Some(captured) = captured else { return Vec::new() };
        let mut registers = vec![0; self.automaton.finders[rule].registers()];
        let token = Text(&self.source[lexeme.span.clone()]);
        let seams = (self.engine.seams, lexeme.is_unclosed);
        let spans = Spans::of_token(&tables, captured, token, seams, &mut registers, |_, _| false);
        let (mut named, start) = (0.., lexeme.span.start);
        let captures = self.grammar.rules[rule].captures.iter().map(|capture| match capture {
            Capture::Group(_) => spans.get(named.next()?),
            Capture::Body => Some(spans.body.clone()),
        });
        captures.map(|span| span.map(|it| start + it.start..start + it.end)).collect()
    }

    /// For each transition of `lexeme`, which is the latest, the rules whose patterns match up to
    /// there, each with the condition that it fails, if any.
    pub fn candidates(&self, lexeme: &Lexeme) -> Vec<Vec<(RuleId, Option<Condition>)>> {
        let (dfa, tables) = (&self.automaton.dfa, self.tables.view());
        let mut state =
            dfa.starts[lexeme.start_id].at(tables.sides.at(Text(&self.source), lexeme.span.start));
        let failed = |accept: &Accept, end: usize| {
            let fails = |test: &&Test| {
                Probe::default().follows(
                    &tables,
                    test.context,
                    Input::whole(Text(&self.source)),
                    end,
                ) != Ok(test.expected)
            };
            let rule = &self.grammar.rules[accept.rule];
            match rule.tests.iter().find(fails) {
                _ if !rule.requirement.holds(self.engine.modes.flags()) => Some(Condition::Flags),
                _ if !accept.at.contains(tables.sides.at(Text(&self.source), end)) => {
                    Some(Condition::Anchor)
                }
                Some(test) if test.expected => Some(Condition::FollowedBy),
                Some(_) => Some(Condition::NotFollowedBy),
                None => accept.tests.iter().find(fails).map(|_| Condition::FirstPlace),
            }
        };
        let candidates = self.transitions().iter().map(|Transition { span, .. }| {
            let class = tables.classes.at(Text(&self.source), span.start);
            state = class.map_or(StateId::ERROR, |(class, _)| dfa.states[state].next[class]);
            dfa.states[state].accepts.iter().map(|it| (it.rule, failed(it, span.end))).collect()
        });
        candidates.collect()
    }
}

impl Iterator for Interpreter<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let tables = self.tables.view();
        let start_id = self.engine.start_id(Interpreted(&tables), Text(&self.source));
        self.trace.transitions.clear();
        let found = self.engine.find(
            Interpreted(&tables),
            Input::whole(Text(&self.source)),
            &mut Pause::default(),
            &mut self.trace,
        );
        for winner in self.trace.transitions.iter_mut().filter_map(|it| it.winner.as_mut()) {
            winner.0 = tables.dialects.winner(own_code(*winner), self.engine.modes.flags());
        }
        let event = self.engine.take(Interpreted(&tables), found.ok()?);
        let is_unclosed =
            matches!(event, Event::Match(code) if tables.closers.after(code).is_some());
        let kind = match event {
            Event::Match(EOF) => LexemeKind::Eof,
            Event::Match(code) => {
                self.trace.rule_of(code).map_or(LexemeKind::Unmatched, LexemeKind::Match)
            }
            Event::Failure(failure) => LexemeKind::Failure(failure),
            Event::End => return None,
        };
        let (grammar, rules) = (self.grammar, &self.grammar.rules);
        let counts_as = match kind {
            LexemeKind::Match(rule) => rules[rule].counts_as.filter(|_| !rules[rule].is_skip),
            LexemeKind::Unmatched => grammar.unmatched_counts_as,
            LexemeKind::Eof | LexemeKind::Failure(_) => Some(PreviousId::OTHER),
        };
        if let Some(previous) = counts_as {
            self.engine.set_after(grammar.start_id(ModeId::INITIAL, previous));
        }
        Some(Lexeme { kind, span: self.engine.start..self.engine.end, start_id, is_unclosed })
    }
}
