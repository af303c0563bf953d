//! A recursive-descent parser for JSON, on a `Cursor`.
//!
//! `cargo run --example json FILE` prints the value that it reads.

#[path = "languages/json.rs"]
mod json;

use std::process::ExitCode;
use std::{env, fs};

use json::Token;
use lexgen::{Cursor, Lexer, Report, Span, SyntaxError};
use serde_json::{Number, Value};

const MAX_DEPTH: usize = 127;

struct Error(String, Span);

impl From<SyntaxError> for Error {
    fn from(error: SyntaxError) -> Self {
        Self(error.to_string(), error.span())
    }
}

fn parse(text: &str) -> Result<Value, Error> {
    let mut cursor = Token::lexer(text).cursor();
    let value = value(&mut cursor, 0)?;
    cursor.expect_end()?;
    Ok(value)
}

fn value(cursor: &mut Cursor<Token>, depth: usize) -> Result<Value, Error> {
    match cursor.peek() {
        Some(Token::OpenBracket | Token::OpenBrace) if depth == MAX_DEPTH => {
            Err(Error(format!("nested deeper than {MAX_DEPTH} levels"), cursor.span()))
        }
        Some(Token::OpenBracket) => {
            list(cursor, Token::CloseBracket, |cursor| value(cursor, depth + 1))
                .map(Value::from_iter)
        }
        Some(Token::OpenBrace) => {
            let member = |cursor: &mut Cursor<Token>| {
                let key = string(cursor)?;
                cursor.expect(Token::Colon)?;
                Ok((key, value(cursor, depth + 1)?))
            };
            list(cursor, Token::CloseBrace, member).map(Value::from_iter)
        }
        Some(Token::Str) => string(cursor).map(Value::String),
        Some(Token::Number) => number(cursor).map(Value::Number),
        _ => Ok(cursor.expect_with("a value", |token| match token {
            Token::True => Some(Value::Bool(true)),
            Token::False => Some(Value::Bool(false)),
            Token::Null => Some(Value::Null),
            _ => None,
        })?),
    }
}

/// The items between the opening bracket, which comes next, and `close`.
fn list<T>(
    cursor: &mut Cursor<Token>,
    close: Token,
    item: impl Fn(&mut Cursor<Token>) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    cursor.next();
    let mut items = Vec::new();
    while cursor.peek() != Some(&close) && items.is_empty()
        || !items.is_empty() && cursor.eat(Token::Comma)
    {
        items.push(item(cursor)?);
    }
    cursor.expect(close)?;
    Ok(items)
}

fn number(cursor: &mut Cursor<Token>) -> Result<Number, Error> {
    let text = cursor.expect(Token::Number)?.text;
    let whole = text.parse::<i128>().ok().filter(|_| text != "-0").and_then(Number::from_i128);
    let number = whole.or_else(|| Number::from_f64(text.parse().ok()?));
    number.ok_or_else(|| Error("this number is too large".into(), cursor.span()))
}

fn string(cursor: &mut Cursor<Token>) -> Result<String, Error> {
    let text = cursor.expect(Token::Str)?.text;
    // Escapes are UTF-16 code units, so a character may take two of them.
    let units = Piece::lexer(&text[1..text.len() - 1]).flatten().flat_map(|piece| match piece {
        Piece::Plain(text) => text.encode_utf16().collect(),
        Piece::Escape(unit) => vec![unit],
    });
    let string = String::from_utf16(&Vec::from_iter(units));
    string.map_err(|_| Error("this string has half of a surrogate pair".into(), cursor.span()))
}

/// The inside of a string that is known to be well formed.
#[derive(Lexer)]
enum Piece<'s> {
    #[regex(r"[^\\]+")]
    Plain(&'s str),
    #[regex(r"\\u....", |scanner| u16::from_str_radix(&scanner.slice()[2..], 16))]
    #[regex(r"\\[^u]", |scanner| u16::from(match scanner.slice().as_bytes()[1] {
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        itself => itself,
    }))]
    Escape(u16),
}

fn run() -> Result<Value, String> {
    let path = env::args().nth(1).ok_or("usage: json FILE")?;
    let bytes = fs::read(&path).map_err(|error| format!("{path}: {error}"))?;
    let text = lexgen::decode(&bytes).map_err(|error| format!("{path}: {error}"))?;
    parse(&text)
        .map_err(|Error(message, span)| Report::new(&path, &*text, span, message).to_string())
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
        let Err(Error(message, span)) = parse("{\"a\" 1}") else { panic!("it parsed") };
        assert_eq!((message.as_str(), span), ("expected `:`, found number", 5..6));
    }
}
