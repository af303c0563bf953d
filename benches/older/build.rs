//! Writes the five programs for each version, grammar and engine.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use bench_sources::{programs, rust};

fn main() {
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut sets = lexgen_model::grammars();
    sets.retain(|set| ["c", "json", "sql"].contains(&set.id.as_str()));
    for minor in 12..=15 {
        let (mut code, mut entries) = (String::new(), String::new());
        for set in &sets {
            let [ours, theirs] = [format!("ours{minor}"), "logos".into()].map(|library| {
                let (name, lexer) =
                    (format!("{}_{library}", set.id), rust::older_lexer(set, minor, &library));
                let module = [&lexer, programs::PLAIN_LOOP, programs::PROGRAMS].concat();
                _ = writeln!(code, "#[allow(dead_code, clippy::all)] mod {name} {{ {module} }}");
                let functions = ["plain_loop", "extend", "peekable", "advance", "collect"];
                format!(
                    "[{}]",
                    functions.map(|it| format!("{name}::{it} as bench_older::Program")).join(", ")
                )
            });
            _ = writeln!(
                entries,
                "bench_older::Pair {{ grammar: {:?}, ours: {ours}, theirs: {theirs} }},",
                set.id
            );
        }
        code += &format!("static PAIRS: &[bench_older::Pair] = &[{entries}];");
        fs::write(directory.join(format!("lexers{minor}.rs")), code)
            .expect("the directory is writable");
    }
}
