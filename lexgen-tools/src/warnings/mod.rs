//! Rules that are sound, but probably not what their author meant.

mod digits;
mod trivia;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::automata::dfa::StateId;
use lexgen_automata::ir::grammar::{Grammar, RuleId};
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::ir::regex::{Node, Regex};
use lexgen_automata::ir::unit::{Unit, UnitSet};
use lexgen_core::front::attributes::{Action, Definition};
use lexgen_core::front::diagnostic::Diagnostic;

/// A class that lacks no more units than this stands for any text.
const MAX_GAPS: usize = 4;

/// The warnings: those of the rules in order, and then those of the variants.
pub fn warnings(definition: &Definition, automaton: &Automaton) -> Vec<Diagnostic> {
    let (grammar, lost) = (&definition.grammar, lost_ascii(&definition.grammar, automaton));
    let warning = |(rule, action): (RuleId, &Action)| {
        let (name, source) = (definition.refer_to(rule), action.pattern.value.regex_source());
        let (message, help) = if action.is_verbatim && looks_like_a_regex(&source) {
            (
                format!("{name} matches just this text, which looks like a regex"),
                "for a pattern, write `#[regex]`",
            )
        } else if runs_past_its_closer(grammar, &grammar.rules[rule].language.regex) {
            (
                format!("{name} goes on to the last closer that it can reach"),
                "to stop at the first, make the repeat lazy, as in `.*?`",
            )
        } else if let Some(warning) = digits::warning(definition, rule) {
            return Some(warning);
        } else {
            let (winner, example) = lost[rule].as_ref()?;
            let (winner, example) =
                (definition.refer_to(*winner), grammar.unit_kind.quote(example));
            (
                format!("{name} wins no ASCII text: on {example} it loses to {winner}"),
                "give it a higher `priority`, or write ASCII classes, such as `[0-9]` for `\\d`",
            )
        };
        Some(Diagnostic::at(action.pattern.span(), message).help(help))
    };
    definition
        .actions
        .entries()
        .filter_map(warning)
        .chain(trivia::warnings(definition, automaton))
        .collect()
}

fn looks_like_a_regex(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_range =
        |it: &[u8]| it[0].is_ascii_alphanumeric() && it[1] == b'-' && it[2].is_ascii_alphanumeric();
    let inside = text.split_once('[').and_then(|(_, rest)| rest.split_once(']'));
    let has_class = inside.is_some_and(|(class, rest)| {
        class.as_bytes().windows(3).any(is_range) || class.len() > 1 && rest.starts_with(['+', '*'])
    });
    let is_repeat =
        |it: &[u8]| it[0] == b'\\' && b"dswSW".contains(&it[1]) && b"+*".contains(&it[2]);
    let has_dots = text.len() > 3 && [".*", ".+"].iter().any(|it| text.contains(it));
    let is_suspect =
        has_class || has_dots || text.contains(r"\p{") || bytes.windows(3).any(is_repeat);
    is_suspect && regex_syntax::ast::parse::Parser::new().parse(text).is_ok()
}

/// Whether `regex` is an opener, a greedy repeat of any text, and a closer that is such text.
fn runs_past_its_closer(grammar: &Grammar, regex: &Regex) -> bool {
    let parts = match regex.node() {
        Node::Concat(parts) => Vec::from_iter(parts.iter().filter(|it| !it.is_nothing())),
        Node::Alternation(parts) => {
            return parts.iter().any(|it| runs_past_its_closer(grammar, it));
        }
        _ => return false,
    };
    let sets = grammar.sets.all();
    let overruns = |at: usize| {
        let Node::Repeat { body, max: None, lazy: false, .. } = parts[at].node() else {
            return None;
        };
        let gaps = grammar.unit_kind.universe().minus(&members(grammar, body)?);
        let closer: Option<Vec<_>> = parts[at + 1..].iter().map(|it| it.as_sequence()).collect();
        let closer = closer?.concat();
        let is_any_text = |&set: &_| sets[set].len() == 1 && sets[set].minus(&gaps) == sets[set];
        Some(gaps.len() <= MAX_GAPS && !closer.is_empty() && closer.iter().all(is_any_text))
    };
    match parts[..] {
        [only] => runs_past_its_closer(grammar, only),
        _ => (1..parts.len()).any(|at| overruns(at) == Some(true)),
    }
}

/// The units that `regex` matches, if it matches just one.
fn members(grammar: &Grammar, regex: &Regex) -> Option<UnitSet> {
    match regex.node() {
        Node::Set(set) => Some(grammar.sets.all()[*set].clone()),
        Node::Alternation(parts) => parts
            .iter()
            .try_fold(UnitSet::default(), |all, it| Some(all.union(&members(grammar, it)?))),
        _ => None,
    }
}

/// For each rule that matches ASCII text but wins none, a shortest such text and its winner.
fn lost_ascii(
    grammar: &Grammar,
    automaton: &Automaton,
) -> IdVec<RuleId, Option<(RuleId, Vec<Unit>)>> {
    let (mut dfa, classes) = (automaton.dfa.clone(), &automaton.alphabet.classes);
    // Classes are numbered by their lowest members.
    let ascii = classes.partition_point(|class| class.ranges()[0].0 < 0x80);
    for state in dfa.states.iter_mut() {
        state.next = state.next.iter().take(ascii).collect();
        if ascii < classes.len() {
            state.next.extend_to(classes.len(), StateId::ERROR);
        }
    }
    let search = dfa.search(dfa.start_states());
    let mut lost = IdVec::filled(None, grammar.rules.len());
    let winners = |state: StateId| automaton.ranked.states[state].accepts.iter().map(|it| it.rule);
    for &state in search.order.iter().rev() {
        for accept in &dfa.states[state].accepts {
            lost[accept.rule] = winners(state).next().map(|winner| (winner, state));
        }
    }
    for winner in search.order.iter().flat_map(|&state| winners(state)) {
        grammar.through_gates(winner).for_each(|rule| lost[rule] = None);
    }
    let example = |(winner, state)| (winner, automaton.alphabet.example(&search.path_to(state)));
    lost.iter().map(|it| it.map(example)).collect()
}
