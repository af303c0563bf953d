//! Loads the rules that a command works on.

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::grammar::{Grammar, Rule};
use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::regex_parser::{Case, Literal, Parser};
use lexgen_tools::lexer::Lexer;

use crate::arguments::Rules;
use crate::diagnostics;
use crate::io::Failure;
use crate::rules_file::{PATTERN_RULE, Source};

/// The lexer of `rules`. Its mistakes are shown.
pub fn load(rules: &Rules) -> Result<Lexer, Failure> {
    load_with_source(rules).map(|it| it.1)
}

/// As [`load`], but also gives the text that the lexer is read from.
pub fn load_with_source(rules: &Rules) -> Result<(Source, Lexer), Failure> {
    let (source, found) = Source::read(rules)?;
    let lexer = Lexer::compile(&found.item, &found.lexers)
        .map_err(|errors| diagnostics::show(&source, &errors))?;
    Ok((source, lexer))
}

/// The grammar of `rules` and its automaton. Here a bare pattern may match the empty text.
pub fn load_automaton(rules: &Rules) -> Result<(Grammar, Automaton), Failure> {
    let bare = rules.regex.as_ref().filter(|_| rules.file.is_none()).and_then(|pattern| {
        let mut grammar = Grammar::new(UnitKind::Text);
        let mut parser = Parser::new(grammar.unit_kind, grammar.limits);
        let regex = parser.regex(&Literal::Text(pattern.clone()), Case::Sensitive).ok()?;
        grammar.rules.push(Rule::new(PATTERN_RULE, regex));
        grammar.sets = parser.into_sets();
        Automaton::new(&grammar).ok().map(|automaton| (grammar, automaton))
    });
    bare.map_or_else(|| load(rules).map(|it| (it.definition.grammar, it.automaton)), Ok)
}
