//! A lexer as data, in the format of `tests/cases` and `tests/grammars`.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A token's variant, or `!` for an error, and its start and end in bytes.
pub type Token = (String, usize, usize);

/// The item at `span`, which is a token as `Debug` shows it or the place of an error. The places of its
/// `diagnostics` become a part of its name.
pub fn describe(
    item: Result<String, Range<usize>>,
    span: Range<usize>,
    diagnostics: impl IntoIterator<Item = Range<usize>>,
) -> Token {
    let mut name =
        item.unwrap_or_else(|at| if at == span { "!".into() } else { format!("! in {at:?}") });
    diagnostics.into_iter().for_each(|place| _ = write!(name, " @{place:?}"));
    (name, span.start, span.end)
}

/// Whether the flag with this `index` is on after some `items` of a source of `len` bytes. All that
/// lexes a rule set with flags switches them so.
pub fn is_flag_on(index: usize, items: usize, len: usize) -> bool {
    fastrand::Rng::with_seed((len * 1_000 + items / 3) as u64).u64(..) >> index & 1 == 1
}

/// The variant `name` with these fields, as `Debug` shows it.
pub fn with_fields<'a>(
    name: &str,
    fields: impl Iterator<Item = (String, Option<&'a [u8]>)>,
) -> String {
    let fields = Vec::from_iter(fields.map(|(field, text)| format!("{field}: {text:?}")));
    if fields.is_empty() { name.into() } else { format!("{name} {{ {} }}", fields.join(", ")) }
}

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
    /// The mode that each inherits from, if any.
    pub parents: BTreeMap<String, String>,
    /// Whether the enum has `ignore_case`, and so the rules that do not ignore it `match_case`.
    pub is_caseless: bool,
    /// Whether a token with diagnostics is yielded.
    pub tolerant: bool,
    /// The flags.
    pub flags: Vec<String>,
    /// The rules. One without a name is a skip or a `reject`.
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
    pub until: Option<String>,
    pub nested: bool,
    pub captures: bool,
    pub after: Vec<String>,
    pub not_after: Vec<String>,
    pub reject: bool,
    pub trivia: bool,
    pub escape: Option<String>,
    pub suffix: Option<String>,
    pub when: Vec<String>,
    pub unless: Vec<String>,
    pub diagnose: bool,
    /// The field is then an `i16`.
    pub radix: Option<u32>,
    /// The field is then a `String`, and the escapes are [`ESCAPES`](crate::ESCAPES).
    pub unescape: bool,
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

    /// The rules in the order that breaks ties: variants, rejects, skips.
    pub fn ordered_rules(&self) -> Vec<Rule> {
        let skips = self.skip.iter().map(|it| Rule { regex: Some(it.clone()), ..Rule::default() });
        let mut rules: Vec<Rule> = self.rules.iter().cloned().chain(skips).collect();
        rules.sort_by_key(|rule| (rule.name.is_none(), !rule.reject));
        rules
    }

    /// An enum called `name`, without its derive, and with `options` in its `#[lexer]`.
    pub fn to_enum(&self, name: &str, options: &[&str]) -> String {
        let mut options: Vec<String> = options.iter().map(|&option| option.into()).collect();
        options.extend(self.bytes.then(|| "bytes".into()));
        options.extend(self.is_caseless.then(|| "ignore_case".into()));
        options.extend(self.tolerant.then(|| "tolerant".into()));
        options
            .extend((!self.flags.is_empty()).then(|| format!("flags({})", self.flags.join(", "))));
        let modes = Vec::from_iter(self.modes.iter().map(|mode| match self.parents.get(mode) {
            Some(parent) => format!("{mode}: {parent}"),
            None => mode.clone(),
        }));
        options.extend((!modes.is_empty()).then(|| format!("modes({})", modes.join(", "))));
        let mut variants = String::new();
        for rule in self.ordered_rules() {
            let kind = if rule.token.is_some() { "token" } else { "regex" };
            let arguments = rule.arguments(self.is_caseless);
            let fields = String::from_iter(
                rule.fields().iter().map(|it| format!("{it}: Option<Vec<u8>>, ")),
            );
            let fields = match &rule {
                Rule { radix: Some(_), .. } => "(i16)".into(),
                Rule { unescape: true, .. } => "(String)".into(),
                _ if fields.is_empty() => fields,
                _ => format!(" {{ {fields}}}"),
            };
            variants += if rule.trivia { "    #[trivia]\n" } else { "" };
            match &rule.name {
                Some(name) => {
                    _ = writeln!(variants, "    #[{kind}({arguments})]\n    {name}{fields},")
                }
                None if rule.reject => options.push(format!("reject({arguments})")),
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

    /// With `captures`, a field for each named group and for the body.
    pub fn fields(&self) -> Vec<String> {
        let pattern = self.pattern();
        let groups = pattern.split("(?<").skip(1).filter_map(|rest| rest.split('>').next());
        let names = groups.chain(self.until.as_ref().map(|_| "body"));
        names.filter(|_| self.captures).map(String::from).collect()
    }

    /// Whether the rule applies after this variant or `start`, or else after an error.
    pub fn applies_after(&self, previous: Option<&str>) -> bool {
        let lists = |list: &[String]| list.iter().any(|it| Some(it.as_str()) == previous);
        (self.after.is_empty() || lists(&self.after)) && !lists(&self.not_after)
    }

    fn arguments(&self, is_caseless: bool) -> String {
        let mut arguments =
            vec![format!("{:?}", self.token.clone().unwrap_or_else(|| self.pattern()))];
        arguments.extend(self.reject.then(|| r#""rejected""#.into()));
        arguments.extend((self.priority != 0).then(|| format!("priority = {}", self.priority)));
        for (name, list) in [
            ("mode", &self.mode),
            ("after", &self.after),
            ("not_after", &self.not_after),
            ("when", &self.when),
            ("unless", &self.unless),
        ] {
            arguments.extend((!list.is_empty()).then(|| format!("{name}({})", list.join(", "))));
        }
        for (name, is_set) in [
            ("ignore_case", self.ignore_case && !is_caseless),
            ("match_case", is_caseless && !self.ignore_case && !self.ignore_ascii_case),
            ("captures", self.captures),
            ("nested", self.nested),
            ("ignore_ascii_case", self.ignore_ascii_case),
            ("any_mode", self.any_mode),
            ("pop", self.pop),
            (r#"diagnose = "flawed""#, self.diagnose),
            ("unescape = crate::Escape", self.unescape),
        ] {
            arguments.extend(is_set.then(|| name.into()));
        }
        for (name, pattern) in [
            ("except", &self.except),
            ("followed_by", &self.followed_by),
            ("not_followed_by", &self.not_followed_by),
            ("trailing", &self.trailing),
            ("until", &self.until),
            ("escape", &self.escape),
            ("suffix", &self.suffix),
        ] {
            arguments.extend(pattern.as_ref().map(|pattern| format!("{name} = {pattern:?}")));
        }
        for (name, mode) in [("push", &self.push), ("switch", &self.switch)] {
            arguments.extend(mode.as_ref().map(|mode| format!("{name} = {mode}")));
        }
        arguments.extend(self.radix.map(|radix| format!("radix = {radix}")));
        arguments.join(", ")
    }
}
