//! `LEXGEN_COPIES=1` makes the build quicker and the figures rougher.

use std::env;

use bench_sources::programs;
use bench_sources::rust::Generator::{Lexgen, StandIn, Table};

fn main() {
    println!("cargo::rerun-if-env-changed=LEXGEN_COPIES");
    let copies = env::var("LEXGEN_COPIES").map_or(4, |it| it.parse().expect("a number of copies"));
    let of = |grammar| [Lexgen, StandIn, Table].map(|generator| (grammar, generator));
    let lexers = ["c", "json", "rust", "sql"].map(of).concat();
    programs::write(&[&lexers[..], &[("javascript", Lexgen)]].concat(), copies);
}
