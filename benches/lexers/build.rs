use bench_sources::rust::{Generator, write_modules};

fn main() {
    write_modules(&[
        ("c", "c", Generator::Lexgen),
        ("c_table", "c", Generator::LexgenTable),
        ("json", "json", Generator::Lexgen),
        ("json_table", "json", Generator::LexgenTable),
        ("rust", "rust", Generator::Lexgen),
        ("rust_table", "rust", Generator::LexgenTable),
        ("sql", "sql", Generator::Lexgen),
        ("sql_table", "sql", Generator::LexgenTable),
    ]);
}
