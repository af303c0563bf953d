//! The pipeline from a grammar to its automata.

use crate::analysis::delimiters::Delimiters;
use crate::analysis::groups::Finders;
use crate::analysis::rank::Ranking;
use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::Dfa;
use crate::automata::hopcroft;
use crate::automata::nfa::Nfa;
use crate::automata::subset;
use crate::automata::{thompson, watch};
use crate::ir::fault::Fault;
use crate::ir::grammar::{ContextId, Grammar, RuleId, StartId};
use crate::ir::id::IdVec;
use crate::ir::limits;

/// The stages of one grammar.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The classes that all the automata read.
    pub alphabet: Alphabet,
    /// The rules as an NFA.
    pub nfa: Nfa<StartId>,
    /// The rules as a DFA in which each state lists all that match.
    pub dfa: Dfa<StartId>,
    /// How ties are decided.
    pub ranking: Ranking,
    /// The states of `dfa` with their ties decided.
    pub ranked: Dfa<StartId>,
    /// The minimal DFA of the contexts. The starts beyond the grammar's are those of watches.
    pub contexts: Dfa<ContextId>,
    /// What is searched for after the openers.
    pub delimiters: Delimiters,
    /// How the groups of each rule are found.
    pub finders: IdVec<RuleId, Finders>,
}

impl Automaton {
    /// Runs the stages. It fails only at a limit or a closer.
    /// [`crate::analysis::never_wins`] finds the other faults.
    pub fn new(grammar: &Grammar) -> Result<Self, Fault> {
        refuse_many_dialects(grammar)?;
        let alphabet = Alphabet::new(grammar);
        let determinize = |nfa| subset::determinize(&nfa, &alphabet, grammar.limits);
        let mut contexts = hopcroft::minimize(&determinize(thompson::build_contexts(grammar)?)?);
        let watches = watch::watches(grammar, &alphabet, &mut contexts)?;

        let stages = |grammar: &Grammar| {
            let nfa = thompson::build(grammar, &watches)?;
            let dfa = subset::determinize(&nfa, &alphabet, grammar.limits)?;
            let unanchored = (grammar.any_regex(|facts| facts.has_anchor))
                .then(|| subset::determinize_unanchored(&nfa, &alphabet, grammar.limits))
                .transpose()?;
            Ok((Ranking::new(grammar, &dfa, unanchored.as_ref()), nfa, dfa))
        };
        let (mut ranking, nfa, dfa) = stages(grammar)?;
        if ranking.may_depend_on_folding(grammar, &dfa) {
            ranking.complete_from(&stages(&grammar.ascii_folded())?.0);
        }
        let ranked = ranking.apply(grammar, &dfa);
        let delimiters = Delimiters::new(grammar, &alphabet)?;
        let finders = grammar.rules.ids().map(|rule| Finders::new(grammar, &alphabet, rule));
        let finders = finders.collect::<Result<_, _>>()?;
        Ok(Self { alphabet, nfa, dfa, ranking, ranked, contexts, delimiters, finders })
    }

    /// The minimal DFA of the rules, with no keywords folded.
    pub fn minimal(&self) -> Dfa<StartId> {
        hopcroft::minimize(&self.ranked)
    }
}

fn refuse_many_dialects(grammar: &Grammar) -> Result<(), Fault> {
    let forks = grammar.forks();
    let room = (limits::STARTS / grammar.starts_per_dialect()).max(1);
    let flag = forks.costliest().filter(|_| forks.dialect_count() > room);
    let culprit = grammar.rules.entries().find(|(_, rule)| {
        rule.gate.is_none() && flag.is_some_and(|flag| rule.requirement.named.has(flag))
    });
    culprit.map_or(Ok(()), |(rule, _)| Err(Fault::TooManyDialects { rule, limit: room.ilog2() }))
}
