use bench_sources::rust::{Generator, write_modules};

fn main() {
    write_modules(&[
        ("c", "c", Generator::Logos),
        ("json", "json", Generator::Logos),
        ("sql", "sql", Generator::Logos),
    ]);
}
