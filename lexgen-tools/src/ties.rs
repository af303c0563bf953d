//! Finds the ties that would go the other way if two rules were swapped.

use std::collections::BTreeSet;
use std::iter::once;

use lexgen_automata::ir::grammar::RuleId;

use crate::lexer::Lexer;

/// Both rules match the `example`, at one priority, and neither is the narrower.
pub struct Tie {
    pub example: String,
    pub winner: RuleId,
    pub loser: RuleId,
}

/// One for each pair of rules, with a shortest example.
pub fn ties(Lexer { definition, automaton, .. }: &Lexer) -> Vec<Tie> {
    let (grammar, dfa) = (&definition.grammar, &automaton.dfa);
    let search = dfa.search(dfa.start_states());
    let (mut ties, mut seen) = (Vec::new(), BTreeSet::new());
    for &state in &search.order {
        let mut matches = Vec::from_iter(&dfa.states[state].accepts);
        // Where a winner's test fails, the next one takes its place.
        for winner in automaton.ranked.states[state].accepts.iter().map(|it| it.rule) {
            let Some(won) = matches.iter().find(|it| it.rule == winner) else { continue };
            // A mode's own rules beat the inherited ones, wherever they stand.
            let rivals = matches.iter().filter(|it| it.generation == won.generation);
            for loser in rivals.map(|it| it.rule).filter(|&it| it != winner) {
                let swapped = Vec::from_iter(once(loser).chain(matches.iter().map(|it| it.rule)));
                let [one, other] = [winner, loser].map(|it| &grammar.rules[it]);
                let matters = !(one.is_silent() && other.is_silent()
                    || one.requirement.excludes(other.requirement));
                if matters
                    && automaton.ranking.winner(&swapped) == Some(loser)
                    && seen.insert((winner, loser))
                {
                    let units = automaton.alphabet.example(&search.path_to(state));
                    ties.push(Tie { example: grammar.unit_kind.quote(&units), winner, loser });
                }
            }
            matches.retain(|it| it.rule != winner);
        }
    }
    ties
}
