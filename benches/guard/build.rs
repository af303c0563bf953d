//! Writes one copy of each program that is counted, and notes the compiler.

use std::env;
use std::process::Command;

use bench_sources::rust::Generator::{Lexgen, StandIn, Table};
use bench_sources::{free_text, programs};

/// These programs use threads, a clock or another library, or need a whole file.
const UNCOUNTED: [&str; 8] = [
    "parallel",
    "twice",
    "keystroke",
    "with_regex",
    "validated_loop",
    "json_parser",
    "tree",
    "by_serde",
];

fn main() {
    let grammars =
        ["c", "groups", "integers", "javascript", "json", "lua", "rust", "sql", "strings"];
    let mut lexers = Vec::from(grammars.map(|it| (it, Lexgen)));
    lexers.extend([("c", Table), ("json", StandIn)]);
    lexers.extend(free_text::GRAMMARS.iter().flat_map(|&it| [(it, Lexgen), (it, StandIn)]));
    // The stand-in shares all but its driver, so two shapes of items are enough for it.
    programs::write_some(&lexers, 1, |generator, program| {
        let is_shape = program.ends_with("too") || program.ends_with("errors");
        !UNCOUNTED.contains(&program) && (generator != StandIn || !is_shape)
    });

    let variable = |name| env::var(name).expect("cargo sets it");
    let version = Command::new(variable("RUSTC")).arg("--version").output().expect("rustc runs");
    let version = String::from_utf8_lossy(&version.stdout);
    println!("cargo::rustc-env=COMPILER={} for {}", version.trim(), variable("TARGET"));
    println!("cargo::rerun-if-changed=build.rs");
}
