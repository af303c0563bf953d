//! Writes the programs for each version, grammar and engine.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use bench_sources::{free_text, programs, rust};

fn main() {
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let languages = lexgen_model::grammars().into_iter().filter(|set| set.id != "rust");
    let five = ["plain_loop", "extend", "peekable", "advance", "collect"];
    let mut sets = Vec::from_iter(languages.map(|set| (set, programs::PROGRAMS, &five[..])));
    let others = free_text::GRAMMARS.into_iter().filter_map(free_text::grammar);
    sets.extend(others.map(|set| (set, free_text::CODE, &free_text::PROGRAMS[..])));

    for minor in 12..=15 {
        let (mut code, mut entries) = (String::new(), String::new());
        for (set, callers, functions) in &sets {
            let [ours, theirs] = [format!("ours{minor}"), "logos".into()].map(|library| {
                let name = format!("{}_{library}", set.id);
                let lexer = rust::older_lexer(set, minor, &library);
                let module = [&lexer, programs::PLAIN_LOOP, callers].concat();
                let lints = "#[allow(dead_code, unused_macros, clippy::all)]";
                _ = writeln!(code, "{lints} mod {name} {{ {module} }}");
                name
            });
            for function in *functions {
                let (grammar, pair) =
                    (&set.id, format!("{theirs}::{function}, {ours}::{function}"));
                _ = writeln!(entries, "({grammar:?}, {function:?}, {pair}),");
            }
        }
        code += &format!("static PAIRS: &[bench_older::Pair] = &[{entries}];");
        fs::write(directory.join(format!("lexers{minor}.rs")), code)
            .expect("the directory is writable");
    }
}
