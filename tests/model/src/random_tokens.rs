//! Adds diagnostics, trivia, values and flags to a random rule set.

use fastrand::Rng;

use crate::{Rule, RuleSet};

const ESCAPES: &[&str] =
    &["€(?s:.)", "a(?s:.)", "aa", "--", "cc", "bb", "0+", "a[^b]|ab?", "^.", "B$"];
const SUFFIXES: &[&str] = &["[a-c]*", "a|ab", "0+", "a(bc)?", "é", r"b(?-u:\b)", "[^a]{1,2}"];

pub fn add(set: &mut RuleSet, rng: &mut Rng) {
    set.tolerant = rng.bool();
    set.flags = ["X", "Y", "Z"][..rng.usize(..=3)].iter().map(|&it| it.into()).collect();
    let mut twins = Vec::new();
    for rule in &mut set.rules {
        // Keywords mostly get a gate, and two of one text a line of gates.
        if rule.token.is_some() && !set.flags.is_empty() && rng.u8(..4) == 0 {
            let mut twin =
                Rule { name: rule.name.as_ref().map(|it| format!("{it}Twin")), ..rule.clone() };
            add_flags(&mut twin, &set.flags, rng);
            twins.push(twin);
        }
        if rng.u8(..if rule.token.is_some() { 2 } else { 4 }) == 0 {
            add_flags(rule, &set.flags, rng);
        }
        if rng.u8(..6) == 0 {
            let is_after = rule.not_after.is_empty() && (!rule.after.is_empty() || rng.bool());
            (if is_after { &mut rule.after } else { &mut rule.not_after }).push("start".into());
        }
        add_to_closer(rule, rng);
        if rule.name.is_some() {
            rule.diagnose = rng.u8(..8) == 0;
            rule.radix = rng.choice([2, 11, 16, 16]).filter(|_| rng.u8(..6) == 0 && !rule.captures);
            rule.unescape =
                !set.bytes && !rule.captures && rule.radix.is_none() && rng.u8(..3) == 0;
        }
    }
    set.rules.extend(twins);
    let lists = set.rules.iter().flat_map(|it| it.after.iter().chain(&it.not_after));
    let listed = Vec::from_iter(lists.cloned());
    for rule in &mut set.rules {
        rule.trivia = rule.name.as_ref().is_some_and(|it| !listed.contains(it)) && rng.u8(..4) == 0;
    }
}

fn add_flags(rule: &mut Rule, flags: &[String], rng: &mut Rng) {
    for flag in flags {
        match rng.u8(..5) {
            0 | 1 => rule.when.push(flag.clone()),
            2 => rule.unless.push(flag.clone()),
            _ => {}
        }
    }
}

fn add_to_closer(rule: &mut Rule, rng: &mut Rng) {
    if rule.until.is_none() && rule.regex.is_some() && rule.trailing.is_none() && rng.u8(..6) == 0 {
        crate::random_features::add_closer(rule, rng);
        rule.captures = rule.name.is_some() && rng.bool();
    }
    let Some(until) = &rule.until else { return };
    // The oracle lets a closer hold an escape anywhere. Before a back-reference, the manual does not.
    let choices = if until.contains(r"*\k") { &ESCAPES[..1] } else { ESCAPES };
    rule.escape = rng.choice(choices).filter(|_| rng.u8(..3) > 0).map(|&it| it.into());
    rule.suffix = rng.choice(SUFFIXES).filter(|_| rng.u8(..3) == 0).map(|&it| it.into());
}
