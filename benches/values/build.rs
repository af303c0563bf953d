use bench_sources::programs;
use bench_sources::rust::Generator::{Lexgen, Logos};

fn main() {
    let lexers =
        [("strings", Lexgen), ("strings", Logos), ("integers", Lexgen), ("integers", Logos)];
    let lexers = [&lexers[..], &[("sql", Lexgen), ("lua", Lexgen)]].concat();
    let others =
        ["plain_loop", "extend", "peekable", "advance", "collect", "cursor", "parallel", "twice"];
    programs::write_some(&lexers, 4, |_, program| !others.contains(&program));
}
