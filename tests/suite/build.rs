//! Writes an enum for each rule set, back end and keyword strategy.
//!
//! `LEXGEN_SEEDS=first..end` chooses the random rule sets.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use lexgen_model::{RuleSet, random, random_language};

const CONFIGURATIONS: [(&str, &str); 4] =
    [("direct", "states"), ("direct", "hash"), ("table", "states"), ("table", "hash")];

fn main() {
    println!("cargo::rerun-if-env-changed=LEXGEN_SEEDS");
    // A run with seeds of its own is about those alone.
    let is_wanted =
        |case: &RuleSet| case.never_wins.is_empty() && env::var_os("LEXGEN_SEEDS").is_none();
    let cases = lexgen_model::cases().into_iter().filter(is_wanted);
    let random = random::seeds(0..60).filter_map(|seed| repair(random::rule_set(seed)));
    let languages =
        random::seeds(0..60).step_by(4).map(random_language::rule_set).filter_map(repair);
    let escapes =
        format!("#[derive(lexgen::Lexer)]\n#[allow(missing_docs)]{}\n", lexgen_model::ESCAPES);
    let code = escapes
        + &subjects("CASES", cases)
        + &subjects("RANDOM", random)
        + &subjects("LANGUAGES", languages);
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(directory.join("subjects.rs"), code).expect("the build directory is writable");
}

/// `set` without the rules that the derive refuses, if that makes it acceptable.
fn repair(mut set: RuleSet) -> Option<RuleSet> {
    let candidates = std::mem::take(&mut set.rules);
    let errors = |set: &RuleSet| {
        let input = syn::parse_str(&set.to_enum("Token", &[])).expect("the enum is valid Rust");
        let errors = lexgen_core::compile(&input).1.err().unwrap_or_default();
        Vec::from_iter(errors.iter().map(|it| it.error.to_string()))
    };
    for rule in candidates {
        set.rules.push(rule);
        if errors(&set).iter().any(|error| !error.contains("has no rules")) {
            set.rules.pop();
        }
    }
    errors(&set).is_empty().then_some(set)
}

/// A static list of `Subject`s called `name`, and their enums.
fn subjects(name: &str, sets: impl Iterator<Item = RuleSet>) -> String {
    let (mut enums, mut entries) = (String::new(), String::new());
    for (index, set) in sets.enumerate() {
        let mut builds = String::new();
        // Buffers are slow to compile, so the configurations take turns, and only random rules get any.
        let for_buffers = CONFIGURATIONS[index % CONFIGURATIONS.len()];
        let is_wanted = |it: &(&str, &str)| name != "LANGUAGES" || *it == for_buffers;
        for (backend, keywords) in CONFIGURATIONS.into_iter().filter(is_wanted) {
            let module = format!("{}_{index}_{backend}_{keywords}", name.to_lowercase());
            let options = format!("backend = {backend:?}, keywords = {keywords:?}");
            let item = set.to_enum("Token", &[&options]);
            let (flag, all) = match set.flags.is_empty() {
                true => ("lexgen::NoFlag", "[]"),
                false => ("TokenFlag", "TokenFlag::ALL"),
            };
            let flags =
                format!("impl crate::Flags<{flag}> for Token {{ const ALL: &[{flag}] = &{all}; }}");
            _ = writeln!(
                enums,
                "mod {module} {{\n#[derive(lexgen::Lexer, Clone, Debug, PartialEq)]\n{item}{flags}\n}}"
            );
            _ = write!(builds, "Build::of::<{module}::Token, _>({options:?}), ");
        }
        let json = serde_json::to_string(&set).expect("a rule set is JSON");
        let (prefix, (backend, keywords)) = (name.to_lowercase(), for_buffers);
        let buffers = match name {
            "CASES" => "None".into(),
            _ => format!(
                "Some(buffers::Lexer::with_flags::<{prefix}_{index}_{backend}_{keywords}::Token, _, _>())"
            ),
        };
        _ = writeln!(
            entries,
            "Subject {{ json: {json:?}, builds: &[{builds}], buffers: {buffers} }},"
        );
    }
    format!(
        "{enums}/// Built from the rule sets of this name.\npub static {name}: &[Subject] = &[\n{entries}];\n"
    )
}
