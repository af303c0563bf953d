//! Finds, for each start state, some text after which a search begins there.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_automata::automata::dfa::{Dfa, StateId};
use lexgen_automata::ir::grammar::{Flags, ModeId, StartId};
use lexgen_automata::ir::unit::Unit;

use super::Sample;
use crate::draw::Draw;
use crate::interpret::Interpreter;
use crate::lexer::Lexer;

/// What may stand between two tokens, or before an anchor.
const SEPARATORS: [&str; 7] = ["", " ", "\n", "a", "\r", "é", "."];
/// A lead may merge with what follows it, so a state gets several that end differently.
const LEADS_PER_STATE: usize = 6;

/// The leads of each start state.
pub(super) struct Entries<'a> {
    lexer: &'a Lexer,
    interpreter: Interpreter<'a>,
    leads: BTreeMap<StateId, Vec<Sample>>,
}

impl<'a> Entries<'a> {
    pub fn new(lexer: &'a Lexer, minimal: &Dfa<StartId>) -> Self {
        let grammar = &lexer.definition.grammar;
        let interpreter = Interpreter::new(grammar, &lexer.automaton, minimal, &[]);
        let mut entries = Self { lexer, interpreter, leads: BTreeMap::new() };
        let mut seen = BTreeSet::new();
        grammar.modes.ids().for_each(|mode| entries.explore(mode, &mut seen));
        entries
    }

    /// The states that it knows a way to, those with the shortest lead first.
    pub fn starts(&self) -> Vec<StateId> {
        let mut starts = Vec::from_iter(self.leads.keys().copied());
        starts.sort_by_key(|it| {
            (self.leads[it][0].mode, self.leads[it][0].flags, self.leads[it][0].text.len())
        });
        starts
    }

    /// `units`, after a lead that has them read from the state `start`, if any does.
    pub fn place(&mut self, start: StateId, units: &[Unit]) -> Sample {
        let (leads, rest) =
            (&self.leads[&start], self.lexer.definition.grammar.unit_kind.encode(units));
        let is_read_from_start = |lead: &&Sample| {
            self.leads.len() == 1 && lead.text.is_empty()
                || search_after(&mut self.interpreter, lead, &rest).is_some_and(|it| it.1 == start)
        };
        let lead = leads.iter().find(is_read_from_start).unwrap_or(&leads[0]);
        Sample { text: [&lead.text[..], &rest].concat(), ..*lead }
    }

    /// Adds the leads that begin in `mode`, for the states that no earlier mode leads to.
    fn explore(&mut self, mode: ModeId, seen: &mut BTreeSet<(StartId, Flags)>) {
        let grammar = &self.lexer.definition.grammar;
        let mut flags = BTreeSet::from_iter(grammar.forks().dialects());
        flags.extend(grammar.rules.iter().map(|it| it.requirement.on));
        let mut queue =
            Vec::from_iter(flags.into_iter().map(|flags| Sample { mode, flags, text: Vec::new() }));
        let mut done = 0;
        while let Some(lead) = queue.get(done).cloned() {
            done += 1;
            for next in self.probes() {
                let Some((start_id, state)) = search_after(&mut self.interpreter, &lead, &next)
                else {
                    continue;
                };
                let leads = self.leads.entry(state).or_default();
                if leads.len() < LEADS_PER_STATE
                    && leads.iter().all(|it| it.mode == mode && it.text.last() != lead.text.last())
                {
                    leads.push(lead.clone());
                }
                if seen.insert((start_id, lead.flags)) {
                    queue.extend(self.steps(&lead, start_id));
                }
            }
        }
    }

    /// Texts that start with a character of each kind that an anchor or a flag can tell apart.
    fn probes(&self) -> Vec<Vec<u8>> {
        let grammar = &self.lexer.definition.grammar;
        let flagged = grammar
            .rules
            .iter()
            .filter(|it| it.gate.is_none() && it.requirement.named != Flags::NONE);
        let tokens =
            flagged.map(|it| grammar.unit_kind.encode(&Draw::new(grammar, None).opener(it)));
        SEPARATORS[1..].iter().map(|it| it.as_bytes().to_vec()).chain(tokens).collect()
    }

    /// `lead` with one more token of each effect, and each separator after that.
    fn steps(&self, lead: &Sample, start_id: StartId) -> Vec<Sample> {
        let (grammar, mut tried) = (&self.lexer.definition.grammar, BTreeMap::new());
        let mut tokens = BTreeSet::from([(0, Vec::new())]);
        for rule in grammar
            .rules
            .iter()
            .filter(|it| grammar.generation(it, grammar.mode_of(start_id)).is_some())
        {
            let count = tried
                .entry((rule.counts_as, rule.is_skip, rule.mode_change.map(|it| it.encode())))
                .or_insert(0);
            *count += 1;
            // Another rule may win the shortest text, or the rule may not apply here.
            let seeds =
                if rule.mode_change.is_some() { 3 } else { usize::from(*count <= LEADS_PER_STATE) };
            for seed in [None, Some(1), Some(2)].into_iter().take(seeds) {
                let token = grammar.unit_kind.encode(&Draw::new(grammar, seed).token(rule));
                tokens.insert((token.len(), token));
            }
        }
        let steps = tokens.iter().flat_map(|(_, token)| {
            SEPARATORS.map(|it| [&lead.text, &token[..], it.as_bytes()].concat())
        });
        let mut steps = Vec::from_iter(steps.map(|text| Sample { text, ..*lead }));
        steps.sort_by_key(|it| it.text.len());
        steps
    }
}

/// The start and its state for the search right after `lead`, if one begins there when `rest` follows.
fn search_after(
    interpreter: &mut Interpreter<'_>,
    lead: &Sample,
    rest: &[u8],
) -> Option<(StartId, StateId)> {
    interpreter.restart([&lead.text, rest].concat());
    interpreter.set_mode(lead.mode);
    interpreter.set_flags(lead.flags);
    let lexeme = interpreter.find(|it| it.span.end > lead.text.len())?;
    (lexeme.span.start == lead.text.len()).then_some((lexeme.start_id, interpreter.start_state()?))
}
