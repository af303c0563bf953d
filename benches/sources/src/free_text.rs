//! Lexers that pick a few tokens out of a text, and give an error for all else.

use lexgen_model::{Rule, RuleSet};

/// The names of the lexers.
pub const GRAMMARS: [&str; 3] = ["escapes", "words", "numbers"];

/// The programs that run on each lexer.
pub const PROGRAMS: [&str; 2] = ["find", "replace"];

/// The code of the [`PROGRAMS`].
pub const CODE: &str = include_str!("../templates/free_text.rs");

/// The rules of the lexer with this name, if it is one of [`GRAMMARS`].
pub fn grammar(id: &str) -> Option<RuleSet> {
    let (skip, regexes): (&[&str], &[&str]) = match id {
        "escapes" => (&[], &[r"\\n", r"\\t", r#"\\""#, r"\\\\", r"\\u[0-9a-fA-F]{4}"]),
        "words" => (&[], &["and", "if", "not", "return", "struct", "that", "the", "with"]),
        "numbers" => (&[r"[ \n]+"], &["[0-9]+", "#[0-9a-f]+;"]),
        _ => return None,
    };
    let rules = regexes.iter().enumerate().map(|(index, &regex)| Rule {
        name: Some(format!("Rule{index}")),
        regex: Some(regex.into()),
        ..Rule::default()
    });
    let skip = skip.iter().map(|&it| it.into()).collect();
    Some(RuleSet { id: id.into(), skip, rules: rules.collect(), ..RuleSet::default() })
}
