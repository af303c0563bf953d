//! The Lua lexer for logos. It shares the example's table of names, and is meant only for sound literals.

use std::sync::Arc;

use logos::{Lexer, Logos};

pub use crate::lua::{Kind, Symbol};

/// Declares the enum and its `kind`, given the variants that are one text.
macro_rules! tokens {
    ($($text:literal $name:ident)*) => {
        #[derive(Logos, Clone, Debug, PartialEq)]
        #[logos(extras = crate::lua::Names, skip r"[ \t-\r]+")]
        pub enum Token {
            $(#[token($text)] $name,)*
            #[regex("[a-zA-Z_][a-zA-Z0-9_]*", |lexer| lexer.extras.intern(lexer.slice()))]
            Name(Symbol),
            #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
            #[regex("0[xX][0-9a-fA-F]+", |lexer| u64::from_str_radix(&lexer.slice()[2..], 16).ok().map(|it| it as i64))]
            Integer(i64),
            #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+", |lexer| lexer.slice().parse().ok())]
            #[regex(r"0[xX][0-9a-fA-F.]+[pP][+-]?[0-9]+", |lexer| crate::lua::hex_float(lexer.slice()))]
            Float(f64),
            #[regex(r#""([^"\\\r\n]|\\(?s:.))*"|'([^'\\\r\n]|\\(?s:.))*'"#, short_string)]
            #[regex(r"\[=*\[", |lexer| long_body(lexer, 0).map(|it| Arc::from(it.as_bytes())))]
            Str(Arc<[u8]>),
            #[regex(r"--\[=*\[", |lexer| long_body(lexer, 2).is_some())]
            #[token("--", rest_of_line)]
            Comment,
        }

        impl Token {
            pub fn kind(&self) -> Kind {
                match self {
                    $(Self::$name => Kind::$name,)*
                    Self::Name(_) => Kind::Name,
                    Self::Integer(_) => Kind::Integer,
                    Self::Float(_) => Kind::Float,
                    Self::Str(_) => Kind::Str,
                    Self::Comment => Kind::Comment,
                }
            }
        }
    };
}

tokens! {
    "and" And "break" Break "do" Do "else" Else "elseif" Elseif "end" End "false" False "for" For
    "function" Function "goto" Goto "if" If "in" In "local" Local "nil" Nil "not" Not "or" Or
    "repeat" Repeat "return" Return "then" Then "true" True "until" Until "while" While
    "+" Plus "-" Minus "*" Star "/" Slash "//" SlashSlash "%" Percent "^" Caret "#" Hash "&" Ampersand
    "~" Tilde "|" Bar "<<" ShiftLeft ">>" ShiftRight "==" Equal "~=" NotEqual "<=" LessEqual
    ">=" GreaterEqual "<" Less ">" Greater "=" Assign "(" OpenParen ")" CloseParen "{" OpenBrace
    "}" CloseBrace "[" OpenBracket "]" CloseBracket "::" ColonColon ";" Semicolon ":" Colon "," Comma
    "." Dot ".." Concat "..." Ellipsis
}

fn rest_of_line(lexer: &mut Lexer<'_, Token>) {
    let rest = lexer.remainder().as_bytes();
    lexer.bump(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
}

/// The text up to the partner of the long bracket that starts at `bracket` in the match.
fn long_body<'s>(lexer: &mut Lexer<'s, Token>, bracket: usize) -> Option<&'s str> {
    let closer = lexer.slice()[bracket..].replace('[', "]");
    let (body, _) = lexer.remainder().split_once(&closer)?;
    lexer.bump(body.len() + closer.len());
    Some(body.strip_prefix('\n').unwrap_or(body))
}

fn short_string(lexer: &Lexer<'_, Token>) -> Arc<[u8]> {
    let mut rest = &lexer.slice().as_bytes()[1..lexer.slice().len() - 1];
    let mut bytes = Vec::new();
    while let Some(at) = memchr::memchr(b'\\', rest) {
        bytes.extend_from_slice(&rest[..at]);
        let (radix, first, most) =
            if rest[at + 1] == b'x' { (16, at + 2, 2) } else { (10, at + 1, 3) };
        let digits =
            rest[first..].iter().take(most).map_while(|&it| char::from(it).to_digit(radix));
        let (len, value) =
            digits.fold((0, 0), |(len, value), digit| (len + 1, value * radix + digit));
        let control = b"abtnvfr".iter().position(|&it| it == rest[at + 1]).map(|it| it as u8 + 7);
        bytes.push(if len > 0 { value as u8 } else { control.unwrap_or(rest[at + 1]) });
        rest = &rest[if len > 0 { first + len } else { at + 2 }..];
    }
    if bytes.is_empty() { rest.into() } else { [&bytes, rest].concat().into() }
}
