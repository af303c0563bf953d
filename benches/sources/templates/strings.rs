// JSON, with its strings decoded.

use std::borrow::Cow;

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"[ \t\r\n]+")]
enum Token<'s> {
    #[regex(r"[{}\[\]:,]|true|false|null")]
    Other,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token("\"", until = "\"", escape = r"\\(?s:.)", unescape = Escape)]
    Str(Cow<'s, str>),
}

#[derive(Lexer)]
#[lexer(reject(r"[\x00-\x1F]", "a control character must be escaped"), define(hex = "[0-9a-fA-F]"))]
enum Escape {
    #[regex(r#"\\["\\/]"#, |it| char::from(it.slice().as_bytes()[1]))]
    #[token(r"\b", |_| '\x08')]
    #[token(r"\f", |_| '\x0C')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r"\\u(?<code>(?&hex){4})", captures, radix = 16)]
    #[regex(r"\\u[dD][89abAB](?&hex){2}\\u[dD][c-fC-F](?&hex){2}", |it| {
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
