//! The `lexgen` command.

mod arguments;
mod check;
mod diagnostics;
mod graph;
mod io;
mod regex;
mod rules_file;
mod subject;
mod tokens;

use std::io::Write;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser};

use crate::arguments::{Arguments, Command};
use crate::io::{Failure, Output};

/// Rust is parsed by recursion. This is enough for the nesting that `find` lets through.
const STACK_SIZE: usize = 256 << 20;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
        let mut out = Output::new(arguments.output);
        let outcome = run(arguments.command, &mut out);
        out.finish(outcome).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
    });
    match worker {
        Ok(worker) => worker.join().unwrap_or(ExitCode::FAILURE),
        Err(error) => Failure::from(error).report(),
    }
}

fn run(command: Command, out: &mut Output) -> Result<(), Failure> {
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
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "lexgen", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
