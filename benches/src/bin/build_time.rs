//! Times the builds of small programs with one lexer each, and prints a Markdown table.
//!
//! A run takes several minutes.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs, io};

use bench_sources::programs::PLAIN_LOOP;
use bench_sources::rust::{self, Generator};
use bench_timing::median;
use lexgen_model::{Rule, RuleSet};

const ROUNDS: usize = 3;
/// A build that takes longer than this many seconds is not repeated.
const LONG_BUILD: f64 = 30.0;
const MAIN: &str = "fn main() {
    println!(\"{}\", plain_loop(&std::io::read_to_string(std::io::stdin()).unwrap()));
}";
const NO_LEXER: &str = "fn plain_loop(source: &str) -> usize { source.len() }";
const CHECK: &[&str] = &["check"];
const RELEASE: &[&str] = &["build", "--release"];

/// A scratch package that depends on one generator.
struct Project {
    generator: Generator,
    /// Whether its lexer comes from `lexgen generate`.
    is_generated: bool,
    directory: PathBuf,
}

impl Project {
    fn new(generator: Generator, is_generated: bool) -> io::Result<Self> {
        let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
        let dependency = match generator {
            Generator::Logos => "logos = \"=0.16.2\"".to_owned(),
            _ if is_generated => format!(
                "lexgen = {{ package = 'lexgen-runtime', path = {:?} }}",
                benches.join("../lexgen-runtime")
            ),
            _ => format!("lexgen-rs = {{ path = {:?} }}", benches.join("..")),
        };
        let directory = benches.join(format!("target/build-time/{generator:?}-{is_generated}"));
        fs::create_dir_all(directory.join("src"))?;
        let package = "[workspace]\n[package]\nname = \"subject\"\nedition = \"2024\"\n[profile.release]\nstrip = true";
        fs::write(
            directory.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependency}\n"),
        )?;
        Ok(Self { generator, is_generated, directory })
    }

    /// The seconds that cargo takes after the source has changed to the lexer of `set`.
    fn time(&self, set: Option<&RuleSet>, arguments: &[&str]) -> io::Result<f64> {
        let program = set.map(|set| rust::lexer(set, self.generator) + PLAIN_LOOP);
        self.time_program(program.as_deref().unwrap_or(NO_LEXER), arguments)
    }

    /// The seconds of a release build of a parser with this many calls of `next()`.
    fn time_parser(&self, set: &RuleSet, calls: usize) -> io::Result<f64> {
        self.time_program(&(rust::lexer(set, self.generator) + &parser(set, calls)), RELEASE)
    }

    fn time_program(&self, program: &str, arguments: &[&str]) -> io::Result<f64> {
        let main = format!("#![allow(unused)]\n{program}{MAIN}");
        fs::write(self.directory.join("src/main.rs"), main)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).arg("--quiet").current_dir(&self.directory);
        cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_TARGET_DIR", "target");
        let start = Instant::now();
        match cargo.status()?.success() {
            true => Ok(start.elapsed().as_secs_f64()),
            false => Err(io::Error::other(format!("cargo failed in {}", self.directory.display()))),
        }
    }

    /// The seconds of a first build of a program with the lexer of `set`.
    fn time_first_build(&self, set: &RuleSet, arguments: &[&str]) -> io::Result<f64> {
        self.time(None, &["fetch"])?;
        self.time(None, &["clean"])?;
        let program = rust::lexer(set, self.generator) + PLAIN_LOOP;
        if !self.is_generated {
            return self.time_program(&program, arguments);
        }
        let rules = self.directory.join("rules.rs");
        // The command knows the derive only by its own name.
        fs::write(&rules, program.replace("derive(Derive", "derive(lexgen::Lexer"))?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "-p", "lexgen-cli", "--", "generate"]).arg(rules);
        let code = cargo.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).output()?.stdout;
        self.time_program(&String::from_utf8_lossy(&code), arguments)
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
    let ratios = samples[0].iter().zip(&samples[1]).map(|(a, b)| a / b).collect();
    let [first, second] = samples;
    let [first, second, ratio] = [first, second, ratios].map(|it| median(it).unwrap_or(f64::NAN));
    println!("| {name} | {first:.2} | {second:.2} | {ratio:.3} |");
    Ok(())
}

/// Rules that call each other. Each takes five tokens, and tells an error from a token.
fn parser(set: &RuleSet, calls: usize) -> String {
    let count = calls / 5;
    let rule = |index: usize| {
        let steps = (5 * index..5 * index + 5).map(|call| {
            let expected = set.rules[call % set.rules.len()].name.as_deref().unwrap_or_default();
            format!(
                "match lexer.next()? {{
    Ok(Token::{expected}) => sum += lexer.span().len(),
    Ok(_) => sum ^= rule_{}(lexer)?,
    Err(_) => return None,
}}\n",
                (7 * call + 1) % count
            )
        });
        let steps = String::from_iter(steps);
        format!(
            "fn rule_{index}(lexer: &mut Scanner<'_>) -> Option<usize> {{ let mut sum = 0; {steps} Some(sum) }}\n"
        )
    };
    String::from_iter((0..count).map(rule))
        + "fn plain_loop(source: &str) -> usize { rule_0(&mut lexer(source)).unwrap_or(0) }"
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
    println!("| Build | lexgen | logos | lexgen ÷ logos |\n|---|--:|--:|--:|");
    let projects = [Project::new(Generator::Lexgen, true)?, Project::new(Generator::Logos, false)?];
    for set in lexgen_model::grammars().iter().filter(|set| set.id == "json") {
        for (profile, arguments) in [("debug", &["build"][..]), ("release", RELEASE)] {
            let name = format!("json from cold, with `lexgen generate`, {profile} (s)");
            row(&name, &projects, |it| it.time_first_build(set, arguments))?;
        }
    }

    let projects =
        [Project::new(Generator::Lexgen, false)?, Project::new(Generator::Logos, false)?];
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

    for set in lexgen_model::grammars().iter().filter(|set| set.id != "rust") {
        let name = format!("{}, with 200 calls of `next()`", set.id);
        row(&format!("{name}: release (s)"), &projects, |it| it.time_parser(set, 200))?;
        let kilobytes =
            |it: &Project, calls| it.time_parser(set, calls).and_then(|_| it.kilobytes());
        let [ours, theirs] = [&projects[0], &projects[1]]
            .map(|it| io::Result::Ok((kilobytes(it, 200)? - kilobytes(it, 20)?) * 1e3 / 180.0));
        let (ours, theirs) = (ours?, theirs?);
        println!("| {name}: bytes for each | {ours:.0} | {theirs:.0} | {:.3} |", ours / theirs);
    }

    println!(
        "\n| A lexer with caseless keywords | 5,000 keywords | 500 keywords | Ratio |\n|---|--:|--:|--:|"
    );
    let sets = [keywords(5_000), keywords(500)];
    row("`cargo check` (s)", &sets, |set| projects[0].time(Some(set), CHECK))?;
    row("Release (s)", &sets, |set| projects[0].time(Some(set), RELEASE))
}
