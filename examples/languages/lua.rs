//! Lua 5.4, with the value of each literal and a number for each name.
//!
//! The tokens own their data and the table of names is `Shared`, so the same enum serves a compiler
//! and an editor's `TokenBuffer`. It leaves nothing to the parser. A hexadecimal float below 2^-1022
//! may differ from Lua's in its last bit.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use lexgen::{Lexer, Scanner, Shared};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(tolerant, kind = Kind, extras = Shared<Names>)]
#[lexer(define(
    hex = "[0-9a-fA-F]",
    line_break = r"\r\n?|\n\r?",
    escape = r"\\(.|(?&line_break)|z[ \t-\r]*)",
    in_double = r#"([^"\\\r\n]|(?&escape))*"#,
    in_single = r"([^'\\\r\n]|(?&escape))*",
))]
#[lexer(skip = r"[ \t-\r]+", reject(r"\[=+", "a long bracket needs a second `[`"))]
#[lexer(reject(r"\.?[0-9]((?&hex)|\.|[eE][+-])*[g-zG-Z_]?", "malformed number"))]
#[lexer(reject(r"0[xX]((?&hex)|\.|[pP][+-]?)+[g-zG-Z_]?", "malformed number"))]
#[rustfmt::skip]
pub enum Token {
    #[token("and")] And, #[token("break")] Break, #[token("do")] Do, #[token("else")] Else,
    #[token("elseif")] Elseif, #[token("end")] End, #[token("false")] False, #[token("for")] For,
    #[token("function")] Function, #[token("goto")] Goto, #[token("if")] If, #[token("in")] In,
    #[token("local")] Local, #[token("nil")] Nil, #[token("not")] Not, #[token("or")] Or,
    #[token("repeat")] Repeat, #[token("return")] Return, #[token("then")] Then,
    #[token("true")] True, #[token("until")] Until, #[token("while")] While,

    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash,
    #[token("//")] SlashSlash, #[token("%")] Percent, #[token("^")] Caret, #[token("#")] Hash,
    #[token("&")] Ampersand, #[token("~")] Tilde, #[token("|")] Bar, #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight, #[token("==")] Equal, #[token("~=")] NotEqual,
    #[token("<=")] LessEqual, #[token(">=")] GreaterEqual, #[token("<")] Less,
    #[token(">")] Greater, #[token("=")] Assign, #[token("(")] OpenParen, #[token(")")] CloseParen,
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket,
    #[token("]")] CloseBracket, #[token("::")] ColonColon, #[token(";")] Semicolon,
    #[token(":")] Colon, #[token(",")] Comma, #[token(".")] Dot, #[token("..")] Concat,
    #[token("...")] Ellipsis,

    #[regex("[a-zA-Z_][a-zA-Z0-9_]*", |scanner| scanner.extras.intern(scanner.slice()))]
    Name(Symbol),

    #[regex("[0-9]{1,18}", radix = 10)]
    #[regex("[0-9]{19,}", integer_or_float)]
    #[regex("0[xX](?&hex){1,15}", radix = 16)]
    #[regex("0[xX](?&hex){16,}", last_64_bits)]
    Integer(i64),

    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", radix = 10)]
    #[regex(r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?", |scanner| hex_float(scanner.slice()))]
    Float(f64),

    // An unclosed string ends with its line, so that typing a quote changes little.
    #[regex(r#""(?<text>(?&in_double))""#, captures, unescape = Escape, name = "string")]
    #[regex(r#""(?<text>(?&in_double))"#, captures, unescape = Escape, diagnose = "unfinished string")]
    #[regex(r"'(?<text>(?&in_single))'", captures, unescape = Escape)]
    #[regex(r"'(?<text>(?&in_single))", captures, unescape = Escape, diagnose = "unfinished string")]
    #[regex(r"\[(?<level>=*)\[(?&line_break)?", until = r"\]\k<level>\]", unescape = LineBreak)]
    Str(Arc<[u8]>),

    #[trivia]
    #[regex(r"--\[(?<level>=*)\[", until = r"\]\k<level>\]")]
    #[regex("--.*", except = r"--\[=*\[.*")]
    #[regex(r"\A#[^\n]*")]
    Comment,
}

