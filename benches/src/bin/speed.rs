//! Times every engine on every workload, in interleaved rounds, and prints a Markdown table.
//!
//! Arguments name further files to time.

use std::hint::black_box;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;
use std::{array, env, io};

use lexgen_benches::engines::{self, NAMES, Run};
use lexgen_benches::median;
use lexgen_benches::workloads::{self, Packages, Task, Workload};

const ROUNDS: usize = 32;
/// A sample repeats its workload until it has read this many bytes.
const SAMPLE_BYTES: usize = 4 << 20;
const STAND_IN: usize = 1;
const LOGOS: usize = 3;
const RE2C: usize = 4;
/// The engines that the table divides lexgen's speed by.
const DIVISORS: [usize; 3] = [LOGOS, RE2C, STAND_IN];

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> io::Result<()> {
    let read = |path: PathBuf| {
        Workload::of_file(&path)
            .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
    };
    let own =
        env::args_os().skip(1).map(PathBuf::from).map(read).collect::<io::Result<Vec<_>>>()?;
    let files = workloads::files(&Packages::fetch()?)?;
    let others = workloads::others(&files);
    let extras = [scaling(&files), streaming(&files)];

    for peer in engines::missing() {
        println!("{peer} is not installed, so it is left out.");
    }
    println!(
        "| Input | {} | {} |\n|---|{}",
        NAMES.join(" | "),
        DIVISORS.map(|engine| format!("÷ {}", NAMES[engine])).join(" | "),
        "--:|".repeat(NAMES.len() + DIVISORS.len())
    );
    let file_count = files.len();
    let rows = files.into_iter().chain(others).map(measure).collect::<io::Result<Vec<_>>>()?;
    own.into_iter().try_for_each(|workload| measure(workload).map(drop))?;
    println!("\nMB/s and ratios are medians of {ROUNDS} rounds.");
    for (engine, count) in [(LOGOS, file_count), (STAND_IN, rows.len())] {
        let logarithms = rows[..count].iter().filter_map(|row| row[engine]).map(f64::ln);
        let (name, mean) = (NAMES[engine], (logarithms.sum::<f64>() / count as f64).exp());
        println!("lexgen ÷ {name}, geometric mean over the first {count} rows: {mean:.2}");
    }
    extras.iter().for_each(|line| println!("{line}"));
    Ok(())
}

/// The median of how many times longer `second` takes than `first`.
fn slowdown(first: impl Fn() -> u64, second: impl Fn() -> u64) -> f64 {
    let seconds = |run: &dyn Fn() -> u64| {
        let start = Instant::now();
        black_box(run());
        start.elapsed().as_secs_f64()
    };
    median((0..ROUNDS).map(|_| 1.0 / seconds(&first) * seconds(&second)).collect())
}

fn scaling(files: &[Workload]) -> String {
    let ratios = files.iter().filter(|file| file.task == Task::C).map(|file| {
        let (once, lex) = (file.texts[0].as_str(), bench_lexers::first::c::checksum);
        let tenfold = once.repeat(10);
        format!("{} {:.1}", file.name, slowdown(|| lex(once), || lex(&tenfold)))
    });
    format!("Time for ten times the input: {}", Vec::from_iter(ratios).join(", "))
}

fn streaming(files: &[Workload]) -> String {
    use bench_lexers::first::json_stream::{count_in_memory, count_streamed};
    let ratios = files.iter().filter(|file| file.task == Task::Json).map(|file| {
        let bytes = file.texts[0].as_str().repeat(16).into_bytes();
        assert_eq!(count_streamed(&bytes), count_in_memory(&bytes));
        format!(
            "{} {:.2}",
            file.name,
            slowdown(|| count_streamed(&bytes), || count_in_memory(&bytes))
        )
    });
    format!("Speed of a stream ÷ in memory: {}", Vec::from_iter(ratios).join(", "))
}

/// Prints one row, and returns lexgen's ratio to each engine that ran.
fn measure(mut workload: Workload) -> io::Result<[Option<f64>; NAMES.len()]> {
    let (task, bytes) = (workload.task, workload.bytes());
    let mut pass = |run: Run| {
        workload
            .texts
            .iter_mut()
            .fold(0, |sum: u64, text| sum.rotate_left(7) ^ run(black_box(text)))
    };

    let sums = engines::engines(task, 0).map(|run| run.map(&mut pass));
    // The peers in C report an error byte by byte, so they may differ on a faulty input.
    let differs = |engine: usize| sums[engine].is_some_and(|sum| Some(sum) != sums[0]);
    if let Some(engine) = (0..=LOGOS).find(|&engine| differs(engine)) {
        let message =
            format!("{}: {} gives other tokens than lexgen", workload.name, NAMES[engine]);
        return Err(io::Error::other(message));
    }

    let passes = SAMPLE_BYTES.div_ceil(bytes.max(1 << 10));
    let mut speeds: [Vec<f64>; NAMES.len()] = Default::default();
    for round in 0..ROUNDS {
        let engines = engines::engines(task, round);
        for (run, speeds) in
            engines.iter().zip(&mut speeds).filter_map(|(run, speeds)| Some(((*run)?, speeds)))
        {
            let mut sample = || (0..passes).for_each(|_| _ = black_box(pass(run)));
            // The peers in C read a copy, so else the engine after them would find a cold cache.
            sample();
            let start = Instant::now();
            sample();
            speeds.push((passes * bytes) as f64 / start.elapsed().as_secs_f64() / 1e6);
        }
    }

    let ratio = |peer: usize| {
        let ratios: Vec<f64> =
            speeds[0].iter().zip(&speeds[peer]).map(|(ours, theirs)| ours / theirs).collect();
        (!ratios.is_empty()).then(|| median(ratios))
    };
    let speed = |engine: usize| match speeds[engine].clone() {
        speeds if speeds.is_empty() => String::new(),
        speeds => {
            format!("{:.0}{}", median(speeds), if differs(engine) { " (other tokens)" } else { "" })
        }
    };
    let ratios = DIVISORS.map(|peer| ratio(peer).map_or(String::new(), |it| format!("{it:.2}")));
    let cells = Vec::from_iter((0..NAMES.len()).map(speed).chain(ratios));
    println!("| {} | {} |", workload.name, cells.join(" | "));
    Ok(array::from_fn(ratio))
}
