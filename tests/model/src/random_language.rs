//! Random rule sets that are shaped like programming languages, with names, numbers and operators.

use fastrand::Rng;

use crate::{Rule, RuleSet, random_features, random_tokens};

const NAMES: &[&str] = &[
    "[a-cA-C_][a-cA-C_05]*",
    "[a-cA-C_][a-cA-C_05]*",
    "[a-cA-Cé]+",
    "[a-c]+",
    "[a-cA-C][a-cA-C0]*'?",
    "[a-cA-C]+(-[a-c]+)*",
    r"[a-cA-C_\x7F]+",
    "[a-c][a-c ]*",
];
const NUMBERS: &[&str] = &[
    "[05]+",
    r"[05]+(\.[05]+)?",
    "0|5[05]*",
    "0b[05]+|[05]+a?",
    "[05][05_]*",
    "[05.]+",
    "[05]{1,9}",
];
const BLANKS: &[&str] = &[" +", r"[ \r\n]+", " ", r"[ \n€]+", r"[ \n][ \n\r=a]*", " [ €]*"];
const OTHERS: &[&str] = &[
    "b?'[^']*'",
    r"--[^\n]*",
    "[A-C]+",
    "[A-C][a-c]*",
    "[<=+]+",
    r"\r?\n",
    r"\n+",
    "-[a-c]+",
    "[a-c]{3}",
    "ab+c",
    "^=",
    r"[<=]=?|\(\)",
];
const TESTS: &[&str] = &["[a-c]", r"\(", " *=", "é", "$"];
const LETTERS: &[u8] = b"aaabbccB_0";
const SIGNS: &[u8] = b"--<<==+.()[{|\0";

/// The rule set of `seed`. Some of its rules may never win.
pub fn rule_set(seed: u64) -> RuleSet {
    let rng = &mut Rng::with_seed(seed);
    let regex = |items: &[&str], rng: &mut Rng| Rule {
        regex: rng.choice(items).map(|&it| it.into()),
        ..Rule::default()
    };
    let mut rules = vec![regex(NAMES, rng), regex(NUMBERS, rng)];
    let caseless_share = [0, 0, 1, 4][rng.usize(..4)];
    for _ in 0..rng.usize(..10) {
        let len = [1, 2, 2, 3, 4, 7, 8, 9, 17][rng.usize(..9)];
        let (token, ignore_ascii_case) = (word(LETTERS, len, rng), rng.u8(..4) < caseless_share);
        rules.push(Rule { token: Some(token), ignore_ascii_case, ..Rule::default() });
    }
    for _ in 0..rng.usize(4..30) {
        let token = word(SIGNS, [1, 1, 1, 2, 2, 3, 9][rng.usize(..7)], rng);
        rules.push(Rule { token: Some(token), ..Rule::default() });
    }
    rules.extend((0..rng.usize(..3)).map(|_| regex(OTHERS, rng)));
    rules.dedup_by(|a, b| (&a.token, &a.regex) == (&b.token, &b.regex));

    let mut set = RuleSet { id: format!("language {seed}"), ..RuleSet::default() };
    set.bytes = rng.u8(..5) == 0;
    match (regex(BLANKS, rng), rng.u8(..4)) {
        (blanks, 0) => rules.push(blanks),
        (blanks, _) => set.skip.extend(blanks.regex),
    }
    set.modes.extend((rng.u8(..4) == 0).then(|| "Inner".to_owned()));
    for (index, rule) in rules.iter_mut().enumerate() {
        rule.name = (index < 2 || rng.u8(..12) > 0).then(|| format!("R{index}"));
        let test = rng.choice(TESTS).map(|&it| it.to_owned());
        match (rng.u8(..30), set.modes.first()) {
            (0, _) => rule.followed_by = test,
            (1 | 2, _) => rule.not_followed_by = test,
            (3, _) if index > 1 => rule.after.push("R0".into()),
            (4, Some(mode)) => rule.push = Some(mode.clone()),
            (5, Some(mode)) => rule.switch = Some(mode.clone()),
            (6, Some(_)) => rule.pop = true,
            _ => {}
        }
        rule.any_mode = !set.modes.is_empty() && rng.u8(..8) > 0;
    }
    // Names are left alone, since a lexer whose names are not plain has no bulk scanner.
    let names = rules.remove(0);
    set.rules = rules;
    if rng.u8(..6) == 0 {
        random_features::add(&mut set, rng);
    }
    if rng.u8(..3) == 0 {
        random_tokens::add(&mut set, rng);
    }
    set.rules.insert(0, names);
    set
}

/// A text of so many `words` for `set`: its literals, near misses, names, numbers and a little else.
pub fn text(set: &RuleSet, words: usize, rng: &mut Rng) -> Vec<u8> {
    let literals = Vec::from_iter(set.rules.iter().filter_map(|rule| rule.token.as_deref()));
    let mut text = Vec::new();
    for _ in 0..words {
        let len = [1, 2, 3, rng.usize(1..12)][rng.usize(..4)];
        let mut word = match (rng.u8(..40), rng.choice(&literals)) {
            (0, _) => word(b"'-\n\r\x7F{|", len, rng) + ["", "é", "€"][rng.usize(..3)],
            (1, _) => word(b"a 0=", 1, rng).repeat(rng.usize(..140)),
            (2..=22, Some(&literal)) => literal.into(),
            (23..=26, _) => word(b"05", len, rng),
            (27, _) => word(b"abcABC_05.", len, rng),
            _ => word(b"abc", len, rng),
        }
        .into_bytes();
        let place = rng.usize(..word.len().max(1));
        match (rng.u8(..16), word.get(place)) {
            (0, Some(..0x80)) => word[place] ^= 0x20,
            (1, Some(..0x80)) => word.truncate(place),
            (2, _) => word.make_ascii_uppercase(),
            (3, _) if set.bytes && rng.u8(..4) == 0 => word.push(rng.u8(0x80..) | rng.u8(..)),
            _ => {}
        }
        text.extend(word);
        text.extend([" ", " ", " ", "", "", "  "][rng.usize(..6)].bytes());
    }
    text
}

fn word(pool: &[u8], len: usize, rng: &mut Rng) -> String {
    (0..len).map(|_| char::from(pool[rng.usize(..pool.len())])).collect()
}
