//! Adds closers, captures, lists, rejects and inheritance to a random rule set.

use fastrand::Rng;

use crate::{Rule, RuleSet};

const CLOSERS: &[&str] = &[
    "b",
    "ab",
    "aab",
    "--",
    "é",
    "a€",
    "[b0]",
    "b+",
    "a*c",
    "c0?",
    "ab|b",
    "a|ab",
    "b(ca)?",
    "$",
    r"\n|\z",
    "^a",
    "^ *b$",
    r"c(?-u:\b)",
    "[^a]b",
    "a.*?b",
    "abc|b",
];
const TAGS: &[&str] = &["[ab]*", "a+", "[aé]+", "[a-c]", "(ab)*"];
/// What stands before and after a tag. The first never ends in a repeat that could take the second.
const AROUND_TAGS: &[(&str, &str)] = &[
    ("", ""),
    ("-", ""),
    ("c", "c"),
    ("^", "$"),
    ("^ *", "$"),
    ("0*", "-"),
    ("é", "b*"),
    ("", "[ab]c"),
];

pub fn add(set: &mut RuleSet, rng: &mut Rng) {
    set.is_caseless = rng.u8(..6) == 0;
    // Each inherits from an earlier one, so there is no circle.
    for (index, mode) in set.modes.iter().enumerate() {
        let parent = rng.choice(["Initial", "Initial", &set.modes[0]].into_iter().take(2 + index));
        set.parents.extend(parent.filter(|_| rng.bool()).map(|it| (mode.clone(), it.into())));
    }
    let mut names = Vec::new();
    for rule in &mut set.rules {
        names.extend(rule.name.clone());
        if rng.u8(..4) == 0 {
            let list = if rng.bool() { &mut rule.after } else { &mut rule.not_after };
            list.extend(names.iter().filter(|_| rng.bool()).cloned());
        }
        rule.reject = rule.name.is_none() && rng.u8(..3) == 0;
        if rule.regex.is_some() && rule.trailing.is_none() && rng.u8(..4) == 0 {
            add_closer(rule, rng);
        }
        if let Some(regex) = rule.regex.as_mut().filter(|_| rule.name.is_some() && rng.bool()) {
            *regex = name_groups(regex, rng);
            rule.captures = regex.contains("(?<") || rule.until.is_some();
        }
    }
}

pub fn add_closer(rule: &mut Rule, rng: &mut Rng) {
    let mut pick = |items: &[&'static str]| items[rng.usize(..items.len())];
    let (lead, tag, closer) = (pick(&["-", "c", "0", " ", "c?-", "é"]), pick(TAGS), pick(CLOSERS));
    let (before, after) = AROUND_TAGS[rng.usize(..AROUND_TAGS.len())];
    if rng.u8(..3) == 0 {
        let end = if rng.bool() { "" } else { "[c0 \n]" };
        rule.regex = Some(format!("{lead}(?<tag>{tag}){end}"));
        rule.until = Some(format!(r"{before}\k<tag>{after}"));
    } else {
        rule.regex = if rng.bool() { Some(lead.into()) } else { rule.regex.take() };
        (rule.until, rule.nested) = (Some(closer.into()), rng.u8(..3) == 0);
    }
}

fn name_groups(regex: &str, rng: &mut Rng) -> String {
    let pieces = regex.split('(').enumerate().map(|(index, piece)| match index {
        0 => piece.into(),
        _ if piece.starts_with('?') || rng.u8(..4) == 0 => format!("({piece}"),
        _ => format!("(?<g{index}>{piece}"),
    });
    pieces.collect()
}
