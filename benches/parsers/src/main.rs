//! Prints a Markdown table: in a release build for the Lua parser, and in a debug build for the
//! programs on JSON, C and SQL.

mod by_hand;
#[path = "../../../examples/languages/lua.rs"]
mod lua;
mod lua_for_logos;

use std::io;

use bench_timing::race::{Race, Run};
use bench_timing::table::{cell, header, row};
use bench_timing::workloads::{self, Packages, Workload};

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// The parser of the example, on the tokens of `$lua` from a `$cursor`.
macro_rules! lua_parser {
    ($module:ident, $file:literal, $lua:ident, $cursor:expr) => {
        mod $module {
            use crate::$lua as lua;
            include!(concat!(env!("OUT_DIR"), $file));

            pub fn run(source: &'static str) -> u64 {
                let (tree, errors) = parser::parse($cursor(source));
                let statements =
                    tree.statements.iter().map(|it| it.0.len() + it.2.start + it.2.end);
                statements.chain(errors.iter().map(|it| it.span().start)).sum::<usize>() as u64
            }
        }
    };
}

lua_parser!(on_lexgen, "/for_lexgen.rs", lua, |it| <lua::Token as lexgen::Lexer>::lexer(it)
    .cursor());
lua_parser!(on_logos, "/for_logos.rs", lua_for_logos, crate::by_hand::Cursor::new);

fn main() -> io::Result<()> {
    let packages = Packages::fetch()?;
    if cfg!(debug_assertions) { debug_build(&packages) } else { lua_parser(&packages) }
}

fn lua_parser(packages: &Packages) -> io::Result<()> {
    header("The Lua parser", &["MB/s", "÷ logos and a cursor by hand"]);
    let files = packages.read_each("luajit-src", "luajit2", ".lua")?;
    // Each fifth line has its assignment broken, if it has one.
    let broken = files.iter().map(|text| {
        let lines = text.lines().enumerate();
        String::from_iter(
            lines.map(|(at, line)| line.replacen(" = ", " = = ", usize::from(at % 5 == 0)) + "\n"),
        )
    });
    let broken = Workload::new("LuaJIT's Lua, with an error every few lines", "lua", broken);
    for mut file in [Workload::new("LuaJIT's Lua", "lua", files), broken] {
        let entrants = [("lexgen", Run::Rust(on_lexgen::run)), ("logos", Run::Rust(on_logos::run))];
        let race = Race::run(&mut file, &entrants.map(|(name, run)| (name.to_owned(), vec![run])))?;
        row(&file.name, [cell(race.speed(0), 0), cell(race.ratio(0, 1), 2)]);
    }
    Ok(())
}

fn debug_build(packages: &Packages) -> io::Result<()> {
    const PAIRS: [[&str; 2]; 5] = [
        ["plain_loop"; 2],
        ["peekable"; 2],
        ["cursor", "peekable"],
        ["peekable fields"; 2],
        ["cursor fields", "peekable fields"],
    ];
    header("A debug build, ÷ logos", &PAIRS.map(|it| it[0]));
    for mut file in workloads::files(packages)? {
        let grammar = file.grammar;
        let entrant = |engine: &str, program: &str| {
            let wanted =
                PROGRAMS.iter().filter(|it| (it.0, it.1, it.2) == (engine, grammar, program));
            (format!("{program} of {engine}"), Vec::from_iter(wanted.map(|it| Run::Rust(it.3))))
        };
        if PROGRAMS.iter().any(|it| it.1 == grammar) {
            let races = PAIRS.map(|[own, peer]| {
                Race::run(&mut file, &[entrant("lexgen", own), entrant("logos", peer)])
            });
            let ratios = races.into_iter().map(|race| Ok(cell(race?.ratio(0, 1), 2)));
            row(&file.name, ratios.collect::<io::Result<Vec<_>>>()?);
        }
    }
    Ok(())
}
