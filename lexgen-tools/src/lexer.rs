//! A compiled lexer, and its parts by name.

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::grammar::{Grammar, ModeId, RuleId};
use lexgen_automata::plan::Plan;
use lexgen_core::emit;
use lexgen_core::front::attributes::Definition;
use lexgen_core::front::diagnostic::Diagnostic;
use syn::DeriveInput;

/// A lexer without mistakes.
pub struct Lexer {
    /// What its enum says.
    pub definition: Definition,
    /// What that comes to.
    pub automaton: Automaton,
}

impl Lexer {
    /// Does what the derive does, up to the automaton.
    pub fn compile(item: &DeriveInput) -> Result<Self, Vec<Diagnostic>> {
        let (definition, automaton) = lexgen_core::compile(item);
        Ok(Self { definition, automaton: automaton? })
    }

    /// How the derive would lay out its code.
    pub fn plan(&self) -> Plan {
        Plan::new(&self.definition.grammar, &self.automaton, self.definition.options.preferences)
    }

    /// The code that the derive generates, formatted.
    pub fn expand(&self) -> Result<String, String> {
        let code = emit::lexer(&self.definition, &self.automaton, &self.plan());
        let file =
            syn::parse2(code).map_err(|error| format!("the expansion is not Rust: {error}"))?;
        Ok(prettyplease::unparse(&file))
    }

    /// A warning for whoever is shown its tokens, if they may not be those of the compiled lexer.
    pub fn caveat(&self) -> Option<&'static str> {
        let has_callbacks = self.definition.grammar.rules.iter().any(|rule| rule.has_callback);
        has_callbacks
            .then_some("callbacks are not run, so the compiled lexer may give other tokens")
    }
}

/// The rules called `name`: all of them, if it is not given.
pub fn rules_named(grammar: &Grammar, name: Option<&str>) -> Result<Vec<RuleId>, String> {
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

/// The mode called `name`, if that is given.
pub fn mode_named(grammar: &Grammar, name: Option<&str>) -> Result<Option<ModeId>, String> {
    let find = |name| grammar.modes.ids().find(|&mode| grammar.modes[mode] == name);
    name.map(|name| find(name).ok_or_else(|| unknown("mode", name, &grammar.modes))).transpose()
}

fn unknown(kind: &str, name: &str, known: &[impl AsRef<str>]) -> String {
    let unknown = Diagnostic::unknown(proc_macro2::Span::call_site(), kind, name, known);
    format!("{}; {}", unknown.error, unknown.help.unwrap_or_default())
}
