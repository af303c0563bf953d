//! `LEXGEN_COPIES=1` makes the build quicker and the figures rougher. `LEXGEN_GRAMMARS=c,json`
//! builds only those lexers, for timing files of their languages.

use std::env;

use bench_sources::rust::Generator::{Lexgen, StandIn, Table};
use bench_sources::{free_text, programs, worst_case};

fn main() {
    let [copies, grammars] = ["LEXGEN_COPIES", "LEXGEN_GRAMMARS"].map(|name| {
        println!("cargo::rerun-if-env-changed={name}");
        env::var(name).ok()
    });
    let of = |grammar| [Lexgen, StandIn, Table].map(|generator| (grammar, generator));
    let mut lexers = ["c", "json", "rust", "sql"].map(of).concat();
    lexers.extend([("javascript", Lexgen), ("groups", Lexgen), (worst_case::GRAMMAR, Lexgen)]);
    lexers.extend(free_text::GRAMMARS.iter().flat_map(|&it| [(it, Lexgen), (it, StandIn)]));
    lexers.retain(|it| grammars.as_ref().is_none_or(|list| list.split(',').any(|g| g == it.0)));
    programs::write(&lexers, copies.map_or(4, |it| it.parse().expect("a number of copies")));
}
