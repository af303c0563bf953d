//! A recursive-descent parser for JSON, on a `Cursor`.
//!
//! `cargo run --example json FILE` prints the value that it reads.

#[path = "languages/json.rs"]
mod json;

use std::process::ExitCode;
use std::{env, fs};

use json::{Kind, Token};
use lexgen::{Cursor, Lexer, Report, SyntaxError};
use serde_json::{Number, Value};

const MAX_DEPTH: usize = 127;

fn parse(text: &str) -> Result<Value, SyntaxError> {
    let mut cursor = Token::lexer(text).cursor();
    let value = value(&mut cursor, 0)?;
    cursor.expect_end()?;
    Ok(value)
}

fn value(cursor: &mut Cursor<Token>, depth: usize) -> Result<Value, SyntaxError> {
    match cursor.peek() {
        Some(Token::OpenBracket | Token::OpenBrace) if depth == MAX_DEPTH => Err(
            SyntaxError::custom(cursor.span(), format!("nested deeper than {MAX_DEPTH} levels")),
        ),
        Some(Token::OpenBracket) => {
            list(cursor, Kind::CloseBracket, |cursor| value(cursor, depth + 1)).map(Value::Array)
        }
        Some(Token::OpenBrace) => {
            let member = |cursor: &mut Cursor<Token>| {
                let key = string(cursor)?;
                cursor.expect_kind(Kind::Colon)?;
                Ok((key, value(cursor, depth + 1)?))
            };
            list(cursor, Kind::CloseBrace, member).map(Value::from_iter)
        }
        Some(Token::Str) => string(cursor).map(Value::String),
        Some(Token::Number) => number(cursor).map(Value::Number),
        _ => cursor.expect_with("a value", |token| match token {
            Token::True => Some(Value::Bool(true)),
            Token::False => Some(Value::Bool(false)),
            Token::Null => Some(Value::Null),
            _ => None,
        }),
    }
}

/// The items between the opening bracket, which comes next, and `close`.
fn list<T>(
    cursor: &mut Cursor<Token>,
    close: Kind,
    item: impl Fn(&mut Cursor<Token>) -> Result<T, SyntaxError>,
) -> Result<Vec<T>, SyntaxError> {
    cursor.next();
    let (mut items, mut has_more) = (Vec::new(), !cursor.at(close));
    while has_more {
        items.push(item(cursor)?);
        has_more = cursor.eat_kind(Kind::Comma);
    }
    cursor.expect_kind(close)?;
    Ok(items)
}

fn number(cursor: &mut Cursor<Token>) -> Result<Number, SyntaxError> {
    let text = cursor.expect_kind(Kind::Number)?.text;
    let whole = text.parse::<i128>().ok().filter(|_| text != "-0").and_then(Number::from_i128);
    let number = whole.or_else(|| Number::from_f64(text.parse().ok()?));
    number.ok_or_else(|| SyntaxError::custom(cursor.span(), "this number is too large"))
}

fn string(cursor: &mut Cursor<Token>) -> Result<String, SyntaxError> {
    let (text, mut is_sound) = (cursor.expect_kind(Kind::Str)?.text, true);
    let string = lexgen::unescape::<Escape>(&text[1..text.len() - 1], |_| is_sound = false);
    let error = || SyntaxError::custom(cursor.span(), "this string has half of a surrogate pair");
    is_sound.then(|| string.into_owned()).ok_or_else(error)
}

/// The escapes of a string that is known to be well formed.
#[derive(Lexer)]
enum Escape {
    #[regex(r#"\\["\\/]"#, |it| char::from(it.slice().as_bytes()[1]))]
    #[token(r"\b", |_| '\x08')]
    #[token(r"\f", |_| '\x0C')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r"\\u(?<code>....)", captures, radix = 16)]
    #[regex(r"\\u[dD][89abAB]..\\u....", |it| {
        let unit = |at: usize| u16::from_str_radix(&it.slice()[at..at + 4], 16).ok();
        char::decode_utf16([unit(2)?, unit(8)?]).next()?.ok()
    })]
    Char(char),
}

impl From<Escape> for char {
    fn from(Escape::Char(c): Escape) -> Self {
        c
    }
}

fn run() -> Result<Value, String> {
    let path = env::args().nth(1).ok_or("usage: json FILE")?;
    let bytes = fs::read(&path).map_err(|error| format!("{path}: {error}"))?;
    let text = lexgen::decode(&bytes).map_err(|error| format!("{path}: {error}"))?;
    parse(&text).map_err(|error| Report::new(&path, &*text, error.span(), error).to_string())
}

fn main() -> ExitCode {
    match run() {
        Ok(value) => println!("{value}"),
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both give the same value, or both refuse. Returns which.
    fn agrees(text: &str) -> bool {
        let ours = parse(text).ok();
        assert_eq!(ours, serde_json::from_str(text).ok(), "{text}");
        ours.is_some()
    }

    #[test]
    fn values_equal_those_of_serde_json() {
        let deep = |depth| "[".repeat(depth) + &"]".repeat(depth);
        for text in [
            include_str!("../tests/cases/matching.json"),
            include_str!("../tests/cases/context.json"),
            include_str!("../tests/grammars/rust.json"),
            r#"[0, -0, -1, 18446744073709551615, 18446744073709551616, -9223372036854775809, 1e-400]"#,
            r#"{"a": 1, "a": "\ud83e\udd80\b\f\n\r\t\/\\\"\u0000", "": {}}"#,
            &deep(MAX_DEPTH),
        ] {
            assert!(agrees(text), "{text}");
        }
        for text in ["", "1e999", r#""\ud83e""#, "[1,]", "01", &deep(MAX_DEPTH + 1)] {
            assert!(!agrees(text), "{text}");
        }
    }

    #[test]
    fn random_texts_are_accepted_and_refused_alike() {
        let pieces = [
            "[", "]", "{\"k\":", "}", ",", " ", "\"", "\\", "u00e9", "1", "-", ".", "e", "0",
            "null", "\n",
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        let mut text =
            || String::from_iter((0..rng.usize(1..7)).map(|_| pieces[rng.usize(..pieces.len())]));
        assert!((0..100_000).filter(|_| agrees(&text())).count() > 2_000);
    }

    #[test]
    fn errors_say_what_was_expected() {
        let error = parse("[1 2]").unwrap_err();
        assert_eq!(
            (&*error.to_string(), error.span()),
            ("expected `,` or `]`, found number", 3..4)
        );
    }
}
