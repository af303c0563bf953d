//! Writes each random rule set as an enum for both crates, with the rules that logos accepts.
//!
//! `LEXGEN_SEEDS=first..end` chooses the rule sets.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use fastrand::Rng;
use lexgen_model::{Rule, random};

fn main() {
    println!("cargo::rerun-if-env-changed=LEXGEN_SEEDS");
    let (mut modules, mut entries) = (String::new(), String::new());
    for seed in random::seeds(0..300) {
        let (set, mut rng) = (random::rule_set(seed), Rng::with_seed(seed));
        let (mut options, mut variants) =
            (format!("#[logos(utf8 = {})]", !set.bytes), String::new());
        for rule in set.ordered_rules() {
            let (mut new_options, mut new_variants) = (options.clone(), variants.clone());
            let arguments = arguments(&rule, &mut rng);
            _ = match (&rule.name, &rule.token) {
                (Some(name), Some(_)) => write!(new_variants, "#[token({arguments})] {name},"),
                (Some(name), None) => write!(new_variants, "#[regex({arguments})] {name},"),
                (None, _) => write!(new_options, "#[logos(skip({arguments}))]"),
            };
            let item = format!("{new_options} enum Token {{ {new_variants} }}");
            if !logos_codegen::generate(item.parse().expect("tokens"))
                .to_string()
                .contains("compile_error")
            {
                (options, variants) = (new_options, new_variants);
            }
        }
        let item = format!("{options} pub enum Token {{ {variants} }}");
        let source = if set.bytes { "bytes" } else { "text" };
        _ = writeln!(
            modules,
            "mod ours_{seed} {{ subject!(lexgen_logos, {source}, #[logos(crate = lexgen_logos)] {item}); }}"
        );
        _ = writeln!(modules, "mod theirs_{seed} {{ subject!(logos, {source}, {item}); }}");
        _ = writeln!(
            entries,
            "Pair {{ seed: {seed}, item: {item:?}, ours: ours_{seed}::lex, theirs: theirs_{seed}::lex }},"
        );
    }
    let path = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join("pairs.rs");
    fs::write(path, format!("{modules} pub static PAIRS: &[Pair] = &[{entries}];"))
        .expect("the build directory is writable");
}

fn arguments(rule: &Rule, rng: &mut Rng) -> String {
    let mut arguments =
        format!("{:?}, allow_greedy = true", rule.token.clone().unwrap_or_else(|| rule.pattern()));
    if rng.u8(..3) == 0 {
        _ = write!(arguments, ", priority = {}", rng.usize(..9));
    }
    // On a skip, logos drops this flag and we do not.
    if (rule.ignore_case || rule.ignore_ascii_case) && rule.name.is_some() {
        arguments += ", ignore(case)";
    }
    arguments
}
