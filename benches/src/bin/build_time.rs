//! Times the builds of small programs with one lexer each, and prints a Markdown table.
//!
//! It takes about ten minutes.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs, io};

use bench_sources::rust::{self, Generator};
use lexgen_benches::median;
use lexgen_model::{Rule, RuleSet};

const ROUNDS: usize = 7;
/// A build that takes longer than this many seconds is not repeated.
const LONG_BUILD: f64 = 30.0;
const MAIN: &str = "fn main() {
    println!(\"{}\", checksum(&std::io::read_to_string(std::io::stdin()).unwrap()));
}";
const NO_LEXER: &str = "fn checksum(source: &str) -> usize { source.len() }";
const CHECK: &[&str] = &["check"];
const RELEASE: &[&str] = &["build", "--release"];

/// A scratch package that depends on one generator.
struct Project {
    generator: Generator,
    directory: PathBuf,
}

impl Project {
    fn new(generator: Generator) -> io::Result<Self> {
        let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
        let dependency = match generator {
            Generator::Logos => "logos = \"=0.16.2\"".to_owned(),
            _ => format!("lexgen-rs = {{ path = {:?} }}", benches.join("..")),
        };
        let directory = benches.join(format!("target/build-time/{generator:?}"));
        fs::create_dir_all(directory.join("src"))?;
        let package = "[workspace]\n[package]\nname = \"subject\"\nedition = \"2024\"\n[profile.release]\nstrip = true";
        fs::write(
            directory.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependency}\n"),
        )?;
        Ok(Self { generator, directory })
    }

    /// The seconds that cargo takes after the source has changed to the lexer of `set`.
    fn time(&self, set: Option<&RuleSet>, arguments: &[&str]) -> io::Result<f64> {
        let lexer = set.map_or(NO_LEXER.into(), |set| rust::module(set, self.generator));
        fs::write(self.directory.join("src/main.rs"), lexer + MAIN)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).arg("--quiet").current_dir(&self.directory);
        cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_TARGET_DIR", "target");
        let start = Instant::now();
        match cargo.status()?.success() {
            true => Ok(start.elapsed().as_secs_f64()),
            false => Err(io::Error::other(format!("cargo failed in {}", self.directory.display()))),
        }
    }

    fn time_from_cold(&self, arguments: &[&str]) -> io::Result<f64> {
        self.time(None, &["fetch"])?;
        self.time(None, &["clean"])?;
        self.time(None, arguments)
    }

    fn kilobytes(&self) -> io::Result<f64> {
        let binary = self
            .directory
            .join("target/release/subject")
            .with_extension(env::consts::EXE_EXTENSION);
        Ok(fs::metadata(binary)?.len() as f64 / 1e3)
    }
}

/// Measures each of two `subjects` in turn, several times, and prints their medians and that of
/// the ratios within a round.
fn row<T>(
    name: &str,
    subjects: &[T; 2],
    measure: impl Fn(&T) -> io::Result<f64>,
) -> io::Result<()> {
    let mut samples = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (subject, samples) in subjects.iter().zip(&mut samples) {
            if samples.last().is_none_or(|&last| last < LONG_BUILD) {
                samples.push(measure(subject)?);
            }
        }
    }
    let ratio = median(samples[0].iter().zip(&samples[1]).map(|(a, b)| a / b).collect());
    let [first, second] = samples.map(median);
    println!("| {name} | {first:.2} | {second:.2} | {ratio:.3} |");
    Ok(())
}

/// An identifier rule and `count` caseless keywords.
fn keywords(count: usize) -> RuleSet {
    let mut rng = fastrand::Rng::with_seed(1);
    let keyword = |index| {
        let letters = String::from_iter((0..rng.usize(3..9)).map(|_| rng.lowercase()));
        let (name, token) = (Some(format!("K{index}")), Some(format!("{letters}{index}")));
        Rule { name, token, ignore_ascii_case: true, ..Rule::default() }
    };
    let ident = Rule {
        name: Some("Ident".into()),
        regex: Some("[A-Za-z][A-Za-z0-9]*".into()),
        ..Rule::default()
    };
    RuleSet {
        rules: (0..count).map(keyword).chain([ident]).collect(),
        skip: vec![" +".into()],
        ..RuleSet::default()
    }
}

fn main() -> io::Result<()> {
    let projects = [Project::new(Generator::Lexgen)?, Project::new(Generator::Logos)?];
    println!("| Build | lexgen | logos | Ratio |\n|---|--:|--:|--:|");
    row("Dependencies from cold, `cargo check` (s)", &projects, |it| it.time_from_cold(CHECK))?;
    row("Dependencies from cold, release (s)", &projects, |it| it.time_from_cold(RELEASE))?;
    let bare_size = projects[0].kilobytes()?;
    projects.iter().try_for_each(|it| it.time(None, CHECK).map(drop))?;
    for set in lexgen_model::grammars() {
        row(&format!("{}, `cargo check` (s)", set.id), &projects, |it| it.time(Some(&set), CHECK))?;
        row(&format!("{}, release (s)", set.id), &projects, |it| it.time(Some(&set), RELEASE))?;
        row(&format!("{}, added to the binary (kB)", set.id), &projects, |it| {
            Ok(it.kilobytes()? - bare_size)
        })?;
    }

    println!("\n| lexgen, caseless keywords | 5,000 | 500 | Ratio |\n|---|--:|--:|--:|");
    let sets = [keywords(5_000), keywords(500)];
    row("`cargo check` (s)", &sets, |set| projects[0].time(Some(set), CHECK))?;
    row("Release (s)", &sets, |set| projects[0].time(Some(set), RELEASE))
}
