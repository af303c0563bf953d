//! Chooses how each closer is searched for.

use lexgen_engine::tables::code::Code;
use lexgen_engine::tables::{BackReference, Closer, Opener, Stop};

use super::groups::{self, GroupTables};
use crate::analysis::automaton::Automaton;
use crate::analysis::delimiters::Searches;
use crate::analysis::groups::fixed_len;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::StateId;
use crate::automata::thompson::ESCAPES;
use crate::ir::grammar::{Grammar, RuleId, Until};
use crate::ir::id::IdVec;
use crate::ir::regex::Regex;
use crate::ir::unit::{Unit, UnitSet};

/// The closers of `grammar`. Their back-references are added to `tables`.
pub(super) fn closers(
    grammar: &Grammar,
    automaton: &Automaton,
    codes: &IdVec<RuleId, Code>,
    tables: &mut GroupTables,
) -> Vec<Closer> {
    let dfa = &automaton.delimiters.dfa;
    let closer = |(searches, (_, until)): (&Searches, (RuleId, &Until))| {
        let Searches { rule, first, rest, escape, suffix } = *searches;
        // An escape that is not a part of the search has to stop it all the same.
        let escaping =
            escape.map(|_| first_units(grammar, until.escape.as_ref())).unwrap_or_default();
        let states = dfa.search(dfa.starts[first].0).order.into_iter();
        let idle = states.filter_map(|it| Some((it, stops(automaton, it, &escaping)?))).next();
        let (idle, mut stops) = idle.unwrap_or((StateId::ERROR, Vec::new()));
        let is_first = fixed_len(grammar, &until.closer) == Some(0)
            && !until.closer.facts().has_anchor
            && escaping.len() < Stop::MOST;
        if is_first {
            stops.extend(escaping.units().map(|it| Stop(grammar.unit_kind.encode(&[it])[0], None)));
        }
        let back_reference = automaton.finders[rule].back_reference.as_ref().zip(rest);
        Closer {
            code: codes[rule],
            search: first,
            idle,
            stops: std::array::from_fn(|index| stops.get(index).copied()),
            literal: literal(grammar, until).filter(|_| dfa.starts[first].only() == Some(idle)),
            escape_byte: stops
                .iter()
                .map(|it| it.0)
                .find(|&it| is_escape_byte(automaton, idle, it)),
            back_reference: back_reference.map(|(finder, rest)| BackReference {
                group: tables.add(finder),
                is_first,
                rest,
                escape,
                is_preceded: !until.closer.facts().matches_empty,
            }),
            suffix,
            is_tolerant: grammar.tolerates_unclosed(&grammar.rules[rule]),
            keeps_seams: matches!(groups::opener(grammar, &grammar.rules[rule]), Opener::Varying),
        }
    };
    automaton.delimiters.closers.iter().zip(grammar.closers()).map(closer).collect()
}

/// Where a search has to stop if it is in `idle`, if only a few units lead out of that or are
/// `escaping`.
fn stops(automaton: &Automaton, idle: StateId, escaping: &UnitSet) -> Option<Vec<Stop>> {
    let (states, alphabet) = (&automaton.delimiters.dfa.states, &automaton.alphabet);
    let units = |is_wanted: &dyn Fn(ClassId) -> bool| {
        alphabet
            .union(&alphabet.classes.ids().filter(|&class| is_wanted(class)).collect::<Vec<_>>())
    };
    let (row, encode) = (&states[idle].next, |unit: Unit| alphabet.unit_kind.encode(&[unit]));
    let exits = units(&|class| row[class] != idle).union(escaping);
    if !states[idle].accepts.is_empty() || !(1..=Stop::MOST).contains(&exits.len()) {
        return None;
    }
    let stop = |unit: Unit| {
        // Before any other unit, the search goes on as if it had stayed idle.
        let next = &states[row[alphabet.class_of(unit)]];
        let seconds = units(&|class| next.next[class] != row[class]);
        let is_pair = encode(unit).len() == 1
            && next.accepts.is_empty()
            && seconds.len() == 1
            && !escaping.contains(unit);
        Stop(encode(unit)[0], seconds.units().next().filter(|_| is_pair).map(|it| encode(it)[0]))
    };
    Some(exits.units().map(stop).collect::<Vec<_>>())
}

/// Whether `byte` and any printable one take a search from `idle` to the end of an escape.
fn is_escape_byte(automaton: &Automaton, idle: StateId, byte: u8) -> bool {
    let states = &automaton.delimiters.dfa.states;
    let next =
        |state: StateId, byte: u8| states[state].next[automaton.alphabet.class_of(byte.into())];
    byte.is_ascii()
        && (b' '..=b'~').map(|second| &states[next(next(idle, byte), second)]).all(|state| {
            state.certain_winner() == Some(ESCAPES) && state.successors().next().is_none()
        })
}

fn literal(grammar: &Grammar, until: &Until) -> Option<([u8; 8], usize)> {
    let sets = until
        .closer
        .as_sequence()
        .filter(|_| until.back_reference.is_none() && !until.is_nested && until.suffix.is_none())?;
    let sets = sets.iter().map(|&set| &grammar.sets.all()[set]);
    let units: Option<Vec<Unit>> =
        sets.map(|set| set.units().next().filter(|_| set.len() == 1)).collect();
    let escaping = first_units(grammar, until.escape.as_ref());
    let units = units.filter(|it| it.first().is_some_and(|&first| !escaping.contains(first)))?;
    let (text, mut bytes) = (grammar.unit_kind.encode(&units), [0; 8]);
    bytes.get_mut(..text.len())?.copy_from_slice(&text);
    Some((bytes, text.len()))
}

fn first_units(grammar: &Grammar, regex: Option<&Regex>) -> UnitSet {
    regex.map(|it| it.first_units(&grammar.sets)).unwrap_or_default()
}
