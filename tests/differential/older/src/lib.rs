//! Compares an older logos with its stand-in. Each version has a test crate, since its derive
//! needs the name `logos`.

use std::collections::BTreeMap;

use lexgen_model::{RuleSet, random};
use regex::bytes::Regex;

/// The first item of a text: the index of its rule or `None` for an error, and its end.
pub type First = fn(&str) -> Option<(Option<usize>, usize)>;

/// One enum under both crates.
pub struct Pair {
    pub item: &'static str,
    /// Each rule, for the crate `regex`.
    pub rules: &'static [&'static str],
    pub ours: First,
    pub theirs: First,
}

/// The number in an item that `Debug` shows as `R2` or `Ok(R2)`.
pub fn rule_index(item: &dyn std::fmt::Debug) -> Option<usize> {
    format!("{item:?}").replace(|c: char| !c.is_ascii_digit(), "").parse().ok()
}

/// An enum, and its [`First`].
#[macro_export]
macro_rules! subject {
    ($library:ident, $($item:tt)*) => {
        #[derive($library::Logos, Debug)]
        #[allow(dead_code)]
        $($item)*

        pub fn first(text: &str) -> Option<(Option<usize>, usize)> {
            let mut lexer = $library::Lexer::<Token>::new(text.as_ref());
            Some(($crate::rule_index(&lexer.next()?), lexer.span().end))
        }
    };
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    SameToken,
    SameShortError,
    SameLongError,
    LogosMislexes,
    OtherExtent,
    OtherWinner,
    WeMislex,
}

fn verdict(minor: u32, pair: &Pair, rules: &[Regex], text: &str) -> Verdict {
    let matches =
        |rule: &Regex, end: usize| text.as_bytes().get(..end).is_some_and(|it| rule.is_match(it));
    let longest = (1..=text.len()).rfind(|&end| rules.iter().any(|rule| matches(rule, end)));
    let is_right = |item| match item {
        Some((Some(rule), end)) => Some(end) == longest && matches(&rules[rule], end),
        Some((None, end)) => longest.is_none() && end > 0,
        None => false,
    };
    let [ours, theirs] = [pair.ours, pair.theirs].map(|first| first(text));
    match (ours == theirs, longest.is_some()) {
        _ if !is_right(ours) => Verdict::WeMislex,
        _ if !is_right(theirs) => Verdict::LogosMislexes,
        (true, true) => Verdict::SameToken,
        (true, false) if ours.map(|it| it.1) <= text.chars().next().map(char::len_utf8) => {
            Verdict::SameShortError
        }
        (true, false) => Verdict::SameLongError,
        // Before 0.14, logos can let a negated class take just one byte of a character.
        (false, true) if minor < 14 && !text.is_ascii() => Verdict::LogosMislexes,
        (false, true) => Verdict::OtherWinner,
        (false, false) => Verdict::OtherExtent,
    }
}

/// Panics unless we give what logos does, where that is the longest match.
pub fn compare(minor: u32, pairs: &[Pair]) {
    let mut rng = fastrand::Rng::with_seed(1);
    let inputs = (0..400).map(|_| random::input(&RuleSet::default(), &mut rng));
    let inputs = Vec::from_iter(inputs.flat_map(String::from_utf8));
    let mut texts = Vec::from_iter(inputs.iter().flat_map(|input| {
        input.char_indices().take(6).map(|(at, _)| String::from_iter(input[at..].chars().take(12)))
    }));
    texts.sort_by_key(String::len);

    let mut counts = BTreeMap::new();
    for pair in pairs {
        let rules = pair.rules.iter().map(|rule| Regex::new(&format!("^{rule}$")).unwrap());
        let rules = Vec::from_iter(rules);
        for text in &texts {
            let verdict = verdict(minor, pair, &rules, text);
            assert!(verdict <= Verdict::OtherExtent, "{verdict:?} on {text:?} in {}", pair.item);
            *counts.entry(verdict).or_insert(0) += 1;
        }
    }
    println!("logos 0.{minor}, {} enums: {counts:?}", pairs.len());
    // Where logos ends an error also depends on how it has merged the rules, and on the text left.
    let count = |verdict| counts.get(&verdict).copied().unwrap_or(0);
    let errors = count(Verdict::SameShortError) + count(Verdict::SameLongError);
    assert!(count(Verdict::OtherExtent) * 50 <= errors);
}
