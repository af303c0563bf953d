//! Pictures of a lexer's automata, or of a part of them.

pub mod svg;

use std::borrow::Cow;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::analysis::gates;
use lexgen_automata::automata::dfa::StateId;
use lexgen_automata::ir::grammar::{Grammar, ModeId};
use lexgen_automata::picture::{Picture, Route};

use crate::lexer::{mode_named, rules_named};

/// A step of the construction.
#[derive(Clone, Copy, Debug)]
pub enum Stage {
    /// Thompson's automaton.
    Nfa,
    /// The subsets of its states.
    Dfa,
    /// Those, with equivalent ones merged.
    Minimal,
}

/// Which rules to draw.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    /// Only those of this variant.
    pub rule: Option<&'a str>,
    /// Only those of this mode.
    pub mode: Option<&'a str>,
}

/// The automaton of `part` at `stage`, with the way of `route` through it marked.
pub fn picture(
    grammar: &Grammar,
    automaton: &Automaton,
    stage: Stage,
    part: Part<'_>,
    route: Option<&Route>,
) -> Result<Picture, String> {
    let (mut grammar, mut automaton) = (Cow::Borrowed(grammar), Cow::Borrowed(automaton));
    let mode = mode_named(&grammar, part.mode)?;
    if let Some(name) = part.rule.or(part.mode) {
        let named = rules_named(&grammar, part.rule)?;
        let rules = named.iter().map(|&rule| &grammar.rules[rule]);
        let rules =
            rules.filter(|rule| mode.is_none_or(|mode| grammar.generation(rule, mode).is_some()));
        grammar.to_mut().rules = rules.cloned().collect();
        if grammar.rules.is_empty() {
            return Err(format!("`{name}` has no rule in that mode"));
        }
        let alone =
            gates::settle(grammar.to_mut()).map_err(|_| format!("`{name}` alone is over a limit"));
        automaton = Cow::Owned(alone?);
    }
    if let Some(mode) = mode {
        keep_only(mode, &grammar, automaton.to_mut());
    }
    let dfa = match stage {
        Stage::Nfa => {
            let mut picture = Picture::of_nfa(&grammar, &automaton.nfa);
            route.inspect(|route| picture.mark_in_nfa(&grammar, &automaton.nfa, route));
            return Ok(picture);
        }
        Stage::Dfa => &automaton.ranked,
        Stage::Minimal => &automaton.minimal(),
    };
    let mut picture = Picture::of_dfa(&grammar, &automaton.alphabet, dfa);
    route.inspect(|route| picture.mark_in_dfa(&grammar, &automaton.alphabet, dfa, route));
    Ok(picture)
}

/// Leaves the other modes without a start state.
fn keep_only(mode: ModeId, grammar: &Grammar, automaton: &mut Automaton) {
    let Automaton { nfa, ranked, .. } = automaton;
    for start_id in nfa.starts.ids().filter(|&start_id| grammar.mode_of(start_id) != mode) {
        nfa.starts[start_id].clear();
        ranked.starts[start_id].0.fill(StateId::ERROR);
    }
    *ranked = ranked.reorder(&ranked.search(ranked.start_states()).order);
}
