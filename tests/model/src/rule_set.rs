//! A lexer as data, in the format of `tests/cases` and `tests/grammars`.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

/// A token's variant, or `!` for an error, and its start and end in bytes.
pub type Token = (String, usize, usize);

/// The rules of one lexer, and what it must make of some inputs.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct RuleSet {
    /// A name for messages.
    pub id: String,
    /// Whether the source is `[u8]`.
    pub bytes: bool,
    /// The modes besides `Initial`.
    pub modes: Vec<String>,
    /// The rules. One without a name is a skip.
    pub rules: Vec<Rule>,
    /// Patterns to skip in the initial mode.
    pub skip: Vec<String>,
    /// The rules for which the derive must refuse the enum.
    pub never_wins: Vec<String>,
    /// Inputs with their tokens.
    pub inputs: Vec<Example>,
}

/// One rule. The fields are named after the attribute's arguments.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
#[expect(missing_docs)]
pub struct Rule {
    pub name: Option<String>,
    pub token: Option<String>,
    pub regex: Option<String>,
    pub priority: i64,
    pub ignore_case: bool,
    pub ignore_ascii_case: bool,
    pub except: Option<String>,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub trailing: Option<String>,
    pub mode: Vec<String>,
    pub any_mode: bool,
    pub push: Option<String>,
    pub pop: bool,
    pub switch: Option<String>,
}

/// An input and its tokens.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Example {
    /// The input, if it is text.
    pub text: String,
    /// The input, if it is not.
    pub bytes: Vec<u8>,
    /// What the lexer must yield.
    pub tokens: Vec<Token>,
}

impl Example {
    /// The input.
    pub fn source(&self) -> &[u8] {
        if self.bytes.is_empty() { self.text.as_bytes() } else { &self.bytes }
    }
}

impl RuleSet {
    /// Reads one rule set.
    pub fn from_json(json: &str) -> Self {
        serde_json::from_str(json).expect("the rule set is well formed")
    }

    /// The rules in the order that breaks ties: skips last.
    pub fn ordered_rules(&self) -> Vec<Rule> {
        let skips = self.skip.iter().map(|it| Rule { regex: Some(it.clone()), ..Rule::default() });
        let mut rules: Vec<Rule> = self.rules.iter().cloned().chain(skips).collect();
        rules.sort_by_key(|rule| rule.name.is_none());
        rules
    }

    /// An enum called `name`, without its derive, and with `options` in its `#[lexer]`.
    pub fn to_enum(&self, name: &str, options: &[&str]) -> String {
        let mut options: Vec<String> = options.iter().map(|&option| option.into()).collect();
        options.extend(self.bytes.then(|| "bytes".into()));
        options
            .extend((!self.modes.is_empty()).then(|| format!("modes({})", self.modes.join(", "))));
        let mut variants = String::new();
        for rule in self.ordered_rules() {
            let (kind, arguments) =
                (if rule.token.is_some() { "token" } else { "regex" }, rule.arguments());
            match &rule.name {
                Some(name) => _ = writeln!(variants, "    #[{kind}({arguments})]\n    {name},"),
                None => options.push(format!("skip({arguments})")),
            }
        }
        format!("#[lexer({})]\npub enum {name} {{\n{variants}}}\n", options.join(", "))
    }
}

impl Rule {
    /// The rule's own pattern in regex syntax, without its case flag.
    pub fn pattern(&self) -> String {
        let escaped = self.token.as_deref().map(regex_syntax::escape);
        escaped.or_else(|| self.regex.clone()).expect("a rule has a token or a regex")
    }

    fn arguments(&self) -> String {
        let mut arguments =
            vec![format!("{:?}", self.token.clone().unwrap_or_else(|| self.pattern()))];
        arguments.extend((self.priority != 0).then(|| format!("priority = {}", self.priority)));
        arguments
            .extend((!self.mode.is_empty()).then(|| format!("mode({})", self.mode.join(", "))));
        for (name, is_set) in [
            ("ignore_case", self.ignore_case),
            ("ignore_ascii_case", self.ignore_ascii_case),
            ("any_mode", self.any_mode),
            ("pop", self.pop),
        ] {
            arguments.extend(is_set.then(|| name.into()));
        }
        for (name, pattern) in [
            ("except", &self.except),
            ("followed_by", &self.followed_by),
            ("not_followed_by", &self.not_followed_by),
            ("trailing", &self.trailing),
        ] {
            arguments.extend(pattern.as_ref().map(|pattern| format!("{name} = {pattern:?}")));
        }
        for (name, mode) in [("push", &self.push), ("switch", &self.switch)] {
            arguments.extend(mode.as_ref().map(|mode| format!("{name} = {mode}")));
        }
        arguments.join(", ")
    }
}
