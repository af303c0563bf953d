// A JSON parser that makes the value that `serde_json` makes.

use serde_json::{Map, Value};

#[derive(Lexer)]
#[lexer(skip = r"[ \t\r\n]+")]
enum Json<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex("-?(0|[1-9][0-9]*)", radix = 10)]
    Integer(i64),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", radix = 10)]
    Float(f64),
    #[token("\"", until = "\"", escape = r"\\(?s:.)", unescape = Escape)]
    Str(Cow<'s, str>),
}

type Tokens<'s> = lexgen::Scanner<'s, Json<'s>>;

fn value(first: Json<'_>, tokens: &mut Tokens<'_>, depth: u8) -> Option<Value> {
    Some(match first {
        Json::True => Value::Bool(true),
        Json::False => Value::Bool(false),
        Json::Null => Value::Null,
        Json::Integer(number) => number.into(),
        Json::Float(number) => number.into(),
        Json::Str(text) => Value::String(text.into_owned()),
        Json::OpenBracket => Value::Array(array(tokens, depth.checked_sub(1)?)?),
        Json::OpenBrace => Value::Object(object(tokens, depth.checked_sub(1)?)?),
        _ => return None,
    })
}

fn array(tokens: &mut Tokens<'_>, depth: u8) -> Option<Vec<Value>> {
    let mut items = Vec::new();
    loop {
        match tokens.next()?.ok()? {
            Json::CloseBracket if items.is_empty() => return Some(items),
            first => items.push(value(first, tokens, depth)?),
        }
        match tokens.next()?.ok()? {
            Json::Comma => {}
            Json::CloseBracket => return Some(items),
            _ => return None,
        }
    }
}

fn object(tokens: &mut Tokens<'_>, depth: u8) -> Option<Map<String, Value>> {
    let mut members = Map::new();
    loop {
        let key = match tokens.next()?.ok()? {
            Json::CloseBrace if members.is_empty() => return Some(members),
            Json::Str(key) if matches!(tokens.next()?, Ok(Json::Colon)) => key.into_owned(),
            _ => return None,
        };
        members.insert(key, value(tokens.next()?.ok()?, tokens, depth)?);
        match tokens.next()?.ok()? {
            Json::Comma => {}
            Json::CloseBrace => return Some(members),
            _ => return None,
        }
    }
}

/// Both sides spend this time too, as they do that of the drop.
fn checksum(value: &Value) -> u64 {
    let mix = |sum: u64, part: u64| sum.rotate_left(1) ^ part;
    match value {
        Value::Number(number) => number.as_f64().map_or(0, f64::to_bits),
        Value::String(text) => text.len() as u64,
        Value::Array(items) => items.iter().map(checksum).fold(1, mix),
        Value::Object(members) => members.values().map(checksum).fold(2, mix),
        other => u64::from(other.as_bool() == Some(true)),
    }
}

pub fn tree(source: &str) -> u64 {
    let mut tokens = Json::lexer(source);
    let parsed = tokens.next().and_then(|first| value(first.ok()?, &mut tokens, 128));
    parsed.filter(|_| tokens.next().is_none()).as_ref().map_or(0, checksum)
}

pub fn by_serde(source: &str) -> u64 {
    serde_json::from_str(source).as_ref().map_or(0, checksum)
}
