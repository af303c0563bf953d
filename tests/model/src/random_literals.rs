//! Random rules for numbers and strings, whose shapes a pattern of random atoms would seldom have.

use fastrand::Rng;

use crate::Rule;

const SIGNS: &[&str] = &["", "", "~?", "~?", "[~+]?", "~"];
const WHOLES: &[&str] = &["[5-8]+", "[5-8]+", "(5|[6-8][5-8]*)", "[6-8][5-8]*", "[5-7][5-8_]*"];
const FRACTIONS: &[&str] = &[r"\.[5-8]+", r"\.[5-8]+", r"\.[5-8]*", r"\.[5-7][5-8_]*", ",[6-8]+"];
const SUFFIXES: &[&str] = &["", "", "(e~?[5-8]+)?", "e?", "é?"];
const STRINGS: &[&str] = &["'[^']*'", "'([^']|'')*'", "'[^']*'e?", "'[^,]*,", "'[^']+'"];
const NEIGHBOURS: &[&str] = &["~", "~~", r"\.", r"\.\.", "5", "5e[5-8]+", r"6\.5", "~7", "''", "'"];

/// One or two rules for numbers, one for strings, and some that start as those do.
pub fn rules(rng: &mut Rng) -> Vec<Rule> {
    let [sign, whole, fraction, suffix, string] =
        [SIGNS, WHOLES, FRACTIONS, SUFFIXES, STRINGS].map(|items| items[rng.usize(..items.len())]);
    let mut patterns = match rng.bool() {
        true => vec![format!("{sign}{whole}({fraction})?{suffix}")],
        false => vec![format!("{sign}{whole}"), format!("{sign}{whole}{fraction}{suffix}")],
    };
    patterns.push(string.into());
    patterns.extend(NEIGHBOURS.iter().filter(|_| rng.u8(..8) == 0).map(|&it| it.into()));
    let rule = |regex| Rule { regex: Some(regex), any_mode: rng.bool(), ..Rule::default() };
    patterns.into_iter().map(rule).collect()
}

/// Whether `rule` is one of those for numbers.
pub fn is_literal(rule: &Rule) -> bool {
    rule.regex.as_ref().is_some_and(|regex| regex.contains("-8"))
}

/// A number or a string, or nearly one. Its parts have lengths up to more than two blocks.
pub fn text(rng: &mut Rng) -> String {
    let some = |rng: &mut Rng, pool: &[char]| -> String {
        let len = [0, 1, 1, 1, 2, 3, rng.usize(..20), rng.usize(..36)][rng.usize(..8)];
        (0..len).filter_map(|_| rng.choice(pool)).collect()
    };
    let pick = |rng: &mut Rng, items: &[&'static str]| items[rng.usize(..items.len())];
    let body = if rng.u8(..4) == 0 {
        format!("'{}{}", some(rng, &['a', '5', ' ', 'é']), pick(rng, &["'", "'", "''a'", ","]))
    } else {
        let [whole, fraction] = [(); 2].map(|()| some(rng, &['5', '6', '7', '8']));
        let sign = pick(rng, &["", "", "~", "~", "+"]);
        format!("{sign}{whole}{}{fraction}", pick(rng, &["", ".", ".", ".", ",", "._"]))
    };
    body + pick(rng, &[" ", " ", " ", "", "e", "e~5 ", "é", "_", ".", "9", "4"])
}
