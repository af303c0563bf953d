//! Writes random enums for each version, with the rules that the real one accepts.
//!
//! `LEXGEN_SEEDS=first..end` chooses the rule sets.

use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;
use std::{env, fs, process, thread};

use fastrand::Rng;
use lexgen_model::random;
use regex_syntax::hir::{Hir, HirKind};

#[derive(Clone)]
struct Rule {
    attribute: String,
    /// The same texts, for the crate `regex`.
    reference: String,
}

fn main() {
    if let [_, minor, item] = &Vec::from_iter(env::args())[..] {
        return derive(minor, item);
    }
    println!("cargo::rerun-if-env-changed=LEXGEN_SEEDS");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    thread::scope(|scope| {
        for minor in 12..=15 {
            let path = out.join(format!("pairs{minor}.rs"));
            scope.spawn(move || fs::write(path, pairs(minor)).expect("the directory is writable"));
        }
    });
}

fn pairs(minor: u32) -> String {
    let (mut modules, mut entries) = (String::new(), String::new());
    for seed in random::seeds(0..100) {
        let mut rules = Vec::new();
        for rule in candidates(&mut Rng::with_seed(seed)) {
            rules.push(rule);
            if !is_accepted(minor, &rules) {
                rules.pop();
            }
        }
        if rules.is_empty() {
            continue;
        }
        let item = item(minor, &rules);
        let ours = format!("ours{minor}, #[logos(crate = ours{minor})]");
        _ = writeln!(
            modules,
            "mod theirs_{seed} {{ differential_older::subject!(logos, {item}); }}"
        );
        _ = writeln!(modules, "mod ours_{seed} {{ differential_older::subject!({ours} {item}); }}");
        let references = Vec::from_iter(rules.iter().map(|rule| &rule.reference));
        _ = writeln!(
            entries,
            "Pair {{ item: {item:?}, rules: &{references:?}, ours: ours_{seed}::first, theirs: theirs_{seed}::first }},"
        );
    }
    format!("{modules} static PAIRS: &[Pair] = &[{entries}];")
}

/// Each pattern may come twice, once with a priority. Which wins shows the default priority.
fn candidates(rng: &mut Rng) -> Vec<Rule> {
    let (mut rules, has_bytes) = (Vec::new(), rng.u8(..5) == 0);
    for _ in 0..rng.usize(1..5) {
        let token = rng.choice(["a", "ab", "a-b", "abc0", "é€", "bé"]).filter(|_| rng.u8(..4) == 0);
        let pattern = token.map_or_else(|| random::plain_pattern(rng, 3), String::from);
        if loops_on_nothing(&regex_syntax::parse(&pattern).expect("a random pattern is valid")) {
            continue;
        }
        let prefix = if has_bytes && pattern.is_ascii() && rng.bool() { "b" } else { "" };
        let ignore = match rng.u8(..6) {
            0 => ", ignore(case)",
            1 if pattern.is_ascii() && !pattern.contains('^') => ", ignore(ascii_case)",
            _ => "",
        };
        let folds = if ignore.is_empty() { "" } else { "i" };
        let reference =
            format!("(?{folds}{}u:{pattern})", if prefix.is_empty() { "" } else { "-" });
        let start =
            format!("{}({prefix}{pattern:?}", if token.is_some() { "token" } else { "regex" });
        let priority = format!(", priority = {}", rng.usize(..8));
        for priority in &["", &priority][..rng.usize(1..3)] {
            let attribute = format!("#[{start}{priority}{ignore})]");
            rules.push(Rule { attribute, reference: reference.clone() });
        }
    }
    rules
}

/// With such a loop, the lexers of logos call themselves until the stack is full.
fn loops_on_nothing(hir: &Hir) -> bool {
    let is_endless = matches!(hir.kind(), HirKind::Repetition(it)
        if it.max.is_none() && it.sub.properties().minimum_len() == Some(0));
    is_endless || hir.kind().subs().iter().any(loops_on_nothing)
}

fn item(minor: u32, rules: &[Rule]) -> String {
    let mut variants = String::from(if minor == 12 { "#[error] Error," } else { "" });
    for (index, rule) in rules.iter().enumerate() {
        _ = write!(variants, " {} R{index},", rule.attribute);
    }
    format!("pub enum Token {{ {variants} }}")
}

/// Asks another process, since on some rules logos overflows its stack or never returns.
fn is_accepted(minor: u32, rules: &[Rule]) -> bool {
    // The derive of logos 0.12 cannot be called, but is that of 0.13 without counted repeats.
    if minor == 12 && rules.iter().any(|rule| rule.attribute.contains('{')) {
        return false;
    }
    let mut command = Command::new(env::current_exe().expect("this program has a path"));
    command.args([minor.to_string(), item(minor.max(13), rules)]);
    command.output().expect("this program runs").status.success()
}

fn derive(minor: &str, item: &str) {
    thread::spawn(|| {
        thread::sleep(Duration::from_secs(2));
        process::exit(1);
    });
    let generate = match minor {
        "12" | "13" => codegen13::generate,
        "14" => codegen14::generate,
        _ => codegen15::generate,
    };
    let code = generate(item.parse().expect("tokens")).to_string();
    process::exit(code.contains("compile_error").into());
}
