//! Seeded random rule sets and inputs, over so few characters that the rules overlap.

use std::ops::Range;

use fastrand::Rng;

use crate::{Rule, RuleSet, random_features, random_literals, random_tokens};

const CHARACTERS: &[&str] =
    &["a", "a", "a", "b", "b", "c", "A", "B", "0", " ", "-", "\n", "\r", "é", "€", "🦀", "\0"];
const ATOMS: &[&str] = &[
    "a",
    "a",
    "a",
    "b",
    "b",
    "c",
    "0",
    " ",
    "-",
    "é",
    "€",
    r"\n",
    "[ab]",
    "[a-c]",
    "[^a]",
    "[^b\\n]",
    ".",
    "(?s:.)",
    "[a-cA-C0]",
    "[aé]",
    r"[^\x00-\x7F]",
    "[€🦀]",
    r"[ \r\n]",
];
const WORDS: &[&str] = &["[a-c]+", "[a-cA-C][a-cA-C0]*", "[a-cA-Cé]+", r"[^ \n]+"];

/// The seeds that `LEXGEN_SEEDS=first..end` asks for, or else `default`.
pub fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var("LEXGEN_SEEDS") else { return default };
    let parse = || {
        range.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?))
    };
    parse().expect("LEXGEN_SEEDS is first..end")
}

/// The rule set of `seed`. Some of its rules may never win, or match the empty text.
pub fn rule_set(seed: u64) -> RuleSet {
    let mut rng = Rng::with_seed(seed);
    let modes: Vec<String> = ["Inner", "Other"][..rng.usize(..6).saturating_sub(3)]
        .iter()
        .map(|&it| it.into())
        .collect();
    let mut maker = Maker {
        has_context: rng.bool(),
        bytes: rng.u8(..5) == 0,
        waiting_rules: 0,
        // Whether one of two unrelated anchors is the narrower is left open by the manual.
        start_anchors: [&["^", r"\A"][..], &[r"(?-u:\b)"], &[r"(?-u:\B)"]][rng.usize(..3)],
        modes: ["Initial".to_owned()].into_iter().chain(modes.clone()).collect(),
        rng,
    };
    let mut rules: Vec<Rule> = (0..maker.rng.usize(2..7)).map(|_| maker.rule()).collect();
    if maker.rng.bool() {
        rules.extend(maker.word_and_keywords());
    }
    if maker.rng.u8(..3) == 0 {
        // Among many rules, one would mostly overlap a literal and so spoil its shape.
        rules.drain(..maker.rng.usize(..rules.len()));
        rules.extend(random_literals::rules(&mut maker.rng));
    }
    maker.rng.shuffle(&mut rules);
    for (index, rule) in rules.iter_mut().enumerate() {
        rule.name = (index == 0 || maker.rng.u8(..6) > 0).then(|| format!("R{index}"));
    }
    let skip = [" +", r"[ \r\n]+", " "].get(maker.rng.usize(..5)).map(|&it| it.to_owned());
    let mut set = RuleSet {
        id: format!("seed {seed}"),
        bytes: maker.bytes,
        modes,
        rules,
        skip: Vec::from_iter(skip),
        ..RuleSet::default()
    };
    if maker.rng.bool() {
        random_features::add(&mut set, &mut maker.rng);
    }
    if maker.rng.bool() {
        random_tokens::add(&mut set, &mut maker.rng);
    }
    set
}

/// A pattern without anchors or lazy quantifiers.
pub fn plain_pattern(rng: &mut Rng, depth: u32) -> String {
    pattern(rng, depth, ATOMS, false)
}

/// An input for `set`: characters, its keywords and literals, near misses, and long repeats.
pub fn input(set: &RuleSet, rng: &mut Rng) -> Vec<u8> {
    let keywords: Vec<&str> = set.rules.iter().filter_map(|rule| rule.token.as_deref()).collect();
    let has_literals = set.rules.iter().any(random_literals::is_literal);
    let mut input = Vec::from(if rng.u8(..20) == 0 { "\u{FEFF}" } else { "" });
    for _ in 0..rng.usize(..14) {
        let piece = text(rng, 1..4);
        match (rng.u8(..12), rng.choice(&keywords)) {
            (0, _) => input.extend(piece.repeat(rng.usize(5..40)).bytes()),
            (1, _) if set.bytes => input.push(rng.u8(0x80..)),
            (2..=4, Some(keyword)) => input.extend(near_miss(keyword, rng).bytes()),
            (5..=9, _) if has_literals => input.extend(random_literals::text(rng).bytes()),
            _ => input.extend(piece.bytes()),
        }
    }
    input
}

fn near_miss(keyword: &str, rng: &mut Rng) -> String {
    let mut chars: Vec<char> = keyword.chars().collect();
    let place = rng.usize(..chars.len());
    match rng.u8(..8) {
        0 => chars.truncate(place),
        1 => chars.push(if rng.bool() { 'a' } else { '\0' }),
        2 | 3 if chars[place].is_ascii() => chars[place] = (chars[place] as u8 ^ 0x20).into(),
        _ => {}
    }
    format!(" {} ", String::from_iter(chars))
}

