//! Prints the tokens of a Python file, indentation included.
//!
//! `cargo run --example python FILE`

#[path = "languages/python.rs"]
mod python;

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{Lexer, LineIndex};

/// One line for each token: its kind, start and end.
fn print(text: &str, mut out: impl Write) -> io::Result<()> {
    let lines = LineIndex::new(text);
    for (item, span) in python::Token::lexer(text).indented() {
        let (start, end) = (lines.location(span.start), lines.location(span.end));
        match item {
            Ok(token) => writeln!(out, "{token:?} {start} {end}")?,
            Err(error) => writeln!(out, "Error {start} {end} {error}")?,
        }
    }
    out.flush()
}

fn run() -> Result<(), Box<dyn Error>> {
    let bytes = fs::read(env::args_os().nth(1).ok_or("expected a file")?)?;
    Ok(print(&lexgen::decode(&bytes)?, BufWriter::new(io::stdout().lock()))?)
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

#[test]
fn brackets_backslashes_and_comments_do_not_end_a_block() {
    let mut out = Vec::new();
    print("if (a,\nb):\n    # why\n\n  x = \\\n'''\n'''\ny", &mut out).unwrap();
    let out = String::from_utf8(out).unwrap();
    let kinds = Vec::from_iter(out.lines().filter_map(|line| line.split(' ').next())).join(" ");
    let expected = "Name Open Name Operator Name Close Operator Newline \
                    Comment Indent Name Operator String Newline Dedent Name Newline";
    assert_eq!(kinds, expected);
}
