//! Walks the automaton, and gives a text for each edge.

use std::collections::{BTreeSet, VecDeque};

use lexgen_automata::automata::alphabet::ClassId;
use lexgen_automata::automata::dfa::{Dfa, StateId};
use lexgen_automata::ir::grammar::{Flags, StartId};
use lexgen_automata::ir::id::{Id, IdVec};
use lexgen_automata::ir::unit::{Unit, UnitSet};

use crate::draw::Draw;
use crate::lexer::Lexer;

/// Takes a start state, the flags that a keyword needs, and a text to be read from that state.
pub(super) type Sink<'a> = dyn FnMut(StateId, Flags, &[Unit]) + 'a;

/// Gives `add` the text of each state that the `starts` lead to, and that text with each class after it.
pub(super) fn cover(lexer: &Lexer, minimal: &Dfa<StartId>, starts: &[StateId], add: &mut Sink<'_>) {
    let (grammar, alphabet) = (&lexer.definition.grammar, &lexer.automaton.alphabet);
    let members: IdVec<ClassId, _> = alphabet.classes.iter().map(telling_members).collect();
    let examples: IdVec<ClassId, _> = members.iter().map(|it| it[0]).collect();
    let completions = completions(minimal, &examples);
    let (mut covered, mut seen) = (BTreeSet::new(), BTreeSet::new());
    for &start in starts {
        let mut queue = VecDeque::from([(start, None, Vec::new())]);
        while let Some((id, last_match, text)) = queue.pop_front() {
            let state = &minimal.states[id];
            // A state that does not match rolls back, and where to depends on the way there.
            let last_match = state.accepts.last().map(|it| it.rule).or(last_match);
            if !seen.insert((id, last_match)) {
                continue;
            }
            let is_new = covered.insert(id);
            let gated = state.accepts.iter().flat_map(|it| grammar.through_gates(it.rule));
            for flags in gated.map(|it| grammar.rules[it].requirement.on).chain([Flags::NONE]) {
                add(start, flags, &text);
            }
            let tests = state.accepts.iter().flat_map(|it| &it.tests);
            for context in tests.filter_map(|it| grammar.contexts.get(it.context.index())) {
                for seed in [None, Some(1), Some(2), Some(3)] {
                    let after = Draw::new(grammar, seed).text(&context.language.regex);
                    add(start, Flags::NONE, &[&text[..], &after].concat());
                }
            }
            // A mistake in a set of characters shows where that set is used: at a start, or in a loop.
            let turn =
                UnitSet::of(state.next.classes(|it| it == id).map(|it| examples[it])).example();
            let loops = turn.is_some();
            let tries_all = is_new && (id == start || loops);
            // If a lexer wrongly stays in a loop, that shows only in what comes after.
            let going_on = Vec::from_iter(turn.into_iter().chain(completions[id].iter().copied()));
            let mut has_failed = false;
            for (class, members) in members.entries() {
                let next = state.next[class];
                let is_wanted =
                    is_new || next == StateId::ERROR && !std::mem::replace(&mut has_failed, true);
                for &unit in
                    members.iter().take(if tries_all { usize::MAX } else { usize::from(is_wanted) })
                {
                    add(start, Flags::NONE, &[&text[..], &[unit], &completions[next]].concat());
                    if next == StateId::ERROR && is_new && loops {
                        add(start, Flags::NONE, &[&text[..], &[unit], &going_on].concat());
                    }
                }
                if next != StateId::ERROR {
                    queue.push_back((next, last_match, [&text[..], &[members[0]]].concat()));
                }
            }
        }
    }
}

/// The member of `class` that reads best, and then all others that can be printed in ASCII, or are its white space.
fn telling_members(class: &UnitSet) -> Vec<Unit> {
    let printable = class.intersection(&UnitSet::new([(0x09, 0x0D), (0x20, 0x7E)]));
    let is_letter = |&it: &Unit| char::from_u32(it).is_some_and(char::is_alphanumeric);
    let wide = class.minus(&UnitSet::new([(0, 0x7F)]));
    let wide = wide.units().take(1000).find(is_letter).or(wide.example());
    let best = printable.example().or(wide.filter(is_letter)).or(class.example());
    best.into_iter().chain(printable.units().chain(wide).filter(|&it| Some(it) != best)).collect()
}

/// For each state, a shortest text that leads on to a match. An edge shows only in the token that takes it.
fn completions(
    minimal: &Dfa<StartId>,
    examples: &IdVec<ClassId, Unit>,
) -> IdVec<StateId, Vec<Unit>> {
    let (states, predecessors) = (&minimal.states, minimal.predecessors());
    let mut texts: IdVec<StateId, _> =
        states.iter().map(|it| (!it.accepts.is_empty()).then(Vec::new)).collect();
    let mut queue = VecDeque::from_iter(texts.ids().filter(|&it| texts[it].is_some()));
    while let Some(id) = queue.pop_front() {
        for &source in &predecessors[id] {
            if texts[source].is_none() {
                let units = states[source].next.classes(|it| it == id).map(|it| examples[it]);
                let first = UnitSet::of(units).example();
                texts[source] =
                    Some(first.into_iter().chain(texts[id].iter().flatten().copied()).collect());
                queue.push_back(source);
            }
        }
    }
    texts.iter().map(|it| it.clone().unwrap_or_default()).collect()
}
