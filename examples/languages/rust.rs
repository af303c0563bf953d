//! Rust.

use lexgen::{FilterResult, Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = r"\p{Pattern_White_Space}+", skip = r"//[^\r\n]*", skip = r"\A#!([^\[\r\n][^\r\n]*)?$")]
#[lexer(define(
    word = r"[\p{XID_Start}_]\p{XID_Continue}*",
    digits = "[0-9][0-9_]*",
    exponent = "[eE][+-]?_*(?&digits)",
    escape = r"\\(x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}|[^xu])",
))]
#[rustfmt::skip]
pub enum Token {
    #[regex("(r#)?(?&word)", name = "identifier")] Ident,
    // `'a'` is longer than the lifetime `'a`, so the two need no further help.
    #[regex("'(r#)?(?&word)")] Lifetime,
    #[regex(r"b?'([^'\\\r\n]|(?&escape))'(?&word)?", name = "character")] Char,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&word)?"#, name = "string")] Str,
    #[regex(r#"[bc]?r#*""#, raw_string, name = "raw string")] RawStr,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&word)?")]
    // Neither `1..2` nor `1.max(2)` starts with a float.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")] Float,
    #[regex(r"[0-9]\p{XID_Continue}*", name = "integer")] Int,
    #[regex(r"///([^/\r\n][^\r\n]*)?|//![^\r\n]*")]
    #[token("/*", block_comment)] DocComment,

    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
    #[token("..=")] DotDotEq,
    #[token("->")] Arrow,
    #[token("=>")] FatArrow,
    #[token("&")] And,
    #[token("*")] Star,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token("^")] Caret,
    #[token("|")] Or,
    #[token("&&")] AndAnd,
    #[token("||")] OrOr,
    #[token("?")] Question,
    #[token("=")] Eq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
    #[token("&=")] AndEq,
    #[token("^=")] CaretEq,
    #[token("|=")] OrEq,
    #[token("#")] Pound,
    #[token("@")] At,
    #[token("$")] Dollar,
}

/// Runs to the quote that is followed by as many `#` as opened the string.
fn raw_string(scanner: &mut Scanner<Token>) -> Result<(), &'static str> {
    let opener = scanner.slice().trim_start_matches(['b', 'c', 'r']);
    let (closer, rest) = (String::from_iter(opener.chars().rev()), scanner.remainder());
    let end = rest.find(&closer).map(|at| at + closer.len());
    let is_suffix = |c: char| c == '_' || c.is_alphanumeric();
    let after = end.map_or("", |end| rest[end..].trim_start_matches(is_suffix));
    scanner.bump(rest.len() - after.len());
    end.map(drop).ok_or("this raw string is never closed")
}

/// Runs to the matching `*/`. Only a doc comment is a token.
fn block_comment(scanner: &mut Scanner<Token>) -> FilterResult<(), &'static str> {
    let rest = scanner.remainder().as_bytes();
    let (mut depth, mut len) = (1usize, 0);
    while depth > 0 && len < rest.len() {
        (depth, len) = match rest[len..] {
            [b'/', b'*', ..] => (depth + 1, len + 2),
            [b'*', b'/', ..] => (depth - 1, len + 2),
            _ => (depth, len + 1),
        };
    }
    scanner.bump(len);
    match rest {
        _ if depth > 0 => FilterResult::Error("this comment is never closed"),
        [b'*', b'*' | b'/', ..] => FilterResult::Skip,
        [b'*' | b'!', ..] => FilterResult::Emit(()),
        _ => FilterResult::Skip,
    }
}
