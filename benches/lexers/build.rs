use bench_sources::rust::{Generator, write_modules};

fn main() {
    let generators = [
        ("", Generator::Lexgen),
        ("_table", Generator::LexgenTable),
        ("_stand_in", Generator::StandIn),
    ];
    let of = |grammar| {
        generators.map(|(suffix, generator)| (format!("{grammar}{suffix}"), grammar, generator))
    };
    let modules = ["c", "json", "rust", "sql"].map(of).concat();
    write_modules(&Vec::from_iter(modules.iter().map(|it| (it.0.as_str(), it.1, it.2))));
}
