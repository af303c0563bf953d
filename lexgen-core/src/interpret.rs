//! Runs a DFA directly on a source, for tools and tests. Callbacks are not run.

use std::collections::HashSet;
use std::ops::Range;

use crate::automaton::Automaton;
use crate::boundary::{Boundary, Side};
use crate::dfa::{Accept, Dfa, StateId};
use crate::grammar::{ContextId, Grammar, ModeChange, ModeId, RuleId, Trailing};
use crate::unit::{Input, Unit};

const BOM: &[u8] = "\u{FEFF}".as_bytes();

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
    /// A unit that starts no token.
    Unexpected,
    /// Text that begins a token, but completes none. It leaves the DFA in this state.
    Unfinished(StateId),
    /// A match of a rule that pops, when no mode is pushed.
    NothingToPop(RuleId),
    /// The end of the source, inside a pushed mode.
    UnclosedMode,
}

/// One unit read on the way to a [`Lexeme`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// Where the unit is.
    pub span: Range<usize>,
    /// The state that it led to.
    pub state: StateId,
    /// The rule that would win if the token ended here.
    pub winner: Option<RuleId>,
}

/// An iterator over the lexemes of one source.
#[derive(Debug)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    dfa: &'a Dfa<ModeId>,
    source: &'a [u8],
    /// Where the input starts: after a byte-order mark, if that is skipped.
    origin: usize,
    at: usize,
    mode: ModeId,
    pushed: Vec<ModeId>,
    steps: Vec<Step>,
    /// States and offsets from which no match can be reached. They keep the time linear.
    dead_ends: HashSet<(StateId, usize)>,
}

