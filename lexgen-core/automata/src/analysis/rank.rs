//! The tie rule: which of several rules wins a text that they all match.
//!
//! The highest priority wins. Among equals, a rule gives way to any narrower one that also
//! matches, and the first of the rest wins. A mode's own rules come before those that it inherits.

use std::collections::BTreeSet;

use crate::automata::dfa::{Accept, Dfa};
use crate::ir::boundary::Boundaries;
use crate::ir::fault::Reason;
use crate::ir::grammar::{Grammar, RuleId, StartId};
use crate::ir::id::IdVec;

/// Up to this many conditional rules in one state are tried in every combination.
const MAX_COMBINED: usize = 6;

/// Which rules are narrower than which.
#[derive(Clone, Debug)]
pub struct Ranking {
    priorities: IdVec<RuleId, i64>,
    /// For each rule, the rules that it is narrower than, in order.
    wider: IdVec<RuleId, Vec<RuleId>>,
}

impl Ranking {
    /// Compares the rules. `dfa` and `unanchored` list every match, with anchors and without.
    pub fn new(grammar: &Grammar, dfa: &Dfa<StartId>, unanchored: Option<&Dfa<StartId>>) -> Self {
        let in_place = supersets(grammar, dfa);
        let by_text = unanchored.map(|dfa| supersets(grammar, dfa));
        let by_text = by_text.as_ref().unwrap_or(&in_place);
        let implies = |a: RuleId, b: RuleId| {
            let (rule, weaker) = (&grammar.rules[a], &grammar.rules[b]);
            in_place[a].contains(&b)
                && rule.requirement.implies(weaker.requirement)
                && weaker.tests.iter().all(|test| rule.tests.contains(test))
                && grammar
                    .previous
                    .ids()
                    .all(|it| !rule.applies_after(it) || weaker.applies_after(it))
        };
        let wider = by_text.entries().map(|(rule, supersets)| {
            let is_wider = |other: &RuleId| {
                !by_text[*other].contains(&rule) || implies(rule, *other) && !implies(*other, rule)
            };
            supersets.iter().copied().filter(is_wider).collect::<Vec<_>>()
        });
        Self {
            priorities: grammar.rules.iter().map(|rule| rule.priority).collect(),
            wider: wider.collect(),
        }
    }

    /// Whether a caseless rule ties with another, where neither is the narrower.
    pub fn may_depend_on_folding(&self, grammar: &Grammar, dfa: &Dfa<StartId>) -> bool {
        let is_open = |a: RuleId, b: RuleId| {
            a != b
                && self.priorities[a] == self.priorities[b]
                && !self.is_narrower(a, b)
                && !self.is_narrower(b, a)
        };
        dfa.states.iter().any(|state| {
            let mut caseless =
                state.accepts.iter().filter(|it| grammar.rules[it.rule].ascii_folded.is_some());
            caseless.any(|a| state.accepts.iter().any(|b| is_open(a.rule, b.rule)))
        })
    }

    /// Takes over what `other` says of the pairs in which neither rule is the narrower here.
    pub fn complete_from(&mut self, other: &Self) {
        let completed = other.wider.entries().map(|(rule, wider)| {
            let mut all = self.wider[rule].clone();
            all.extend(wider.iter().copied().filter(|&it| !self.is_narrower(it, rule)));
            all.sort_unstable();
            all.dedup();
            all
        });
        self.wider = completed.collect();
    }

    fn is_narrower(&self, rule: RuleId, than: RuleId) -> bool {
        self.wider[rule].binary_search(&than).is_ok()
    }

    /// The winner among `rules`, which all match and are in the order that decides last.
    pub fn winner(&self, rules: &[RuleId]) -> Option<RuleId> {
        let top = rules.iter().map(|&rule| self.priorities[rule]).max()?;
        let best = rules.iter().copied().filter(|&rule| self.priorities[rule] == top);
        let stands = |&rule: &RuleId| !best.clone().any(|rival| self.is_narrower(rival, rule));
        // With two kinds of folding, each rule of a circle could give way to the next.
        best.clone().find(stands).or_else(|| best.clone().next())
    }

