//! The lexers that are Rust enums, each with the few names by which the programs use it.

use std::fmt::Write;

use lexgen_model::RuleSet;

/// A derive macro, and how it is set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    /// lexgen with its defaults.
    Lexgen,
    /// lexgen with `backend = "table"`.
    Table,
    /// logos.
    Logos,
    /// `lexgen-logos`, on the enum that is written for logos.
    StandIn,
}

impl Generator {
    /// What the tables call it.
    pub fn name(self) -> &'static str {
        ["lexgen", "table", "logos", "stand-in"][self as usize]
    }

    /// The name of its crate.
    pub fn library(self) -> &'static str {
        ["lexgen", "lexgen", "logos", "lexgen_logos"][self as usize]
    }

    /// The paths of its derive, its iterator, and its iterator with spans.
    fn paths(self) -> [&'static str; 3] {
        match self {
            Self::Lexgen | Self::Table => ["lexgen::Lexer", "lexgen::Scanner", "lexgen::Spanned"],
            Self::Logos => ["logos::Logos", "logos::Lexer", "logos::SpannedIter"],
            Self::StandIn => {
                ["lexgen_logos::Logos", "lexgen_logos::Lexer", "lexgen_logos::SpannedIter"]
            }
        }
    }
}

const FIELDLESS: &str = "type Item<'s> = Token;\nfn value(token: Token) -> u64 { token as u64 }\n";

/// The enum `Token` for `set`.
pub fn lexer(set: &RuleSet, generator: Generator) -> String {
    derived(set, generator) + &iterators(generator) + FIELDLESS + &brackets(set)
}

