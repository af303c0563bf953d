//! Derives the two summaries from the tables: one for docs/performance.md, one for the README.

use std::io;

use bench_timing::geometric_mean;

use crate::page::Page;
use crate::table::{Table, extremes, line};

/// The programs that run on every version of logos.
pub const PROGRAMS: [&str; 5] = ["plain_loop", "extend", "peekable", "advance", "collect"];

pub fn write(performance: &mut Page, readme: &mut Page) -> io::Result<()> {
    performance.replace("summary", &overview(performance)?)?;
    readme.replace("speed", &headline(performance)?)
}

/// For each question that a user may have, the range of the figures that answer it.
fn overview(page: &Page) -> io::Result<String> {
    let range = |block: &str, row_part: &str, columns: &[&str], decimals: usize| {
        let is_wanted = |row: &str| row.contains(row_part) && !row.starts_with("Geometric mean");
        let figures = Table::nth(page.block(block)?, 0)?.figures(is_wanted, columns)?;
        let [least, most] = extremes(&figures).map(|it| format!("{it:.decimals$}"));
        io::Result::Ok(if least == most { least } else { format!("{least} to {most}") })
    };
    let faster = |block, columns: &[&str], peer: &str| {
        range(block, "", columns, 1).map(|it| format!("{it} times as fast as {peer}"))
    };
    let both = |block, row_part, unit: &str, decimals| {
        let [ours, theirs] = ["lexgen", "logos"].map(|it| range(block, row_part, &[it], decimals));
        io::Result::Ok(format!("{} {unit}, against {} {unit} with logos", ours?, theirs?))
    };
    let parsers = ["peekable", "advance", "cursor"];
    let debug = ["plain_loop", "peekable", "cursor", "peekable fields", "cursor fields"];
    let rows = [
        ("[A loop over the tokens](#in-programs)", faster("programs", &["plain_loop"], "logos")?),
        ("[A parser](#in-programs)", faster("programs", &parsers, "logos")?),
        ("[Collecting into a `Vec`](#in-programs)", faster("programs", &["collect"], "logos")?),
        (
            "[Fields, modes and callbacks](#with-fields-modes-and-callbacks)",
            faster("features", &[&PROGRAMS[..], &["cursor"]].concat(), "logos")?,
        ),
        (
            "[A text that is mostly errors](#mostly-errors)",
            faster("errors", &["find", "replace"], "logos")?,
        ),
        ("[A debug build](#debug-builds)", faster("debug", &debug, "logos")?),
        ("[Against C](#with-one-caller)", faster("alone", &["lexgen ÷ re2c"], "re2c")?),
        (
            "[Against hand-written lexers](#against-hand-written-lexers)",
            faster("handwritten", &["lexgen ÷ the peer"], "those of toml, rustc, ruff and oxc")?,
        ),
        ("[The worst case](#the-worst-case), on 40 kB", both("worst_case", "40 kB", "ms", 1)?),
        (
            "[A keystroke in a file of 5 MB or more](#token-buffers)",
            format!("{} µs", range("buffers", "", &["Keystroke, µs"], 0)?),
        ),
        (
            "[The first release build of the dependencies](#build-time)",
            both("build_time", "Dependencies from cold, release", "s", 0)?,
        ),
        (
            "[A release build of a lexer for Rust](#build-time)",
            both("build_time", "rust, release", "s", 1)?,
        ),
        (
            "[What a lexer adds to a binary](#build-time)",
            both("build_time", "added to the binary", "kB", 0)?,
        ),
    ];
    let lines = rows.map(|(question, answer)| line(question, [answer]));
    Ok(format!("| Case | lexgen |\n|---|---|\n{}", lines.concat()))
}

/// Four programs on five languages, each as a ratio to logos.
fn headline(page: &Page) -> io::Result<String> {
    const COLUMNS: [(&str, &str); 4] = [
        ("A loop over the tokens", "plain_loop"),
        ("A parser on `peekable()`", "peekable"),
        ("A parser on a `Cursor`", "cursor"),
        ("Collecting into a `Vec`", "collect"),
    ];
    /// A name, the block with its figures, and the end of the names of its rows there.
    const LANGUAGES: [(&str, &str, &str); 5] = [
        ("JSON, the mean of three files", "programs", ".json"),
        ("C, the source of SQLite", "programs", "sqlite3.c"),
        ("Rust, the source of syn", "programs", "syn, src/"),
        ("SQL, a database dump", "programs", "sakila"),
        ("JavaScript, the TypeScript compiler", "features", "typescript.js"),
    ];
    let mut text = line("Times as fast as logos 0.16", COLUMNS.map(|it| it.0.to_owned()));
    text += &format!("|---|{}\n", "--:|".repeat(COLUMNS.len()));
    for (name, block, rows) in LANGUAGES {
        let table = Table::nth(page.block(block)?, 0)?;
        let cells = COLUMNS.iter().map(|&(_, program)| {
            let ratios = table.figures(|row| row.ends_with(rows), &[program])?;
            Ok(format!("{:.1}", geometric_mean(ratios)))
        });
        text += &line(name, cells.collect::<io::Result<Vec<_>>>()?);
    }
    Ok(text)
}
