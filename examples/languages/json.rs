//! JSON. The parser decodes strings, pairs their surrogates, and reads numbers.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Kind, skip = r"[ \t\r\n]+")]
#[lexer(define(escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#))]
#[rustfmt::skip]
pub enum Token {
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\x00-\x1F]|(?&escape))*""#, name = "string")] Str,
}