impl<'a> Interpreter<'a> {
    /// Runs `dfa`, which is `automaton.ranked` or equivalent. A text lexer needs valid UTF-8.
    pub fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        dfa: &'a Dfa<ModeId>,
        source: &'a [u8],
    ) -> Self {
        let origin = if grammar.skips_bom && source.starts_with(BOM) { BOM.len() } else { 0 };
        Self {
            grammar,
            automaton,
            dfa,
            source,
            origin,
            at: origin,
            mode: ModeId::INITIAL,
            pushed: Vec::new(),
            steps: Vec::new(),
            dead_ends: HashSet::new(),
        }
    }

    /// The steps that were taken for the latest lexeme, those given back included.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The rules whose patterns match from the start of `lexeme` up to `end`, each with whether its
    /// condition holds there.
    pub fn rivals(&self, lexeme: &Lexeme, end: usize) -> Vec<(RuleId, bool)> {
        let (dfa, start) = (&self.automaton.dfa, lexeme.span.start);
        let first = (dfa.starts[lexeme.mode].at(self.boundary(start)), start);
        let mut path =
            std::iter::successors(Some(first), |&(state, at)| self.advance(dfa, state, at));
        let accepts = path
            .find(|&(_, at)| at == end)
            .into_iter()
            .flat_map(|(state, _)| &dfa.states[state].accepts);
        let with_tests =
            accepts.map(|it| Accept { tests: self.grammar.rules[it.rule].tests.clone(), ..*it });
        with_tests.map(|accept| (accept.rule, self.holds(&accept, end))).collect()
    }

    /// Whether the condition of `accept` holds for a match that ends at `at`.
    fn holds(&self, accept: &Accept, at: usize) -> bool {
        accept.is_certain()
            || accept.at.contains(self.boundary(at))
                && (accept.tests.iter()).all(|test| {
                    self.context_ends(test.context, at).next().is_some() == test.expected
                })
    }

    /// Reads as far as a match is possible. Returns the number of steps in the longest match.
    fn munch(&mut self) -> Option<usize> {
        let start = &self.dfa.starts[self.mode];
        let mut state = start.only().unwrap_or_else(|| start.at(self.boundary(self.at)));
        let (mut at, mut matched) = (self.at, None);
        while matched.is_none() || !self.dead_ends.contains(&(state, at)) {
            let Some((next, end)) = self.advance(self.dfa, state, at) else { break };
            let mut accepts = self.dfa.states[next].accepts.iter();
            let winner = accepts.find(|accept| self.holds(accept, end)).map(|accept| accept.rule);
            self.steps.push(Step { span: at..end, state: next, winner });
            matched = winner.map(|_| self.steps.len()).or(matched);
            (state, at) = (next, end);
        }
        let given_back = &self.steps[matched?..];
        self.dead_ends.extend(given_back.iter().map(|step| (step.state, step.span.end)));
        matched
    }

    fn accept(&mut self, id: RuleId, end: usize) -> (LexemeKind, usize) {
        let rule = &self.grammar.rules[id];
        let end = rule.trailing.map_or(end, |trailing| self.split(trailing, end));
        match rule.mode_change {
            Some(ModeChange::Push(mode)) => {
                self.pushed.push(std::mem::replace(&mut self.mode, mode))
            }
            Some(ModeChange::Switch(mode)) => self.mode = mode,
            Some(ModeChange::Pop) => match self.pushed.pop() {
                Some(mode) => self.mode = mode,
                None => return (LexemeKind::NothingToPop(id), end),
            },
            None => {}
        }
        (LexemeKind::Match(id), end)
    }

    /// The end of the longest head after which the tail matches just the text up to `end`.
    fn split(&self, trailing: Trailing, end: usize) -> usize {
        let heads = self.context_ends(trailing.head, self.at).take_while(|&at| at <= end);
        let fits =
            |&at: &usize| self.context_ends(trailing.tail, at).find(|&e| e >= end) == Some(end);
        Vec::from_iter(heads).into_iter().rfind(fits).unwrap_or(end)
    }

    /// Where the matches of `context` that start at `at` end, in order.
    fn context_ends(&self, context: ContextId, at: usize) -> impl Iterator<Item = usize> {
        let dfa = &self.automaton.contexts;
        let first = (dfa.starts[context].at(self.boundary(at)), at);
        std::iter::successors(Some(first), |&(state, at)| self.advance(dfa, state, at))
            .filter(|&(state, at)| {
                dfa.states[state].accepts.iter().any(|it| it.at.contains(self.boundary(at)))
            })
            .map(|(_, at)| at)
    }

    fn advance<E>(&self, dfa: &Dfa<E>, state: StateId, at: usize) -> Option<(StateId, usize)> {
        let (unit, len) = self.unit_at(at)?;
        let next = dfa.states[state].next[self.automaton.alphabet.class_of(unit)];
        (next != StateId::ERROR).then_some((next, at + len))
    }

    fn unit_at(&self, at: usize) -> Option<(Unit, usize)> {
        match self.grammar.input {
            Input::Text => self.char_at(at).map(|c| (c.into(), c.len_utf8())),
            Input::Bytes => self.source.get(at).map(|&byte| (byte.into(), 1)),
        }
    }

    fn char_at(&self, at: usize) -> Option<char> {
        let window = &self.source[at..self.source.len().min(at + 4)];
        window.utf8_chunks().next()?.valid().chars().next()
    }

    fn boundary(&self, at: usize) -> Boundary {
        let ends_here = |len| self.char_at(at - len).filter(|c| c.len_utf8() == len);
        let side = |is_edge, c: Option<char>| match is_edge {
            true => Side::Edge,
            false => c.map_or(Side::Other, Side::of),
        };
        Boundary {
            before: side(at == self.origin, (1..=at.min(4)).find_map(ends_here)),
            after: side(at == self.source.len(), self.char_at(at)),
        }
    }
}

impl Iterator for Interpreter<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let (start, mode) = (self.at, self.mode);
        self.steps.clear();
        let Some((_, first_len)) = self.unit_at(start) else {
            let unclosed = Lexeme { kind: LexemeKind::UnclosedMode, span: start..start, mode };
            return (!std::mem::take(&mut self.pushed).is_empty()).then_some(unclosed);
        };
        let last = self.munch().unwrap_or(self.steps.len());
        let (kind, end) = match self.steps[..last].last().cloned() {
            Some(Step { winner: Some(rule), span, .. }) => self.accept(rule, span.end),
            Some(Step { state, span, .. }) => (LexemeKind::Unfinished(state), span.end),
            None => (LexemeKind::Unexpected, start + first_len),
        };
        self.at = end;
        Some(Lexeme { kind, span: start..end, mode })
    }
}
