//! The `lexgen` command.

mod arguments;
mod cfg;
mod check;
mod diagnostics;
mod find;
mod graph;
mod io;
mod regex;
mod rules_file;
mod run;
mod subject;
mod tokens;
mod trace;

use std::io::Write;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser};
use lexgen_core::emit;

use crate::arguments::{Arguments, Command};
use crate::io::{Failure, Output};
use crate::subject::Lexer;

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
            let lexer = Lexer::load(&rules)?;
            let code = emit::lexer(&lexer.definition, &lexer.automaton, &lexer.plan());
            let file = syn::parse2(code)
                .map_err(|error| Failure::Message(format!("the expansion is not Rust: {error}")))?;
            Ok(out.write_all(prettyplease::unparse(&file).as_bytes())?)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "lexgen", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
