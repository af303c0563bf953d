//! What each state is on its way to, for errors and for names.

use crate::automata::dfa::{Dfa, StateId};
use crate::ir::grammar::{Grammar, RuleId, StartId};
use crate::ir::id::IdVec;

/// What one state can still become.
#[derive(Clone, Copy, Debug, Default)]
pub struct Prospect {
    /// The rule that the fewest further units would complete. It is a `reject` only if no other can
    /// be completed.
    pub rule: Option<RuleId>,
    /// Whether it is a `reject`. The text so far then begins no token.
    pub is_doomed: bool,
    /// Whether it takes no further unit, but at most an anchor or a test.
    pub is_whole: bool,
}

/// The prospect of each state.
pub fn prospects(grammar: &Grammar, dfa: &Dfa<StartId>) -> IdVec<StateId, Prospect> {
    let mut prospects = IdVec::filled(Prospect::default(), dfa.states.len());
    let predecessors = dfa.predecessors();
    for is_doomed in [false, true] {
        let mut queue: Vec<_> =
            prospects.ids().filter(|&id| prospects[id].rule.is_none()).collect();
        queue.retain(|&id| {
            // What lies behind a gate matches whatever the flags.
            let accepts = dfa.states[id].accepts.iter();
            let mut rules = accepts.filter_map(|it| grammar.through_gates(it.rule).last());
            let rule = rules.find(|&rule| grammar.rules[rule].rejection.is_some() == is_doomed);
            if rule.is_some() {
                prospects[id] = Prospect { rule, is_doomed, is_whole: true };
            }
            rule.is_some()
        });
        queue.sort_by_key(|&id| prospects[id].rule);
        let mut done = 0;
        while let Some(&id) = queue.get(done) {
            for &source in &predecessors[id] {
                if prospects[source].rule.is_none() {
                    prospects[source] = Prospect { is_whole: false, ..prospects[id] };
                    queue.push(source);
                }
            }
            done += 1;
        }
    }
    prospects
}
