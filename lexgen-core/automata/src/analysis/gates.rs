//! Finds the flagged keywords that need no starts of their own.
//!
//! Where one other rule would always take a keyword's text, the keyword decides no token's extent.
//! The automaton then matches it whatever the flags, and a *gate* picks one of the two afterwards.

use crate::analysis::automaton::Automaton;
use crate::automata::dfa::Accept;
use crate::ir::fault::Fault;
use crate::ir::grammar::{Flags, Grammar, Rule, RuleId};
use crate::ir::id::IdVec;

/// Gives a gate to each rule that can have one, and builds the automaton.
pub fn settle(grammar: &mut Grammar) -> Result<Automaton, Fault> {
    for id in grammar.rules.ids() {
        grammar.rules[id].gate = may_have_gate(&grammar.rules[id]).then_some(id);
    }
    // A rule that loses its gate changes the automaton, and with that what others can have.
    loop {
        let automaton = Automaton::new(grammar)?;
        let (gates, mut is_settled) = (gates(grammar, &automaton), true);
        for (rule, gate) in grammar.rules.iter_mut().zip(gates.iter().copied()) {
            is_settled &= std::mem::replace(&mut rule.gate, gate).is_some() == gate.is_some();
        }
        if is_settled {
            return Ok(automaton);
        }
    }
}

fn may_have_gate(rule: &Rule) -> bool {
    rule.requirement.named != Flags::NONE
        && !rule.is_silent()
        && !rule.moves_its_end()
        && rule.language.regex.as_sequence().is_some()
}

/// For each rule that is matched whatever the flags, the one that is next in all its states.
fn gates(grammar: &Grammar, automaton: &Automaton) -> IdVec<RuleId, Option<RuleId>> {
    let mut gates = IdVec::filled(None, grammar.rules.len());
    let mut is_unfit = IdVec::filled(false, grammar.rules.len());
    for state in automaton.dfa.states.iter() {
        let gated = state.accepts.iter().filter(|it| grammar.rules[it.rule].gate.is_some());
        let mut line = None;
        for &Accept { rule, .. } in gated {
            let line = line.get_or_insert_with(|| succession(grammar, automaton, &state.accepts));
            let next = line.iter().skip_while(|&&it| it != rule).nth(1).copied();
            is_unfit[rule] |= next.is_none_or(|next| *gates[rule].get_or_insert(next) != next);
        }
    }
    gates.entries().map(|(rule, gate)| gate.filter(|_| !is_unfit[rule])).collect()
}

/// The gated rules among `matches` in the order in which they win, and then the rule that is sure to
/// take their text. It is empty if there is no such line.
fn succession(grammar: &Grammar, automaton: &Automaton, matches: &[Accept]) -> Vec<RuleId> {
    let winner = |matches: Vec<Accept>| {
        let first = automaton.ranking.decide(grammar, matches).into_iter().next();
        first.filter(Accept::is_certain).map(|it| it.rule)
    };
    let (mut rest, mut line) = (matches.to_vec(), Vec::new());
    while let Some(id) = winner(rest.clone()) {
        let rule = &grammar.rules[id];
        line.push(id);
        if rule.gate.is_none() {
            // With only a `reject` behind it, the keyword would decide how far an error reaches.
            let is_alike = !rule.moves_its_end() && rule.rejection.is_none();
            return if is_alike { line } else { Vec::new() };
        }
        // The rule must win whichever of the others are left out.
        let beats = |other: &Accept| {
            let pair = rest.iter().filter(|it| [id, other.rule].contains(&it.rule));
            winner(pair.cloned().collect()) == Some(id)
        };
        if !rest.iter().all(beats) {
            break;
        }
        rest.retain(|it| it.rule != id);
    }
    Vec::new()
}