fn text(rng: &mut Rng, lens: Range<usize>) -> String {
    (0..rng.usize(lens)).map(|_| pick(rng, CHARACTERS)).collect()
}

fn pick<'a>(rng: &mut Rng, items: &[&'a str]) -> &'a str {
    items[rng.usize(..items.len())]
}

fn pattern(rng: &mut Rng, depth: u32, atoms: &[&str], may_be_lazy: bool) -> String {
    let choice = if depth == 0 { 0 } else { rng.u8(..10) };
    let part = |rng: &mut Rng| pattern(rng, depth - 1, atoms, may_be_lazy);
    match choice {
        0..=1 => pick(rng, atoms).into(),
        2..=5 => part(rng) + &part(rng),
        6 => format!("({}|{})", part(rng), part(rng)),
        _ => {
            let lazy = if may_be_lazy && rng.bool() { "?" } else { "" };
            format!("({}){}{lazy}", part(rng), pick(rng, &["*", "+", "+", "?", "{1,3}", "{2,}"]))
        }
    }
}

struct Maker {
    rng: Rng,
    has_context: bool,
    bytes: bool,
    waiting_rules: i64,
    start_anchors: &'static [&'static str],
    modes: Vec<String>,
}

impl Maker {
    fn rule(&mut self) -> Rule {
        let rng = &mut self.rng;
        let mut rule = Rule { priority: [0, 0, 0, 0, 1, -1][rng.usize(..6)], ..Rule::default() };
        let raw: &[&str] =
            if self.bytes { &[r"(?-u:[\x80-\xFF])", r"(?-u:\xC3)", r"(?-u:[^a])"] } else { &[] };
        let may_be_lazy = rng.u8(..5) == 0;
        let mut regex = pattern(rng, 3, &[ATOMS, raw].concat(), may_be_lazy);
        if rng.u8(..8) == 0 {
            // Like a block comment.
            let [open, first, second] = [(); 3].map(|()| pick(rng, &[ATOMS, raw].concat()));
            regex = format!("{open}(?s:.)*?{first}{second}");
        }
        rule.ignore_case = rng.u8(..10) == 0;
        if self.has_context {
            let mut sometimes =
                |make: fn(&mut Rng) -> String| (rng.u8(..6) == 0).then(|| make(rng));
            let test: fn(&mut Rng) -> String = |rng| {
                let tests = ["a", "[ab]", "b+c", " *-", "$", r"a|\z", "é", "[^a]b", "[^-]*-"];
                pick(rng, &tests).into()
            };
            (rule.followed_by, rule.not_followed_by) = (sometimes(test), sometimes(test));
            rule.except = sometimes(|rng| plain_pattern(rng, 2));
            rule.trailing = sometimes(|rng| plain_pattern(rng, 2));
            let has_tests = rule.followed_by.is_some() || rule.not_followed_by.is_some();
            if has_tests && rng.u8(..3) == 0 {
                // Which texts such a rule matches is left open by the manual, so it gets no ties.
                self.waiting_rules += 1;
                (rule.priority, rule.except) = (1 + self.waiting_rules, None);
                let [first, last] = [(); 2].map(|()| plain_pattern(rng, 1));
                regex = format!("{first}({last}){}?", pick(rng, &["*", "+", "{1,3}"]));
            } else if has_tests && may_be_lazy {
                regex += pick(rng, ATOMS);
            }
            if rng.u8(..5) == 0 {
                regex = format!("{}({regex})", pick(rng, self.start_anchors));
            }
            if rule.trailing.is_none() && rng.u8(..5) == 0 {
                regex = format!("({regex}){}", pick(rng, &["$", r"\z", r"(?-u:\b)", r"(?-u:\B)"]));
            }
        }
        rule.regex = Some(regex);
        if self.modes.len() > 1 {
            let (choice, mode) = (rng.u8(..8), rng.choice(&self.modes).cloned());
            (rule.push, rule.switch) =
                (mode.clone().filter(|_| choice < 2), mode.filter(|_| choice == 2));
            rule.pop = choice == 3;
            rule.any_mode = rng.u8(..3) == 0;
            rule.mode =
                self.modes.iter().filter(|_| !rule.any_mode && rng.bool()).cloned().collect();
        }
        rule
    }

    fn word_and_keywords(&mut self) -> Vec<Rule> {
        let rng = &mut self.rng;
        let word =
            Rule { regex: Some(pick(rng, WORDS).into()), any_mode: rng.bool(), ..Rule::default() };
        let mut rules = vec![word.clone()];
        for _ in 0..rng.usize(1..8) {
            let len = [1, 2, 2, 3, 3, 7, 8, 9, 15, 16, 17][rng.usize(..11)];
            let token =
                (0..len).map(|_| pick(rng, &["a", "a", "b", "b", "c", "c", "B", "0"])).collect();
            let any_mode = word.any_mode && rng.u8(..8) > 0;
            rules.push(Rule {
                token: Some(token),
                ignore_ascii_case: rng.u8(..3) == 0,
                any_mode,
                ..Rule::default()
            });
        }
        rules
    }
}
