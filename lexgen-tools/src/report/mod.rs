//! The report of `lexgen check`.

mod bulk;

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_automata::automata::alphabet::ClassId;
use lexgen_automata::automata::dfa::StateId;
use lexgen_automata::ir::grammar::RuleId;
use lexgen_automata::ir::id::Id;
use lexgen_automata::ir::unit::{UnitKind, UnitSet};
use lexgen_automata::plan::Plan;
use lexgen_automata::plan::bulk::{BulkPlan, Refusal};
use lexgen_automata::plan::prospects::prospects;
use lexgen_automata::plan::tables::{Closer, OwnedTables};
use serde_json::{Value, json};

use crate::lexer::Lexer;
use crate::text::harmless;
use crate::ties::{Tie, ties};

/// A longer class is cut short, except in JSON.
const MAX_CLASS_LEN: usize = 70;
const MAX_ROLLBACK_LINES: usize = 10;

/// What is made of a sound lexer.
pub struct Facts<'a> {
    lexer: &'a Lexer,
    plan: Plan,
    bulk: Result<BulkPlan, Refusal>,
    minimal_states: usize,
    /// The rule and the bytes of each vector run.
    runs: BTreeSet<(&'a str, String)>,
    rollbacks: Vec<Rollback>,
    ties: Vec<Tie>,
    /// For each mode that has any, the characters that start no token.
    unused: Vec<(&'a str, String)>,
}

/// A text that has passed a match of `to`, and has not yet completed `attempt`.
struct Rollback {
    example: String,
    attempt: RuleId,
    to: RuleId,
}

impl<'a> Facts<'a> {
    /// Plans `lexer`, and looks at the plan.
    pub fn new(lexer: &'a Lexer) -> Self {
        let (grammar, alphabet) = (&lexer.definition.grammar, &lexer.automaton.alphabet);
        let (plan, minimal) = (lexer.plan(), lexer.automaton.minimal());

        let states = plan.direct.iter().flat_map(|direct| direct.states.entries());
        let runs = states.filter_map(|(state, coded)| {
            let run = coded.run.as_ref().filter(|run| run.vector.is_some())?;
            Some((
                grammar.rules[plan.prospects.get(state.index())?.rule?].name.as_str(),
                run.members.to_regex(UnitKind::Bytes),
            ))
        });

        let (search, prospects) =
            (minimal.search(minimal.start_states()), prospects(grammar, &minimal));
        let (mut rollbacks, mut seen) = (Vec::new(), BTreeSet::new());
        for &id in &search.order {
            let Some(to) = minimal.states[id].accepts.last().map(|accept| accept.rule) else {
                continue;
            };
            for (next, classes) in minimal.states[id].edges() {
                let attempt =
                    prospects[next].rule.filter(|_| !minimal.states[next].always_accepts());
                if let Some(attempt) = attempt.filter(|&attempt| seen.insert((attempt, to))) {
                    let mut units = alphabet.example(&search.path_to(id));
                    units.extend(alphabet.union(&classes).example());
                    rollbacks.push(Rollback {
                        example: grammar.unit_kind.quote(&units),
                        attempt,
                        to,
                    });
                }
            }
        }

        let unused = grammar.modes.entries().filter_map(|(mode, name)| {
            let leads_nowhere = |&class: &ClassId| {
                let starts = minimal.starts.entries().filter(|it| grammar.mode_of(it.0) == mode);
                let starts = starts.flat_map(|it| it.1.0);
                starts.map(|it| minimal.states[it].next[class]).all(|next| next == StateId::ERROR)
            };
            let units: UnitSet =
                alphabet.union(&Vec::from_iter(alphabet.classes.ids().filter(leads_nowhere)));
            (!units.is_empty()).then(|| (name.as_str(), units.to_regex(grammar.unit_kind)))
        });
        Self {
            lexer,
            minimal_states: minimal.size(),
            runs: runs.collect(),
            rollbacks,
            ties: ties(lexer),
            unused: unused.collect(),
            bulk: BulkPlan::new(grammar, &lexer.automaton, &plan),
            plan,
        }
    }

    fn name(&self, rule: RuleId) -> &'a str {
        &self.lexer.definition.grammar.rules[rule].name
    }

    fn backend(&self) -> &'static str {
        if self.plan.direct.is_some() { "direct" } else { "table" }
    }

    fn classes(&self) -> impl Iterator<Item = String> {
        let alphabet = &self.lexer.automaton.alphabet;
        alphabet.classes.iter().map(|class| class.to_regex(alphabet.unit_kind))
    }

    /// Each host with its keywords, in the order of their declaration.
    fn keywords(&self) -> impl Iterator<Item = (&'a str, Vec<String>)> {
        self.plan.keywords.iter().map(|table| {
            let mut keywords = Vec::from_iter(table.keywords());
            keywords.sort_by_key(|keyword| keyword.rule);
            (
                self.name(table.host),
                keywords.iter().map(|it| String::from_utf8_lossy(&it.text).into()).collect(),
            )
        })
    }

    /// Each rule with captures, whether those take a pass over the token, and whether that
    /// simulates the NFA.
    fn captures(&self) -> impl Iterator<Item = (&'a str, bool, bool)> {
        let Lexer { definition, automaton, .. } = self.lexer;
        let rules = definition.grammar.rules.iter().zip(automaton.finders.iter());
        rules
            .filter(|it| !it.0.captures.is_empty())
            .map(|(rule, it)| (&*rule.name, it.registers() > 0, it.fields.nfa().is_some()))
    }

    /// Each rule with a closer, and whether that is found by a vector search.
    fn closers(&self) -> Vec<(&'a str, bool)> {
        let (Lexer { definition, automaton, .. }, plan) = (self.lexer, &self.plan);
        let tables =
            OwnedTables::new(&definition.grammar, automaton, &plan.dfa, plan.memory, &plan.codes);
        let closers = definition.grammar.closers().zip(tables.view().closers.list);
        let is_vector = |it: &Closer| {
            it.idle != StateId::ERROR
                || it.back_reference.is_some_and(|back_reference| back_reference.is_first)
        };
        closers.map(|((rule, _), closer)| (self.name(rule), is_vector(closer))).collect()
    }

    /// One line for each rule that is attempted, and no more than fit on a screen.
    fn rollback_lines(&self) -> Vec<String> {
        let mut attempts = BTreeSet::new();
        let firsts = self.rollbacks.iter().filter(|it| attempts.insert(self.name(it.attempt)));
        let mut lines = Vec::from_iter(firsts.map(|Rollback { example, attempt, to }| {
            let (attempt, to) = (self.name(*attempt), self.name(*to));
            let alike = self.rollbacks.iter().filter(|it| self.name(it.attempt) == attempt);
            let more = Some(alike.count() - 1)
                .filter(|&it| it > 0)
                .map(|it| format!(", and {it} like it"));
            format!(
                "after {example}, back to {to} unless {attempt} is completed{}",
                more.unwrap_or_default()
            )
        }));
        if lines.len() > MAX_ROLLBACK_LINES {
            let rest = lines.drain(MAX_ROLLBACK_LINES - 1..).count();
            lines.push(format!("and for {rest} more rules, which `--json` lists"));
        }
        lines
    }

    /// All of them, for programs.
    pub fn to_json(&self) -> Value {
        let Lexer { definition, automaton, .. } = self.lexer;
        let rollbacks = self.rollbacks.iter().map(|it| json!({"example": it.example, "attempt": self.name(it.attempt), "to": self.name(it.to)}));
        json!({
            "enum": definition.ident.to_string(),
            "errors": [],
            "rules": definition.grammar.rules.len(),
            "nfa_states": automaton.nfa.nodes.len(),
            "dfa_states": automaton.dfa.size(),
            "minimal_states": self.minimal_states,
            "generated_states": self.plan.dfa.size(),
            "backend": self.backend(),
            "classes": Value::from_iter(self.classes()),
            "folded_keywords": Value::from_iter(self.keywords().map(|(host, keywords)| json!({"rule": host, "keywords": keywords}))),
            "vector_runs": Value::from_iter(self.runs.iter().map(|(rule, bytes)| json!({"rule": rule, "bytes": bytes}))),
            "bulk_scanner": self.bulk_json(),
            "closers": Value::from_iter(self.closers().iter().map(|(rule, is_vector)| json!({"rule": rule, "vector": is_vector}))),
            "captures": Value::from_iter(self.captures().map(|(rule, has_pass, is_simulated)| json!({"rule": rule, "second_pass": has_pass, "simulated": is_simulated}))),
            "ties_by_order": Value::from_iter(self.ties.iter().map(|it| json!({"example": it.example, "winner": self.name(it.winner), "loser": self.name(it.loser)}))),
            "rollbacks": Value::from_iter(rollbacks),
            "start_no_token": Value::from_iter(self.unused.iter().map(|(mode, class)| json!({"mode": mode, "class": class}))),
        })
    }

    /// Writes them for people.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let Lexer { definition, automaton, .. } = self.lexer;
        let rules = definition.grammar.rules.len();
        writeln!(
            out,
            "{}: {rules} rule{}, no errors",
            definition.ident,
            if rules == 1 { "" } else { "s" }
        )?;
        let states = [
            format!(
                "NFA {}, DFA {}, minimal DFA {}",
                automaton.nfa.nodes.len(),
                automaton.dfa.size(),
                self.minimal_states
            ),
            format!(
                "{} in the generated code, with the {} back end",
                self.plan.dfa.size(),
                self.backend()
            ),
        ];
        section(out, "States", states)?;
        let classes = Vec::from_iter(self.classes().map(|class| shorten(&class).replace(' ', "␣")));
        section(out, &format!("Character classes ({})", classes.len()), wrap(classes))?;
        let keywords = self.keywords().flat_map(|(host, keywords)| {
            wrap([format!("into {host}:")].into_iter().chain(keywords))
        });
        section(out, "Folded keywords", keywords)?;
        section(
            out,
            "Vector runs",
            self.runs.iter().map(|(rule, bytes)| format!("{rule}: {bytes}")),
        )?;
        section(out, "Bulk scanner, for token buffers", self.bulk_lines())?;
        let closers = self.closers().into_iter().map(|(rule, is_vector)| match is_vector {
            true => format!("{rule}: found by a vector search"),
            false => format!("{rule}: found one character at a time"),
        });
        let captures = self.captures().map(|captures| match captures {
            (rule, false, _) => format!("{rule}: at fixed places"),
            (rule, _, false) => format!("{rule}: found in a second pass"),
            (rule, ..) => format!("{rule}: found in a slow second pass, which simulates the NFA"),
        });
        for (title, lines) in
            [("Closers", Vec::from_iter(closers)), ("Captures", captures.collect())]
        {
            if !lines.is_empty() {
                section(out, title, lines)?;
            }
        }
        let ties = self.ties.iter().map(|Tie { example, winner, loser }| {
            format!("on {example}, {} beats {}", self.name(*winner), self.name(*loser))
        });
        section(out, "Ties that only the order of the rules decides", ties)?;
        section(out, "Rollbacks", self.rollback_lines())?;
        section(
            out,
            "Characters that start no token",
            self.unused.iter().map(|(mode, class)| format!("in {mode}: {}", shorten(class))),
        )
    }
}

fn section(
    out: &mut impl Write,
    title: &str,
    lines: impl IntoIterator<Item = String>,
) -> io::Result<()> {
    let mut lines = lines.into_iter().peekable();
    writeln!(out, "\n{title}:{}", if lines.peek().is_none() { " none" } else { "" })?;
    lines.try_for_each(|line| writeln!(out, "  {}", harmless(&line)))
}

/// Joins `words` into lines that fit a terminal.
fn wrap(words: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < 76) {
            Some(line) => line.extend([" ", &word]),
            None => lines.push(word),
        }
    }
    lines
}

fn shorten(class: &str) -> String {
    lexgen_automata::picture::shorten(class, MAX_CLASS_LEN)
}
