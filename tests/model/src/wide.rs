//! Enums with about as many variants as a byte, or a part of one, can number.

use crate::rule_set::{Example, Rule, RuleSet};

/// One case on each side of those limits.
pub fn cases() -> impl Iterator<Item = RuleSet> {
    [128, 129, 192, 251, 252, 257].into_iter().map(case)
}

/// The last two variants are of one byte. The input has the first and the last few, and errors.
fn case(count: usize) -> RuleSet {
    let spell = |index: usize| match count - index {
        1 => "+".to_owned(),
        2 => "-".to_owned(),
        _ => format!("<{index}>"),
    };
    let token = |index: usize| (format!("V{index}"), spell(index));
    let rules = (0..count).map(token).map(|(name, text)| Rule {
        name: Some(name),
        token: Some(text),
        ..Rule::default()
    });
    let errors = ["?", "<1", "é"].map(|text| ("!".to_owned(), text.to_owned()));
    let mut example = Example::default();
    for (name, text) in (0..6).chain(count - 6..count).map(token).chain(errors) {
        example.tokens.push((name, example.text.len(), example.text.len() + text.len()));
        example.text += &(text + [" ", "\n", "#;"][example.tokens.len() % 3]);
    }
    RuleSet {
        id: format!("{count}-variants"),
        rules: rules.collect(),
        skip: vec!["[ \n]+|#;".into()],
        inputs: vec![example],
        ..RuleSet::default()
    }
}