/// As [`lexer`], but strings and names hold their text, and JSON's numbers their value.
pub fn lexer_with_fields(set: &RuleSet, generator: Generator) -> String {
    let (mut code, mut arms) = (derived(set, generator), String::new());
    for name in ["Ident", "Str"].into_iter().filter(|it| has_rule(set, it)) {
        code = code.replace(&format!(" {name},"), &format!(" {name}(&'s str),"));
        _ = write!(arms, "Token::{name}(text) => text.len() as u64, ");
    }
    if has_rule(set, "Number") {
        let is_logos = matches!(generator, Generator::Logos | Generator::StandIn);
        let callback = if is_logos { ", |lexer| lexer.slice().parse().ok()" } else { "" };
        code = code.replace(")]\n    Number,", &format!("{callback})]\n    Number(f64),"));
        arms += "Token::Number(number) => number.to_bits(), ";
    }
    format!(
        "{}{}{}type Item<'s> = Token<'s>;
fn value(token: Token<'_>) -> u64 {{ match token {{ {arms}_ => 0 }} }}\n",
        code.replace("enum Token", "enum Token<'s>"),
        iterators(generator),
        brackets(set),
    )
}

/// As [`lexer_with_fields`] for lexgen, but `open!()` and `close!()` are patterns for kinds.
pub fn lexer_with_kinds(set: &RuleSet) -> String {
    let code = lexer_with_fields(set, Generator::Lexgen);
    code.replace("pub enum Token", "#[lexer(kind = Kind)]\npub enum Token")
        .replace(&brackets(set), &brackets(set).replace("Token::", "Kind::"))
}

/// The lexer of examples/languages, or its twin for logos. With `has_callbacks`, those note each
/// line break. The twin always has them.
pub fn javascript(generator: Generator, has_callbacks: bool) -> String {
    let example = include_str!("../../../examples/languages/javascript.rs").replace("//!", "//");
    let lexer = match generator {
        Generator::Logos => include_str!("../templates/javascript_for_logos.rs").to_owned(),
        _ if !has_callbacks => example + &iterators(generator),
        _ => {
            let changes = [
                ("Template))]", "Template), extras = usize)]"),
                (r#"\x{2029}]+")"#, r#"\x{2029}][\r\n\t ]*", line_break)"#),
                (r#"/\*", until"#, r#"/\*", comment, until"#),
            ];
            let changed = changes.iter().fold(example, |code, (old, new)| {
                assert_eq!(code.matches(old).count(), 1, "the example has {old} once");
                code.replace(old, new)
            });
            changed + include_str!("../templates/line_breaks.rs") + &iterators(generator)
        }
    };
    lexer
        + FIELDLESS
        + "macro_rules! open { () => { Token::OpenParen | Token::OpenBracket | Token::OpenBrace | Token::OpenHole } }
macro_rules! close { () => { Token::CloseParen | Token::CloseBracket | Token::CloseBrace } }\n"
}

/// The lexer of examples/languages.
pub fn lua() -> String {
    include_str!("../../../examples/languages/lua.rs")
        .replace("//!", "//")
        .replace("Scanner", "LuaScanner")
        .replace("{Lexer, LuaScanner,", "{Lexer, Scanner as LuaScanner,")
        + &iterators(Generator::Lexgen)
        + "type Item<'s> = Token;\nfn value(token: Token) -> u64 { token.kind() as u64 }\n"
}

/// The enum `Token` for `set`, for logos 0.`minor` under the name `library`.
pub fn older_lexer(set: &RuleSet, minor: u32, library: &str) -> String {
    let skips = set.skip.iter().map(|skip| format!("#[regex({skip:?}, logos::skip)]"));
    let mark = if minor == 12 { "#[error]" } else { "" };
    let first = format!("enum Token {{ {mark} {} Other,", String::from_iter(skips));
    let item =
        logos_enum(&RuleSet { skip: Vec::new(), ..set.clone() }).replace("enum Token {", &first);
    // logos 0.12 has no counted repeats.
    let item = item.replace("[0-9a-fA-F]{4}", &"[0-9a-fA-F]".repeat(4));
    let path =
        if library == "logos" { String::new() } else { format!("#[logos(crate = {library})]") };
    let iterators = match minor {
        12 => include_str!("../templates/token_items.rs").into(),
        _ => iterators(Generator::Logos),
    };
    format!(
        "use {library}::Logos;\n#[derive(Logos, Clone, Copy, Debug, PartialEq)]\n{path}{item}{}{FIELDLESS}{}",
        iterators.replace("logos::", &format!("{library}::")),
        brackets(set),
    )
}

fn has_rule(set: &RuleSet, name: &str) -> bool {
    set.rules.iter().any(|rule| rule.name.as_deref() == Some(name))
}

/// The patterns `open!()` and `close!()`.
fn brackets(set: &RuleSet) -> String {
    let definition = |(name, side): (&str, &str)| {
        let all = ["Paren", "Bracket", "Brace"].map(|shape| format!("{side}{shape}"));
        let present = all.iter().filter(|it| has_rule(set, it)).map(|it| format!("Token::{it}"));
        format!("macro_rules! {name} {{ () => {{ {} }} }}\n", Vec::from_iter(present).join(" | "))
    };
    [("open", "L"), ("close", "R")].map(definition).concat()
}

fn iterators(generator: Generator) -> String {
    let [_, scanner, spanned] = generator.paths();
    format!(
        "type Scanner<'s> = {scanner}<'s, Item<'s>>;
type Spanned<'s> = {spanned}<'s, Item<'s>>;
fn lexer(source: &str) -> Scanner<'_> {{ Token::lexer(source) }}
fn spanned(source: &str) -> Spanned<'_> {{ Token::lexer(source).spanned() }}\n"
    )
}

fn derived(set: &RuleSet, generator: Generator) -> String {
    let item = match generator {
        Generator::Lexgen => set.to_enum("Token", &[]),
        Generator::Table => set.to_enum("Token", &["backend = \"table\""]),
        Generator::Logos => logos_enum(set),
        Generator::StandIn => format!("#[logos(crate = lexgen_logos)]\n{}", logos_enum(set)),
    };
    let [derive, ..] = generator.paths();
    format!("use {derive} as Derive;\n#[derive(Derive, Clone, Copy, Debug, PartialEq)]\n{item}")
}

fn logos_enum(set: &RuleSet) -> String {
    // Clippy takes the flag on a second skip for a repeated attribute.
    let mut code = String::from("#[allow(clippy::duplicated_attributes)]\n");
    for skip in &set.skip {
        _ = writeln!(code, "#[logos(skip({skip:?}, allow_greedy = true))]");
    }
    code += "pub enum Token {\n";
    for rule in &set.rules {
        let attribute = match &rule.token {
            // logos's own `ignore(case)` would fold Unicode too, which is more work.
            _ if rule.ignore_ascii_case => {
                format!("regex({:?})", format!("(?i-u){}", rule.pattern()))
            }
            Some(text) => format!("token({text:?})"),
            None => format!("regex({:?})", rule.pattern()),
        };
        _ = writeln!(
            code,
            "    #[{attribute}]\n    {},",
            rule.name.as_deref().expect("a named rule")
        );
    }
    code + "}\n"
}
