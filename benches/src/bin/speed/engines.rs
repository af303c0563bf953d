//! The lexers under test, and the programs around them.

use std::io;

use bench_timing::race::{Race, Run};
use bench_timing::workloads::Workload;

/// Each of `entrants` is an engine and a program.
pub fn race(workload: &mut Workload, entrants: &[(&str, &str)]) -> io::Result<Race> {
    let entrant = |&(engine, program): &(&str, &str)| {
        (format!("{program} of {engine}"), copies(engine, workload.grammar, program))
    };
    let entrants = Vec::from_iter(entrants.iter().map(entrant));
    Race::run(workload, &entrants)
}

/// The peers that were not installed when this was built.
pub fn missing() -> Vec<&'static str> {
    let peers = [("re2c", cfg!(re2c)), ("flex", cfg!(flex))];
    peers.into_iter().filter(|(_, installed)| !installed).map(|(name, _)| name).collect()
}

/// The copies of `program` on the lexer that `engine` makes of `grammar`.
pub fn copies(engine: &str, grammar: &str, program: &str) -> Vec<Run> {
    macro_rules! c {
        ($($tool:ident: $grammar:literal => $function:ident),*) => {$(
            #[cfg($tool)]
            if (engine, grammar, program) == (stringify!($tool), $grammar, "alone") {
                unsafe extern "C" {
                    fn $function(text: *mut u8, len: usize) -> u64;
                }
                return vec![Run::C($function)];
            }
        )*};
    }
    c!(re2c: "c" => re2c_c, re2c: "json" => re2c_json, re2c: "worst_case" => re2c_worst_case);
    c!(flex: "c" => flex_c, flex: "json" => flex_json, flex: "worst_case" => flex_worst_case);
    let all = [bench_lexers::PROGRAMS, bench_logos_lexers::PROGRAMS, bench_logos_unicode::PROGRAMS];
    let wanted =
        all.into_iter().flatten().filter(|it| (it.0, it.1, it.2) == (engine, grammar, program));
    wanted.map(|it| Run::Rust(it.3)).collect()
}
