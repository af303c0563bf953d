//! Shows how the time of each engine grows on the input that is worst for longest match.

use std::hint::black_box;
use std::io;
use std::time::Instant;

use bench_sources::worst_case::GRAMMAR;
use bench_timing::median;
use bench_timing::table::{cell, header, row};
use bench_timing::workloads::Workload;

use crate::engines;

const ENGINES: [&str; 4] = ["lexgen", "logos", "re2c", "flex"];
/// A `Race` would take minutes here, since it repeats a short text up to megabytes.
const ROUNDS: usize = 5;

pub fn table() -> io::Result<()> {
    header("Milliseconds", &ENGINES);
    let runs = ENGINES.map(|engine| engines::copies(engine, GRAMMAR, "alone").first().copied());
    for kilobytes in [10, 20, 40] {
        let name = format!("{kilobytes} kB");
        let mut workload = Workload::new(&name, GRAMMAR, ["ab".repeat(kilobytes * 500)]);
        let (mut times, mut sums) = (ENGINES.map(|_| Vec::new()), Vec::new());
        for _ in 0..ROUNDS {
            for (run, times) in runs.iter().zip(&mut times) {
                let Some(run) = run else { continue };
                let start = Instant::now();
                sums.push(run.on(black_box(&mut workload.texts[0])));
                times.push(start.elapsed().as_secs_f64() * 1e3);
            }
        }
        if sums.iter().any(|&sum| sum != sums[0]) {
            return Err(io::Error::other(format!("{name}: the engines give different tokens")));
        }
        row(&name, times.map(|times| cell(median(times), 1)));
    }
    Ok(())
}
