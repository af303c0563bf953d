//! Gives scripts/compare.py the tokens of the example lexer or the peer that the argument names.
//!
//! Each line of the input is a text, as a JSON string. Each line of the output is a JSON list with
//! the kind, start and end of each token, and whether anything is wrong with it.

#[path = "../../../examples/languages/c.rs"]
mod c;
#[path = "../../../examples/languages/javascript.rs"]
mod javascript;
#[path = "../../../examples/languages/postgresql.rs"]
mod postgresql;
#[path = "../../../examples/languages/python.rs"]
mod python;
#[path = "../../../examples/languages/rust.rs"]
mod rust;
#[path = "../../../examples/languages/sql.rs"]
mod sql;
#[path = "../../../examples/languages/toml.rs"]
mod toml;

use std::collections::HashSet;
use std::fmt::Debug;
use std::io::{self, Write};

use lexgen::Lexer;
use lexgen_handwritten::rustc;
use ra_ap_rustc_lexer::{Cursor, FrontmatterAllowed, TokenKind};

type Token = (String, usize, usize, bool);

fn main() -> io::Result<()> {
    let lex: fn(&str) -> Vec<Token> = match std::env::args().nth(1).as_deref() {
        Some("c") => ours::<c::Token>,
        Some("javascript") => ours::<javascript::Token>,
        Some("postgresql") => ours::<postgresql::Token>,
        Some("python") => indented_python,
        Some("rust") => ours::<rust::Token>,
        Some("sql") => ours::<sql::Token>,
        Some("toml") => ours::<toml::Token>,
        Some("rustc") => of_rustc,
        Some("toml_parser") => of_toml_parser,
        _ => return Err(io::Error::other("expected the name of a lexer")),
    };
    for line in io::stdin().lines() {
        let tokens = lex(&serde_json::from_str::<String>(&line?)?);
        writeln!(io::stdout(), "{}", serde_json::to_string(&tokens)?)?;
    }
    Ok(())
}

fn kind<T: Debug, E>(item: &Result<T, E>) -> String {
    item.as_ref().map_or("error".into(), |token| format!("{token:?}"))
}

fn ours<T: for<'s> Lexer<'s, Source = str, Extras = ()> + Debug>(text: &str) -> Vec<Token> {
    let (mut scanner, mut tokens) = (T::lexer(text), Vec::new());
    while let Some(item) = scanner.next() {
        let is_flawed = item.is_err() || !scanner.diagnostics().is_empty();
        tokens.push((kind(&item), scanner.span().start, scanner.span().end, is_flawed));
    }
    tokens
}

fn indented_python(text: &str) -> Vec<Token> {
    let flawed = ours::<python::Token>(text).into_iter().filter(|it| it.3);
    let flawed = HashSet::<_>::from_iter(flawed.map(|it| it.1..it.2));
    let items = python::Token::lexer(text).indented();
    items
        .map(|(it, span)| (kind(&it), span.start, span.end, it.is_err() || flawed.contains(&span)))
        .collect()
}

fn of_rustc(text: &str) -> Vec<Token> {
    let mut start = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
    start += ra_ap_rustc_lexer::strip_shebang(&text[start..]).unwrap_or(0);
    let mut tokens = Vec::new();
    while start < text.len() {
        let token = Cursor::new(&text[start..], FrontmatterAllowed::No).advance_token();
        // Before the edition of 2024, rustc takes only the `#` of this.
        let len = if token.kind == TokenKind::GuardedStrPrefix { 1 } else { token.len as usize };
        tokens.push((
            rustc::class(token.kind).into(),
            start,
            start + len,
            rustc::is_flawed(token.kind),
        ));
        start += len;
    }
    tokens
}

fn of_toml_parser(text: &str) -> Vec<Token> {
    let tokens = toml_parser::Source::new(text).lex();
    tokens
        .map(|it| (format!("{:?}", it.kind()), it.span().start(), it.span().end(), false))
        .collect()
}
