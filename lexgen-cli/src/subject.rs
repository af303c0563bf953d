//! Loads the rules that a command works on.

use lexgen_core::attributes::Definition;
use lexgen_core::automaton::Automaton;
use lexgen_core::diagnostic::Diagnostic;
use lexgen_core::grammar::{Grammar, Rule, RuleId};
use lexgen_core::pattern::{Case, Literal, Parser};
use lexgen_core::plan::Plan;
use lexgen_core::unit::Input;
use syn::DeriveInput;

use crate::arguments::Rules;
use crate::cfg::Configuration;
use crate::io::{self, Failure};
use crate::{diagnostics, find};

/// The name of the one rule of `--regex`.
const PATTERN_RULE: &str = "Match";

/// The text that errors are drawn on.
pub struct Source {
    pub name: String,
    pub text: String,
    /// Whether the text is a bare pattern, rather than Rust.
    pub is_pattern: bool,
}

/// A lexer without mistakes.
pub struct Lexer {
    pub definition: Definition,
    pub automaton: Automaton,
}

impl Source {
    pub fn read(rules: &Rules) -> Result<(Self, DeriveInput), Failure> {
        match (&rules.file, &rules.regex) {
            (None, Some(pattern)) => {
                let item = syn::parse_str(&format!(
                    "enum Token {{ #[regex({pattern:?})] {PATTERN_RULE} }}"
                ));
                let source =
                    Self { name: "--regex".into(), text: pattern.clone(), is_pattern: true };
                Ok((source, item.map_err(|error| Failure::Message(error.to_string()))?))
            }
            (Some(path), None) => {
                let text = as_rustc_reads(&io::read_text(path)?);
                let item =
                    find::lexer_enum(&text, rules.name.as_deref(), &Configuration::new(&rules.cfg));
                let item = item.map_err(|problem| Failure::about(path, problem))?;
                Ok((Self { name: io::name_of(path), text, is_pattern: false }, item))
            }
            _ => Err(Failure::Usage("give either a file of rules or `--regex`")),
        }
    }
}

/// `text` without a byte-order mark, with plain line feeds, and with a shebang as a comment.
fn as_rustc_reads(text: &str) -> String {
    let line_break = if text.contains('\n') { "\r\n" } else { "\r" };
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace(line_break, "\n");
    match text.strip_prefix("#!").filter(|rest| !rest.trim_start().starts_with('[')) {
        Some(rest) => format!("// {}", rest.strip_prefix('/').unwrap_or(rest)),
        None => text,
    }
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
        let mut grammar = Grammar::new(Input::Text);
        let mut parser = Parser::new(grammar.input, grammar.limits);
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
        let unknown = Diagnostic::unknown(proc_macro2::Span::call_site(), "rule", name, &known);
        return Err(Failure::Message(format!(
            "{}; {}",
            unknown.error,
            unknown.help.unwrap_or_default()
        )));
    }
    Ok(named)
}
