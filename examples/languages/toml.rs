//! TOML, with every byte in a token.
//!
//! Only its place tells a key from a value, so `true`, `12` and `1979-05-27` are all atoms, and `1.5` is
//! two with a dot. The parser reads those, decodes strings, and refuses control characters.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(tolerant, define(basic = r#""([^"\\\n]|\\[^\n])*"#, literal = r"'[^'\n]*"))]
#[lexer(define(separator = r"[.=,\[\]{} \t#\r\n]"))]
#[rustfmt::skip]
pub enum Token {
    #[regex(r#"[^(?&separator)"'][^(?&separator)]*"#)] Atom,

    #[regex(r#"(?&basic)""#, name = "string")]
    #[regex(r"(?&basic)\\?", diagnose = "unfinished string")] BasicString,
    #[regex("(?&literal)'", name = "string")]
    #[regex("(?&literal)", diagnose = "unfinished string")] LiteralString,
    // One or two quotes may stand right before the closing three.
    #[token(r#"""""#, until = r#"""""#, escape = r"\\(?s:.)", suffix = r#"""?"#, name = "string")] LongBasicString,
    #[token("'''", until = "'''", suffix = "''?", name = "string")] LongLiteralString,

    #[token(".")] Dot,
    #[token("=")] Equals,
    #[token(",")] Comma,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[regex(r"\r\n?|\n", name = "line break")] Newline,

    #[trivia] #[regex(r"[ \t]+")] Whitespace,
    #[trivia] #[regex("#.*")] Comment,
}
