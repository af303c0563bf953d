//! The lexer for JSON, changed in ways that are usual in crates that use logos.

use lexgen_model::{Rule, RuleSet};

use crate::rust::{self, Generator};

/// The names of the programs that have a lexer of their own.
pub const PROGRAMS: [&str; 3] = ["cloning", "morph", "line_counting"];

/// For each of those, its code but for the plain loop, and the function to run.
pub fn programs(json: &RuleSet, generator: Generator) -> [(String, &'static str); 3] {
    let cloning = rust::lexer(json, generator) + include_str!("../templates/cloning.rs");
    [
        (cloning, "cloning"),
        (morph(json, generator), "plain_loop"),
        (line_counting(json, generator), "plain_loop"),
    ]
}

/// With fields, one of which is narrow. That makes the enum's tag narrow too.
pub fn with_bool(json: &RuleSet, generator: Generator) -> String {
    with_callback(&rust::lexer_with_fields(json, generator), "KwTrue", "|_| true", "(bool)")
}

/// With an error of the user's own, which can hold a message.
pub fn with_error(json: &RuleSet, generator: Generator) -> String {
    with_option(&rust::lexer(json, generator), generator, "error = Fault")
        + "#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fault { #[default] Other, Invalid(String) }\n"
        + match generator {
            Generator::Lexgen => {
                "impl From<lexgen::Error> for Fault { fn from(_: lexgen::Error) -> Self { Self::Other } }\n"
            }
            _ => "",
        }
}

/// A callback reads the rest of each string with another lexer.
fn morph(json: &RuleSet, generator: Generator) -> String {
    let mut json = json.clone();
    json.rules.retain(|rule| rule.name.as_deref() != Some("Str"));
    json.rules.push(literal("Str", "\""));
    let path = if generator == Generator::StandIn { "#[logos(crate = lexgen_logos)]" } else { "" };
    let inner = include_str!("../templates/morph.rs").replace("enum ", &format!("{path} enum "));
    with_callback(&rust::lexer(&json, generator), "Str", "string", "") + &inner
}

/// A callback counts each line break, and drops it.
fn line_counting(json: &RuleSet, generator: Generator) -> String {
    let mut json = RuleSet { skip: vec![r"[ \t\r]+".into()], ..json.clone() };
    json.rules.push(literal("LineBreak", "\n"));
    let callback = format!("|lexer| {{ lexer.extras += 1; {}::Skip }}", generator.library());
    let lexer = with_callback(&rust::lexer(&json, generator), "LineBreak", &callback, "");
    with_option(&lexer, generator, "extras = usize")
}

fn literal(name: &str, text: &str) -> Rule {
    Rule { name: Some(name.into()), token: Some(text.into()), ..Rule::default() }
}

fn with_callback(lexer: &str, variant: &str, callback: &str, field: &str) -> String {
    let bare = format!(")]\n    {variant},");
    assert!(lexer.contains(&bare), "the lexer has {variant}");
    lexer.replace(&bare, &format!(", {callback})]\n    {variant}{field},"))
}

fn with_option(lexer: &str, generator: Generator, option: &str) -> String {
    let attribute = if generator == Generator::Lexgen { "lexer" } else { "logos" };
    lexer.replace("pub enum Token", &format!("#[{attribute}({option})]\npub enum Token"))
}
