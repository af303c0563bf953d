//! Finds the variants that `after` takes for the last token, though they seem to be trivia.

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::grammar::RuleId;
use lexgen_core::front::attributes::Definition;
use lexgen_core::front::diagnostic::Diagnostic;

/// A variant whose name ends in one of these seems to be trivia.
const NAMES: [&str; 6] = ["comment", "comments", "whitespace", "spaces", "blank", "trivia"];

/// One for each such variant, if any rule has a list.
pub(super) fn warnings(definition: &Definition, automaton: &Automaton) -> Vec<Diagnostic> {
    let mut lists =
        definition.actions.entries().filter_map(|(id, it)| Some((id, it.after.as_ref()?)));
    let Some((asking, option)) = lists.next() else { return Vec::new() };
    let suspects = definition.variants.entries().filter(|&(id, variant)| {
        let rules = definition.actions.entries().filter(|it| it.1.variant == Some(id));
        let mut rules = rules.map(|it| it.0).filter(|&it| !definition.grammar.rules[it].is_skip);
        let is_named_so = NAMES.iter().any(|it| variant.name().to_lowercase().ends_with(it));
        !variant.is_trivia()
            && rules.any(|it| is_named_so || is_whitespace(definition, automaton, it))
    });
    let warnings = suspects.map(|(_, variant)| {
        let (name, asking) = (variant.name(), definition.refer_to(asking));
        let message = format!("`{name}` seems to be trivia, but the `{option}` of {asking} takes it for the last token");
        Diagnostic::on(&variant.ident, message).help("mark it `#[trivia]`, so that it is passed over")
    });
    warnings.collect()
}

/// Whether `rule` matches a space, and starts with nothing but whitespace.
fn is_whitespace(
    Definition { grammar, .. }: &Definition,
    automaton: &Automaton,
    rule: RuleId,
) -> bool {
    let (dfa, space) = (&automaton.dfa, automaton.alphabet.class_of(' '.into()));
    let mut after_space = dfa.start_states().map(|it| &dfa.states[dfa.states[it].next[space]]);
    let first = grammar.rules[rule].language.regex.first_units(&grammar.sets);
    let is_blank =
        |unit| char::from_u32(unit).is_some_and(|c| c.is_whitespace() || c == '\u{FEFF}');
    first.units().all(is_blank) && after_space.any(|it| it.accepts.iter().any(|it| it.rule == rule))
}
