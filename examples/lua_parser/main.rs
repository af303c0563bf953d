//! A parser for Lua 5.4, on a `Cursor`. It prints the tree of a file, or all its errors.
//!
//! The parser refuses what `luac -p` does, but for code that needs too many registers or upvalues.
//!
//! `cargo run --example lua_parser -- [FILE]`

mod expressions;
#[path = "../languages/lua.rs"]
mod lua;
mod parser;
mod scopes;
mod statements;
#[cfg(test)]
mod tests;
mod tree;

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{Lexer, LineIndex};

const SAMPLE: &str = "-- Doubles a number.\nlocal function twice(x) return 2 * x end\n";

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let path = env::args_os().nth(1);
    let name = path.as_ref().map_or("sample.lua".into(), |it| it.to_string_lossy());
    let about = |problem: &dyn Error| format!("{name}: {problem}");
    let bytes = path.as_ref().map_or(Ok(SAMPLE.into()), fs::read).map_err(|it| about(&it))?;
    let source = lexgen::decode(&bytes).map_err(|it| about(&it))?;
    let (tree, errors) = parser::parse(lua::Token::lexer(&source).cursor());
    if errors.is_empty() {
        let mut out = BufWriter::new(io::stdout().lock());
        tree.statements.iter().try_for_each(|statement| writeln!(out, "{statement:?}"))?;
        return Ok(out.flush().map(|()| ExitCode::SUCCESS)?);
    }
    let lines = LineIndex::new(&source);
    errors.iter().for_each(|error| eprintln!("{}", lines.report(&name, error.span(), error)));
    Ok(ExitCode::FAILURE)
}
