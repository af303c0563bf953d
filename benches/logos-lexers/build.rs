use bench_sources::rust::Generator::Logos;
use bench_sources::{free_text, programs, worst_case};

fn main() {
    let grammars = [&["c", "json", "sql", worst_case::GRAMMAR][..], &free_text::GRAMMARS].concat();
    programs::write(&Vec::from_iter(grammars.into_iter().map(|it| (it, Logos))), 4);
}
