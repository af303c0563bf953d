//! Runs every benchmark, and writes the tables into docs/performance.md and README.md.
//!
//! The output of each benchmark is saved in `target/report`. With `--resume`, a benchmark whose
//! output is already there is not run again.

mod benchmarks;
mod page;
mod summary;
mod table;

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

use self::page::Page;

/// The root of the repository.
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const PERFORMANCE: &str = "docs/performance.md";
const README: &str = "README.md";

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
    let root = Path::new(ROOT);
    let saved = root.join("benches/target/report");
    match Vec::from_iter(env::args().skip(1)).as_slice() {
        [] if saved.exists() => fs::remove_dir_all(&saved)?,
        [] => {}
        [option] if option == "--resume" => {}
        _ => return Err(io::Error::other("the only option is --resume")),
    }
    let blocks = benchmarks::run_all(root, &saved)?;

    let (mut performance, mut readme) = (read(PERFORMANCE)?, read(README)?);
    blocks.iter().try_for_each(|(name, block)| performance.replace(name, block))?;
    summary::write(&mut performance, &mut readme)?;
    fs::write(root.join(PERFORMANCE), performance.text())?;
    fs::write(root.join(README), readme.text())
}

fn read(path: &str) -> io::Result<Page> {
    fs::read_to_string(Path::new(ROOT).join(path)).map(Page::new)
}

#[test]
fn the_summaries_in_the_docs_follow_from_the_tables() -> io::Result<()> {
    let (mut performance, mut readme) = (read(PERFORMANCE)?, read(README)?);
    summary::write(&mut performance, &mut readme)?;
    assert_eq!(performance.text(), read(PERFORMANCE)?.text());
    assert_eq!(readme.text(), read(README)?.text());
    Ok(())
}
