use bench_sources::rust::{Generator, write_modules};

fn main() {
    write_modules(&[("rust", "rust", Generator::Logos)]);
}
