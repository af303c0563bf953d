//! Loads the rules that a command works on.

use lexgen_core::analysis::automaton::Automaton;
use lexgen_core::front::attributes::Definition;
use lexgen_core::front::diagnostic::Diagnostic;
use lexgen_core::front::regex_parser::{Case, Literal, Parser};
use lexgen_core::ir::grammar::{Grammar, ModeId, Rule, RuleId};
use lexgen_core::ir::unit::UnitKind;
use lexgen_core::plan::Plan;
use syn::DeriveInput;

use crate::arguments::Rules;
use crate::diagnostics;
use crate::io::Failure;
use crate::rules_file::{PATTERN_RULE, Source};

/// A lexer without mistakes.
pub struct Lexer {
    pub definition: Definition,
    pub automaton: Automaton,
}

impl Lexer {
    pub fn compile(item: &DeriveInput) -> Result<Self, Vec<Diagnostic>> {
        let (definition, automaton) = lexgen_core::compile(item);
        Ok(Self { definition, automaton: automaton? })
    }

    /// The lexer of `rules`. Its mistakes are shown.
    pub fn load(rules: &Rules) -> Result<Self, Failure> {
        let (source, item) = Source::read(rules)?;
        Self::compile(&item).map_err(|errors| diagnostics::show(&source, &errors))
    }

    pub fn plan(&self) -> Plan {
        Plan::new(&self.definition.grammar, &self.automaton, self.definition.options.preferences)
    }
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
    bare.map_or_else(|| Lexer::load(rules).map(|it| (it.definition.grammar, it.automaton)), Ok)
}

/// The rules that `--rule` names: all of them, if it is not given.
pub fn rules_named(grammar: &Grammar, name: Option<&str>) -> Result<Vec<RuleId>, Failure> {
    let named = grammar
        .rules
        .ids()
        .filter(|&rule| name.is_none_or(|name| grammar.rules[rule].name == name));
    let (named, name) = (Vec::from_iter(named), name.unwrap_or_default());
    if named.is_empty() {
        let known: Vec<&str> = grammar.rules.iter().map(|rule| rule.name.as_str()).collect();
        return Err(unknown("rule", name, &known));
    }
    Ok(named)
}

/// The mode that `--mode` names, if it is given.
pub fn mode_named(grammar: &Grammar, name: Option<&str>) -> Result<Option<ModeId>, Failure> {
    let find = |name| grammar.modes.ids().find(|&mode| grammar.modes[mode] == name);
    name.map(|name| find(name).ok_or_else(|| unknown("mode", name, &grammar.modes))).transpose()
}

fn unknown(kind: &str, name: &str, known: &[impl AsRef<str>]) -> Failure {
    let unknown = Diagnostic::unknown(proc_macro2::Span::call_site(), kind, name, known);
    Failure::Message(format!("{}; {}", unknown.error, unknown.help.unwrap_or_default()))
}