    /// Why `winner` beats `loser` on a text that both match.
    pub fn reason(&self, winner: RuleId, loser: RuleId) -> Reason {
        if self.priorities[winner] > self.priorities[loser] {
            Reason::Priority
        } else if self.is_narrower(winner, loser) {
            Reason::Narrower
        } else {
            Reason::Order
        }
    }

    /// `dfa` with the ties of each state decided.
    pub fn apply(&self, grammar: &Grammar, dfa: &Dfa<StartId>) -> Dfa<StartId> {
        let mut ranked = dfa.clone();
        for state in ranked.states.iter_mut() {
            state.accepts = self.decide(grammar, std::mem::take(&mut state.accepts));
        }
        ranked
    }

    /// Turns the matches of one state into a list in which the first that holds wins.
    pub fn decide(&self, grammar: &Grammar, mut matches: Vec<Accept>) -> Vec<Accept> {
        matches.sort_by_key(|accept| accept.generation);
        for accept in &mut matches {
            accept.generation = 0;
            accept.tests.splice(..0, grammar.rules[accept.rule].tests.iter().copied());
        }
        if matches.len() < 2 {
            return matches;
        }
        let order = self.order(&matches);
        let conditional: Vec<_> = matches.iter().filter(|m| !m.is_certain()).collect();
        if conditional.is_empty() || conditional.len() > MAX_COMBINED {
            return order;
        }
        // A conditional rule can decide between two others, by being narrower than one of them.
        // No fixed order says that. A list of the combinations does, the fullest first.
        let mut combinations = Vec::new();
        let mut order_is_right = true;
        for mask in (0..1usize << conditional.len()).rev() {
            let held = conditional.iter().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1);
            let held: Vec<_> = held.map(|(_, &accept)| accept).collect();
            let holds = |accept: &&Accept| accept.is_certain() || held.contains(accept);
            let rules: Vec<_> = matches.iter().filter(holds).map(|m| m.rule).collect();
            if let Some(rule) = self.winner(&rules) {
                order_is_right &= order.iter().find(holds).is_some_and(|first| first.rule == rule);
                let at = held.iter().fold(Boundaries::ALL, |at, accept| at & accept.at);
                let mut tests = Vec::new();
                held.iter().for_each(|accept| tests.extend_from_slice(&accept.tests));
                tests.sort_unstable();
                tests.dedup();
                combinations.push(Accept { tests, ..Accept::new(rule, at) });
            }
        }
        combinations.retain(|accept| accept.at != Boundaries::NONE);
        if order_is_right { order } else { combinations }
    }

    /// The winner, then the winner of the rest, and so on up to one that always holds.
    fn order(&self, matches: &[Accept]) -> Vec<Accept> {
        let mut rules: Vec<_> = matches.iter().map(|accept| accept.rule).collect();
        let mut order: Vec<Accept> = Vec::new();
        while !order.last().is_some_and(Accept::is_certain) {
            let Some(winner) = self.winner(&rules) else { break };
            rules.retain(|&rule| rule != winner);
            order.extend(matches.iter().filter(|accept| accept.rule == winner).cloned());
        }
        order
    }
}

/// For each rule, the rules that match wherever it does, at some start that they share.
fn supersets(grammar: &Grammar, dfa: &Dfa<StartId>) -> IdVec<RuleId, BTreeSet<RuleId>> {
    let mut supersets: IdVec<RuleId, BTreeSet<_>> =
        IdVec::filled(BTreeSet::new(), grammar.rules.len());
    let mut seen = BTreeSet::new();
    for start in dfa.starts.iter().filter(|start| seen.insert(start.0)) {
        let mut companions: IdVec<RuleId, Option<Vec<RuleId>>> =
            IdVec::filled(None, supersets.len());
        for state in dfa.search(start.0).order {
            let accepts = &dfa.states[state].accepts;
            for accept in accepts {
                let covers = |rule: &RuleId| {
                    let found = accepts.binary_search_by_key(rule, |other| other.rule);
                    found.is_ok_and(|index| accept.at & !accepts[index].at == Boundaries::NONE)
                };
                let everyone = || accepts.iter().map(|other| other.rule).collect();
                companions[accept.rule].get_or_insert_with(everyone).retain(covers);
            }
        }
        for (rule, companions) in companions.entries() {
            for &companion in companions.as_deref().unwrap_or_default() {
                supersets[rule].insert(companion);
            }
        }
    }
    supersets
}
