//! Keyword folding: takes literals out of the automaton, into a table of the rule that also
//! matches them, their *host*.
//!
//! The states that accepted a keyword accept its host instead, and minimisation then merges the
//! keyword's path into the host's. The scanner looks up each match of the host.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_engine::tables::Key;

use super::perfect_hash::{self, PerfectHash};
use crate::analysis::automaton::Automaton;
use crate::automata::dfa::{Accept, Dfa};
use crate::ir::boundary::Boundaries;
use crate::ir::grammar::{Grammar, Rule, RuleId, StartId};
use crate::ir::id::IdVec;
use crate::ir::unit::Unit;

/// A rule that matches one text, or one text in any ASCII case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keyword {
    /// The rule.
    pub rule: RuleId,
    /// The text, in lower case if `is_caseless`.
    pub text: Vec<u8>,
    /// Whether the case of ASCII letters is ignored.
    pub is_caseless: bool,
}

/// The keywords of one host.
#[derive(Clone, Debug)]
pub struct KeywordTable {
    /// The rule whose matches are looked up.
    pub host: RuleId,
    /// How many 8-byte words the longest hashed keyword takes: 1 or 2.
    pub words: usize,
    /// Whether the hash ignores case.
    pub is_caseless: bool,
    /// The function that finds a keyword's slot.
    pub hash: PerfectHash,
    /// The keywords of up to 16 bytes.
    pub slots: Vec<Option<Keyword>>,
    /// The longer keywords, sorted by their lower-case form.
    pub long: Vec<Keyword>,
}

impl KeywordTable {
    /// Every keyword.
    pub fn keywords(&self) -> impl Iterator<Item = &Keyword> {
        self.slots.iter().flatten().chain(&self.long)
    }

    /// Keywords that the lookup could not tell from an earlier one are left out.
    fn new(host: RuleId, keywords: Vec<Keyword>) -> Option<Self> {
        let (mut short, mut long): (Vec<_>, Vec<_>) =
            keywords.into_iter().partition(|keyword| keyword.text.len() <= Key::MAX_LEN);
        long.sort_by_key(|keyword| keyword.text.to_ascii_lowercase());
        long.dedup_by(|a, b| a.text.eq_ignore_ascii_case(&b.text));

        let is_caseless = short.iter().any(|keyword| keyword.is_caseless);
        let key = |keyword: &Keyword| perfect_hash::key(&keyword.text, is_caseless);
        let mut seen = BTreeSet::new();
        short.retain(|keyword| seen.insert(key(keyword)));
        let words = if short.iter().all(|keyword| keyword.text.len() <= 8) { 1 } else { 2 };
        let hash = PerfectHash::new(&short.iter().map(key).collect::<Vec<_>>())?;
        let mut slots = vec![None; hash.function().slot_count()];
        for keyword in short {
            let slot = hash.function().slot(key(&keyword));
            slots[slot] = Some(keyword);
        }
        Some(Self { host, words, is_caseless, hash, slots, long })
    }
}

/// Folds the keywords of each host that has at least `fewest`. The DFA is not yet minimal.
pub fn fold(
    grammar: &Grammar,
    automaton: &Automaton,
    fewest: usize,
) -> (Dfa<StartId>, Vec<KeywordTable>) {
    let mut by_host: BTreeMap<RuleId, Vec<Keyword>> = BTreeMap::new();
    for (keyword, host) in hosted_keywords(grammar, automaton) {
        by_host.entry(host).or_default().push(keyword);
    }
    let tables: Vec<_> = by_host
        .into_iter()
        .filter(|(_, keywords)| keywords.len() >= fewest)
        .filter_map(|(host, keywords)| KeywordTable::new(host, keywords))
        .collect();

    let mut hosts = IdVec::filled(None, grammar.rules.len());
    for table in &tables {
        table.keywords().for_each(|keyword| hosts[keyword.rule] = Some(table.host));
    }
    let mut dfa = automaton.ranked.clone();
    for state in dfa.states.iter_mut() {
        if let Some(rule) = state.certain_winner().and_then(|winner| hosts[winner]) {
            state.accepts = vec![Accept::new(rule, Boundaries::ALL)];
        }
    }
    (dfa, tables)
}

/// The keywords that win wherever they match, each with the one rule that would win otherwise.
fn hosted_keywords(grammar: &Grammar, automaton: &Automaton) -> Vec<(Keyword, RuleId)> {
    let mut keywords: IdVec<RuleId, _> = grammar.rules.ids().map(|id| spell(grammar, id)).collect();
    // The start of a keyword lengthens an error, and that of a `reject` does not.
    let can_host: IdVec<RuleId, bool> = grammar
        .rules
        .entries()
        .map(|(id, rule)| {
            keywords[id].is_none() && is_unconditional(rule) && rule.rejection.is_none()
        })
        .collect();
    let mut hosts: IdVec<RuleId, Option<RuleId>> = IdVec::filled(None, keywords.len());

    for (id, state) in automaton.dfa.states.entries() {
        for &Accept { rule, .. } in &state.accepts {
            if keywords[rule].is_none() {
                continue;
            }
            // The lookup gives the first of a line of gated keywords, and its gate the others.
            let is_other = |it: &&Accept| it.rule != rule && grammar.rules[it.rule].gate.is_none();
            let others = state.accepts.iter().filter(is_other).cloned();
            let runner_up = (automaton.ranked.states[id].certain_winner() == Some(rule))
                .then(|| automaton.ranking.decide(grammar, others.collect::<Vec<_>>()))
                .and_then(|ranked| ranked.into_iter().next().filter(Accept::is_certain));
            let fits = runner_up.is_some_and(|Accept { rule: host, .. }| {
                can_host[host]
                    && apply_alike(&grammar.rules[host], &grammar.rules[rule])
                    && *hosts[rule].get_or_insert(host) == host
            });
            if !fits {
                keywords[rule] = None;
            }
        }
    }
    keywords.entries().filter_map(|(id, keyword)| keyword.clone().zip(hosts[id])).collect()
}

/// Whether the automaton has `keyword` wherever it has `host`.
fn apply_alike(host: &Rule, keyword: &Rule) -> bool {
    (&host.modes, &host.after) == (&keyword.modes, &keyword.after)
        && (keyword.gate.is_some() || host.requirement.implies(keyword.requirement))
}

/// Whether the scanner reports a match of `rule` just as the automaton finds it.
fn is_unconditional(rule: &Rule) -> bool {
    !rule.is_silent() && !rule.moves_its_end()
}

fn spell(grammar: &Grammar, id: RuleId) -> Option<Keyword> {
    let rule = &grammar.rules[id];
    if !is_unconditional(rule) || rule.language.except.is_some() || !rule.tests.is_empty() {
        return None;
    }
    let is_letter = |unit: Unit| u8::try_from(unit).is_ok_and(|byte| byte.is_ascii_alphabetic());
    let (mut units, mut has_exact_letter, mut is_caseless) = (Vec::new(), false, false);
    for set in rule.language.regex.as_sequence()? {
        match *grammar.sets.all()[set].ranges() {
            [(unit, last)] if unit == last => {
                has_exact_letter |= is_letter(unit);
                units.push(unit);
            }
            [(upper, a), (lower, b)]
                if (a, b) == (upper, upper + 0x20)
                    && b == lower
                    && is_letter(a)
                    && is_letter(b) =>
            {
                is_caseless = true;
                units.push(lower);
            }
            _ => return None,
        }
    }
    let text = grammar.unit_kind.encode(&units);
    (!(is_caseless && has_exact_letter)).then_some(Keyword { rule: id, text, is_caseless })
}
