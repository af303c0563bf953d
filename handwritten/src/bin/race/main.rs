//! Races the example lexers against hand-written ones, and prints a Markdown table.
//!
//! An argument names one language to run alone.

#[path = "../../../../examples/languages/javascript.rs"]
mod javascript;
mod ours;
mod peers;
mod sum;

use std::{env, io};

use bench_timing::race::{Race, Run};
use bench_timing::table::{cell, header, row};
use bench_timing::workloads::{self, Packages, Workload};
use lexgen::Lexer;

type Program = fn(&str) -> u64;

/// The parts of Python's library that are read.
const MODULES: &str = "asyncio email http importlib json logging multiprocessing urllib xml";

fn main() -> io::Result<()> {
    let packages = Packages::of(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"))?;
    let files = workloads::files(&Packages::fetch()?)?;
    let file = |grammar| {
        let found = files.iter().find(|it| it.grammar == grammar).map(|it| it.texts[0].as_str());
        found.ok_or_else(|| io::Error::other(format!("there is no file of {grammar}")))
    };
    let module = |name| packages.read("rustpython-pylib", &format!("Lib/{name}"), ".py");
    let python = MODULES.split(' ').map(module).collect::<io::Result<String>>()?;
    let manifests = packages.names().map(|name| packages.read(name, "", ".toml"));
    let locks = packages.names().map(|name| packages.read(name, "", "Cargo.lock"));
    let races: [(_, _, _, [Program; 2]); 5] = [
        (
            "toml",
            "`toml_parser`, on manifests",
            manifests.collect::<io::Result<String>>()?,
            [ours::toml, peers::toml],
        ),
        (
            "toml",
            "`toml_parser`, on lock files",
            locks.collect::<io::Result<String>>()?,
            [ours::toml, peers::toml],
        ),
        ("rust", "`ra-ap-rustc_lexer`, on syn", file("rust")?.into(), [ours::rust, peers::rust]),
        (
            "python",
            "`ruff_python_parser`, on Python's library",
            python,
            [ours::python, peers::python],
        ),
        (
            "javascript",
            "`oxc_parser`, on typescript.js",
            without_parser_tokens(file("javascript")?),
            [ours::javascript, peers::javascript],
        ),
    ];
    header("The peer", &["MB", "lexgen, MB/s", "The peer, MB/s", "lexgen ÷ the peer"]);
    for (language, name, text, programs) in races {
        if env::args().nth(1).is_some_and(|it| it != language) {
            continue;
        }
        let mut workload = Workload::new(name, language, [text]);
        let entrants =
            [0, 1].map(|it| (["lexgen", name][it].into(), vec![Run::Rust(programs[it])]));
        let race = Race::run(&mut workload, &entrants)?;
        let megabytes = Some(workload.bytes() as f64 / 1e6);
        row(
            name,
            [
                cell(megabytes, 1),
                cell(race.speed(0), 0),
                cell(race.speed(1), 0),
                cell(race.ratio(0, 1), 2),
            ],
        );
    }
    Ok(())
}

/// `source` with a string in place of each regex and each part of a template. oxc's lexer reads
/// those only when its parser tells it to.
fn without_parser_tokens(source: &str) -> String {
    use javascript::Token::{Backtick, OpenHole, Regex, TemplateText};
    let (mut text, mut copied) = (String::new(), 0);
    for (token, span) in javascript::Token::lexer(source).spanned() {
        let stand_in = match token {
            Ok(Regex | TemplateText) => format!("'{}'", "x".repeat(span.len().saturating_sub(2))),
            Ok(OpenHole) => " {".into(),
            Ok(Backtick) => " ".into(),
            _ => continue,
        };
        text.extend([&source[copied..span.start], &stand_in]);
        copied = span.end;
    }
    text + &source[copied..]
}
