//! Times `unescape`, `radix`, flags and the Lua example, and prints Markdown tables.

use std::io;

use bench_timing::median;
use bench_timing::race::{Race, Run};
use bench_timing::table::{cell, header, row};
use bench_timing::workloads::{self, Packages, Workload};

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

fn main() -> io::Result<()> {
    let packages = Packages::fetch()?;
    let mut files = workloads::files(&packages)?;
    let mut made = workloads::for_values(&files, &packages)?;
    let all = made.iter_mut().chain(files.iter_mut().filter(|file| file.grammar == "sql"));
    let mut all = Vec::from_iter(all);

    header("`unescape`", &["MB/s", "÷ logos, regex and `memchr`", "÷ logos, all in a callback"]);
    for file in all.iter_mut().filter(|file| file.grammar == "strings") {
        compare(file, &[("lexgen", "strings"), ("logos", "strings"), ("logos", "by_hand")])?;
    }
    header("A `serde_json::Value`", &["MB/s", "÷ `serde_json`"]);
    for file in all.iter_mut().filter(|file| file.grammar == "strings") {
        compare(file, &[("lexgen", "tree"), ("lexgen", "by_serde")])?;
    }
    header("`radix`", &["MB/s", "÷ logos"]);
    for file in all.iter_mut().filter(|file| file.grammar == "integers") {
        compare(file, &[("lexgen", "integers"), ("logos", "integers")])?;
    }
    header("Half of the keywords behind flags", &["MB/s", "÷ none"]);
    for file in all.iter_mut().filter(|file| file.grammar == "sql") {
        compare(file, &[("lexgen", "flags"), ("lexgen", "alone")])?;
    }
    header("Lua", &["MB", "A scan, MB/s", "A buffer, MB/s", "Keystroke, µs"]);
    for file in all.iter_mut().filter(|file| file.grammar == "lua") {
        let [scan, buffer] = ["alone", "buffer"].map(|it| race(file, &[("lexgen", it)]));
        let keystroke = copies("lexgen", "lua", "keystroke").into_iter();
        let micros = median(keystroke.map(|it| it.on(&mut file.texts[0]) as f64 / 1e3).collect());
        let speeds = [scan?, buffer?].map(|it| cell(it.speed(0), 0));
        let size = cell(Some(file.bytes() as f64 / 1e6), 1);
        row(&file.name, [size].into_iter().chain(speeds).chain([cell(micros, 1)]));
    }
    Ok(())
}

/// Prints the speed of the first entrant, and its ratio to each of the others.
fn compare(file: &mut Workload, entrants: &[(&str, &str)]) -> io::Result<()> {
    let race = race(file, entrants)?;
    let ratios = (1..entrants.len()).map(|peer| cell(race.ratio(0, peer), 2));
    row(&file.name, [cell(race.speed(0), 0)].into_iter().chain(ratios));
    Ok(())
}

fn race(file: &mut Workload, entrants: &[(&str, &str)]) -> io::Result<Race> {
    let entrants = entrants.iter().map(|&(engine, program)| {
        (format!("{program} of {engine}"), copies(engine, file.grammar, program))
    });
    let entrants = Vec::from_iter(entrants);
    Race::run(file, &entrants)
}

fn copies(engine: &str, grammar: &str, program: &str) -> Vec<Run> {
    let wanted = PROGRAMS.iter().filter(|it| (it.0, it.1, it.2) == (engine, grammar, program));
    wanted.map(|it| Run::Rust(it.3)).collect()
}