/// A string of Lua's holds any bytes, so its escapes are a byte lexer.
#[derive(Lexer)]
#[lexer(bytes, skip = r"\\z[ \t-\r]*", define(hex = "[0-9a-fA-F]"))]
#[lexer(reject(r"\\x(?&hex)?", r"`\x` needs two hexadecimal digits"))]
#[lexer(reject(r"\\u(\{(?&hex)*)?", r"`\u` needs hexadecimal digits in braces"))]
#[lexer(reject(r"\\.", "unknown escape", priority = -1))]
enum Escape {
    #[regex(r"\\[abtnvfr]", |scanner| b"abtnvfr".iter().zip(7..).find(|it| *it.0 == scanner.slice()[1]).map(|it| it.1))]
    #[regex(r#"\\["'\\]"#, |scanner| scanner.slice()[1])]
    #[regex(r"\\(\r\n?|\n\r?)", |_| b'\n')]
    #[regex(r"\\(?<digits>[0-9]{1,3})", captures, radix = 10)]
    #[regex(r"\\x(?<digits>(?&hex){2})", captures, radix = 16)]
    Byte(u8),
    #[regex(r"\\u\{(?<digits>(?&hex)+)\}", captures, radix = 16)]
    CodePoint(i32),
}

impl Extend<Escape> for Vec<u8> {
    fn extend<All: IntoIterator<Item = Escape>>(&mut self, escapes: All) {
        for escape in escapes {
            match escape {
                Escape::Byte(byte) => self.push(byte),
                Escape::CodePoint(code @ ..0x80) => self.push(code as u8),
                // Lua's UTF-8 has 31 bits, and takes surrogates.
                Escape::CodePoint(code) => {
                    let tail = (code.ilog2() - 1) / 5;
                    self.push(0xFF << (7 - tail) | (code >> (6 * tail)) as u8);
                    self.extend((0..tail).rev().map(|at| 0x80 | (code >> (6 * at)) as u8 & 0x3F));
                }
            }
        }
    }
}

/// In a long string, each kind of line break stands for `\n`.
#[derive(Lexer)]
#[lexer(bytes)]
enum LineBreak {
    #[regex(r"\r\n?|\n\r?")]
    Any,
}

impl Extend<LineBreak> for Vec<u8> {
    fn extend<All: IntoIterator<Item = LineBreak>>(&mut self, breaks: All) {
        breaks.into_iter().for_each(|LineBreak::Any| self.push(b'\n'));
    }
}

/// Stands for a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub usize);

impl Symbol {
    /// The symbol of `self`, which a method declares without a word.
    pub const SELF: Self = Self(0);
}

/// The symbol of each name so far.
#[derive(Debug)]
pub struct Names(pub Mutex<HashMap<Box<str>, Symbol>>);

impl Default for Names {
    fn default() -> Self {
        Self(Mutex::new(HashMap::from([("self".into(), Symbol::SELF)])))
    }
}

impl Names {
    /// The symbol of `name`.
    pub fn intern(&self, name: &str) -> Symbol {
        let mut symbols = self.0.lock().expect("interning does not panic");
        let fresh = Symbol(symbols.len());
        symbols.get(name).copied().unwrap_or_else(|| *symbols.entry(name.into()).or_insert(fresh))
    }
}

fn integer_or_float(scanner: &mut Scanner<Token>) -> Option<Token> {
    let digits = scanner.slice();
    digits.parse().map(Token::Integer).or_else(|_| digits.parse().map(Token::Float)).ok()
}

fn last_64_bits(scanner: &mut Scanner<Token>) -> Option<i64> {
    let digits = scanner.slice();
    u64::from_str_radix(&digits[digits.len() - 16..], 16).ok().map(|bits| bits as i64)
}

/// The value of a float that starts with `0x`.
pub fn hex_float(text: &str) -> f64 {
    let text = &text[2..];
    let (digits, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let fraction_len = digits.split_once('.').map_or(0, |it| it.1.len());
    let mut exponent = exponent.parse().unwrap_or(0.0) - 4.0 * fraction_len as f64;
    let mut mantissa = 0u64;
    for digit in digits.chars().filter_map(|c| c.to_digit(16)) {
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | u64::from(digit);
        } else {
            // Of a digit that does not fit, rounding asks only whether it is zero.
            (mantissa, exponent) = (mantissa | u64::from(digit != 0), exponent + 4.0);
        }
    }
    // Neither half of the scale overflows by itself.
    let exponent = exponent.clamp(-2000.0, 2000.0) as i32;
    mantissa as f64 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
}
