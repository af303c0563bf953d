//! A compiled lexer, and its parts by name.

use std::collections::BTreeMap;
use std::rc::Rc;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::grammar::{Flags, Grammar, ModeId, RuleId};
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::plan::Plan;
use lexgen_core::emit;
use lexgen_core::front::attributes::{Action, Definition, Reading};
use lexgen_core::front::diagnostic::Diagnostic;
use syn::{DeriveInput, Ident, Type};

/// A lexer without mistakes.
pub struct Lexer {
    /// What its enum says.
    pub definition: Definition,
    /// What that comes to.
    pub automaton: Automaton,
    /// The lexer of each rule's `unescape`, if that is at hand.
    pub escapes: IdVec<RuleId, Option<Rc<Lexer>>>,
}

impl Lexer {
    /// Does what the derive does, up to the automaton. Its lexers of escapes are looked for among `others`.
    pub fn compile(item: &DeriveInput, others: &[DeriveInput]) -> Result<Self, Vec<Diagnostic>> {
        let (definition, automaton) = lexgen_core::compile(item);
        Self::new(definition, automaton?, others)
    }

    /// As [`Self::compile`], for an enum that has been read.
    pub fn new(
        definition: Definition,
        automaton: Automaton,
        others: &[DeriveInput],
    ) -> Result<Self, Vec<Diagnostic>> {
        let (mut compiled, mut escapes) = (BTreeMap::new(), IdVec::default());
        for action in definition.actions.iter() {
            let named = others.iter().filter(|it| Some(&it.ident) == name_of_escapes(action));
            let [item] = Vec::from_iter(named)[..] else {
                escapes.push(None);
                continue;
            };
            if !compiled.contains_key(&item.ident) {
                compiled.insert(&item.ident, Rc::new(Self::compile(item, &[])?));
            }
            escapes.push(compiled.get(&item.ident).cloned());
        }
        Ok(Self { definition, automaton, escapes })
    }

    /// How the derive would lay out its code.
    pub fn plan(&self) -> Plan {
        Plan::new(&self.definition.grammar, &self.automaton, self.definition.options.preferences)
    }

    /// The code that the derive generates.
    pub fn code(&self) -> proc_macro2::TokenStream {
        emit::lexer(&self.definition, &self.automaton, &self.plan())
    }

    /// The code that the derive generates, formatted.
    pub fn expand(&self) -> Result<String, String> {
        let code = self.code();
        let file =
            syn::parse2(code).map_err(|error| format!("the expansion is not Rust: {error}"))?;
        Ok(prettyplease::unparse(&file))
    }

    /// A warning for whoever is shown its tokens, if they may not be those of the compiled lexer.
    pub fn caveat(&self) -> Option<String> {
        let rules = self.definition.actions.iter().zip(self.escapes.iter());
        let missing = rules.filter(|it| it.1.is_none()).find_map(|it| name_of_escapes(it.0));
        let missing = missing
            .map(|name| format!("`{name}` is not found here, so its escapes are not checked"));
        let has_callbacks = self.definition.grammar.rules.iter().any(|rule| rule.has_callback);
        let callbacks = "callbacks are not run, so the compiled lexer may give other tokens";
        let all = has_callbacks.then(|| callbacks.into()).into_iter().chain(missing);
        all.reduce(|one, other| format!("{one}; {other}"))
    }
}

/// The name of the lexer that `action` has as its `unescape`.
fn name_of_escapes(action: &Action) -> Option<&Ident> {
    let Some((_, Reading::Unescape(escapes))) = &action.reading else { return None };
    let Type::Path(ty) = &**escapes else { return None };
    ty.path.segments.last().map(|it| &it.ident)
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

/// The flags called `names`.
pub fn flags_named(grammar: &Grammar, names: &[String]) -> Result<Flags, String> {
    names.iter().try_fold(Flags::NONE, |flags, name| {
        let flag = grammar.flags.ids().find(|&flag| grammar.flags[flag] == *name);
        Ok(flags.with(flag.ok_or_else(|| unknown("flag", name, &grammar.flags))?, true))
    })
}

fn unknown(kind: &str, name: &str, known: &[impl AsRef<str>]) -> String {
    let unknown = Diagnostic::unknown(proc_macro2::Span::call_site(), kind, name, known);
    format!("{}; {}", unknown.error, unknown.help.unwrap_or_else(|| "the lexer has none".into()))
}
