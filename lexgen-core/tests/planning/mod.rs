//! Plans an enum that is given as text, or gives its first error.

use lexgen_automata::plan::Plan;

pub fn try_plan(item: &str) -> Result<Plan, String> {
    let (definition, automaton) = lexgen_core::compile(&syn::parse_str(item).unwrap());
    let automaton = automaton.map_err(|errors| errors[0].error.to_string())?;
    Ok(Plan::new(&definition.grammar, &automaton, definition.options.preferences))
}

pub fn with_rules(options: &str, patterns: &[&str]) -> Result<Plan, String> {
    let variants = patterns.iter().enumerate().map(|(n, it)| format!("#[regex({it:?})] R{n},"));
    try_plan(&format!("#[lexer({options})] enum Token {{ {} }}", String::from_iter(variants)))
}
