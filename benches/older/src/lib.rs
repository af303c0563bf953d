//! Each version has a binary of its own, since its derive needs the name `logos`.

use std::io;

use bench_timing::geometric_mean;
use bench_timing::race::{Race, Run};
use bench_timing::table::{cell, header, row};
use bench_timing::workloads::{self, Packages, Workload};

/// A grammar, the name of a program, and that program on logos and on our package.
pub type Pair = (&'static str, &'static str, Program, Program);
type Program = fn(&'static str) -> u64;

/// Prints how many times as fast as logos we are in each program, on each file.
pub fn race(pairs: &[Pair]) -> io::Result<()> {
    let files = workloads::files(&Packages::fetch()?)?;
    table(pairs, workloads::free_text(&files), &["find", "replace"])?;
    table(pairs, files, &["plain_loop", "extend", "peekable", "advance", "collect"])
}

fn table(pairs: &[Pair], mut files: Vec<Workload>, programs: &[&str]) -> io::Result<()> {
    header("÷ logos", programs);
    files.retain(|file| pairs.iter().any(|pair| pair.0 == file.grammar));
    let mut all = Vec::new();
    for mut file in files {
        let (grammar, mut ratios) = (file.grammar, Vec::new());
        for &(_, program, theirs, ours) in pairs.iter().filter(|pair| pair.0 == grammar) {
            let entrants = [theirs, ours].map(|run| (program.into(), vec![Run::Rust(run)]));
            ratios.extend(Race::run(&mut file, &entrants)?.ratio(1, 0));
        }
        row(&file.name, ratios.iter().map(|&ratio| cell(Some(ratio), 2)));
        all.extend(ratios);
    }
    let worst = all.iter().copied().fold(f64::NAN, f64::min);
    println!("\nGeometric mean {:.2}, worst {worst:.2}", geometric_mean(all));
    Ok(())
}
