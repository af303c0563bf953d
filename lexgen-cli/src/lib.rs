//! The `lexgen` command as a function, so that a test can check that a generated file is up to date.

mod arguments;
mod check;
mod diagnostics;
mod export;
mod generate;
mod graph;
mod io;
mod product;
mod regex;
mod rules_file;
mod samples;
mod subject;
mod tokens;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser};

use crate::arguments::{Arguments, Command};
use crate::io::{Failure, Output};

/// Rust is parsed by recursion. This is enough for the nesting that `find` lets through.
const STACK_SIZE: usize = 256 << 20;

/// Runs the command with these `arguments`, and gives its exit status. Its messages go to standard error.
///
/// ```
/// let status = lexgen_cli::run(["check", "--regex", "[a-z]+"]);
/// assert_eq!(status, std::process::ExitCode::SUCCESS);
/// ```
#[must_use]
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let arguments =
        ["lexgen".into()].into_iter().chain(arguments.into_iter().map(Into::<OsString>::into));
    let arguments = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        Err(error) => return io::report_usage(&error),
    };
    let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
        let mut out = Output::new(arguments.output);
        let outcome = perform(arguments.command, &mut out);
        out.finish(outcome).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
    });
    match worker {
        Ok(worker) => worker.join().unwrap_or(ExitCode::FAILURE),
        Err(error) => Failure::from(error).report(),
    }
}

fn perform(command: Command, out: &mut Output) -> Result<(), Failure> {
    match command {
        Command::Tokens(arguments) => tokens::run(arguments, out),
        Command::Check { rules, json } => check::run(&rules, json, out),
        Command::Graph(arguments) => graph::run(&arguments, out),
        Command::Regex { rules, rule, mode } => {
            regex::run(&rules, rule.as_deref(), mode.as_deref(), out)
        }
        Command::Expand { rules } => {
            Ok(out.write_all(subject::load(&rules)?.expand()?.as_bytes())?)
        }
        Command::Generate { file, cfg, freshness } => {
            product::deliver(Some(&file), freshness.check, out, || generate::code(&file, &cfg))
        }
        Command::Export(it) => {
            product::deliver(it.rules.file.as_deref(), it.freshness.check, out, || {
                export::text(&it)
            })
        }
        Command::Samples(it) => {
            product::deliver(it.rules.file.as_deref(), it.freshness.check, out, || {
                samples::text(&it)
            })
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "lexgen", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
