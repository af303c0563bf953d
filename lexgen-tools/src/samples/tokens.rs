//! Texts that are put together from whole tokens and their parts.

use lexgen_automata::automata::dfa::{Dfa, StateId};
use lexgen_automata::ir::grammar::{Flags, Grammar, ModeChange, ModeId, StartId};
use lexgen_automata::ir::unit::Unit;

use super::paths::Sink;
use crate::draw::Draw;
use crate::lexer::Lexer;

/// The most tokens of a random text.
const MAX_TOKENS: usize = 60;

/// Gives `add` each token that has a closer, with each two of the things that a search for that must tell apart.
pub(super) fn cover_closers(
    lexer: &Lexer,
    minimal: &Dfa<StartId>,
    starts: &[StateId],
    add: &mut Sink<'_>,
) {
    let grammar = &lexer.definition.grammar;
    let reached = Vec::from_iter(starts.iter().map(|&it| (it, minimal.search([it]).order)));
    for (id, until) in grammar.closers() {
        let opens = |state: &StateId| minimal.states[*state].accepts.iter().any(|it| it.rule == id);
        let Some(&(start, _)) = reached.iter().find(|it| it.1.iter().any(opens)) else { continue };
        for seed in [None, Some(1), Some(2)] {
            let mut draw = Draw::new(grammar, seed);
            let (opener, closer) = (draw.opener(&grammar.rules[id]), draw.closer(until));
            let [escape, suffix] = [&until.escape, &until.suffix]
                .map(|it| it.as_ref().map_or(vec![], |it| draw.text(it)));
            let all_but_last = |text: &[Unit]| text[..text.len().saturating_sub(1)].to_vec();
            let [letter, line_break] = [b'x', b'\n'].map(|it| vec![Unit::from(it)]);
            let parts = [
                vec![],
                letter,
                line_break,
                all_but_last(&closer),
                all_but_last(&escape),
                escape,
                opener.clone(),
            ];
            for (a, b) in parts.iter().flat_map(|a| parts.iter().map(move |b| (a, b))) {
                for end in [&[][..], &suffix, &closer] {
                    add(start, Flags::NONE, &[&opener[..], a, b, &closer, end].concat());
                }
            }
        }
    }
}

/// Some tokens that follow the modes, mostly with spaces between them.
pub(super) fn random_text<'a>(grammar: &'a Grammar, draw: &mut Draw<'a>) -> Vec<Unit> {
    let (mut text, mut mode, mut below) = (Vec::new(), ModeId::INITIAL, Vec::new());
    for _ in 0..=draw.below(MAX_TOKENS) {
        let rules = Vec::from_iter(
            grammar.rules.iter().filter(|it| grammar.generation(it, mode).is_some()),
        );
        let Some(rule) = rules.get(draw.below(rules.len())) else { break };
        let mut token = draw.token(rule);
        match draw.below(24) {
            0 => token.truncate(draw.below(token.len())),
            1 => token.extend(draw.unit(&grammar.unit_kind.universe())),
            2..=7 => {}
            _ => token.push(b' '.into()),
        }
        text.extend(token);
        mode = match rule.mode_change {
            Some(ModeChange::Push(next)) => {
                below.push(mode);
                next
            }
            Some(ModeChange::Pop) => below.pop().unwrap_or(mode),
            Some(ModeChange::Switch(next)) => next,
            None => mode,
        };
    }
    text
}
