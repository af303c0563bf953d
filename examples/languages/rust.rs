//! Rust, as rustc cuts it, mistakes included.
//!
//! The parser checks escapes, digits and suffixes, and that a raw string has at most 255 hashes. It
//! also knows what an edition reserves: more keywords, and prefixes as in `z"…"` and `#"…"#`.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(tolerant, define(
    word = r"[\p{XID_Start}_]\p{XID_Continue}*",
    emoji = r"[\p{Emoji}--\x00-\x7F]",
    wordlike = r"[\p{XID_Continue}(?&emoji)]",
    lifetime = r"'[\p{XID_Start}_0-9(?&emoji)]",
    character = r"b?'([^'/\n\\]|\\(?s:.))*",
    digits = "[0-9][0-9_]*",
    whole = "(0[bo]_*)?(?&digits)",
    hexadecimal = "0x_*[0-9a-fA-F][0-9a-fA-F_]*",
    fraction = r"((?&whole)|(?&hexadecimal))\.(?&digits)",
    up_to_exponent = "((?&whole)|(?&fraction))[eE][+-]?_*",
    suffix = r"\p{XID_Start}\p{XID_Continue}*",
    suffix_but_e = r"[\p{XID_Start}--eE]\p{XID_Continue}*",
    suffix_but_hex = r"[\p{XID_Start}--a-fA-F]\p{XID_Continue}*",
    comment = r"//(([^/!\n]|//)[^\n]*)?\n|/\*(\*|(\*|[^*!][^*]*)\*+([^*/][^*]*\*+)*)/",
))]
#[lexer(skip = r"\p{Pattern_White_Space}+", skip = r"//[^\n]*")]
#[lexer(skip(r"/\*", until = r"\*/", nested, name = "comment"))]
// A test cannot count, so here a comment ends at its first `*/`, even if it nests.
#[lexer(skip(r"\A#!", not_followed_by = r"(\p{Pattern_White_Space}|(?&comment))*\[", until = r"\n|\z"))]
#[rustfmt::skip]
pub enum Token {
    #[regex("([rk]#)?(?&word)", name = "identifier")]
    #[regex("(?&word)?(?&emoji)(?&wordlike)*", diagnose = "an identifier cannot hold an emoji", priority = -1)] Ident,
    // `'a'` is longer than the lifetime `'a`, so the two need no further help.
    #[regex("'(r#)?(?&word)", except = "'(?&emoji).*")]
    #[regex("(?&lifetime)(?&wordlike)*", diagnose = "a lifetime must be an identifier", priority = -1)] Lifetime,
    #[regex(r"(b?'[^\\]|(?&character)\n?)'(?&word)?", except = "(?s)(?&lifetime)[^'].*", name = "character")]
    #[regex("(?&lifetime)(?&wordlike)+'")]
    #[regex(r"(?&character)\\?", except = "(?s)(?&lifetime).*", diagnose = "unfinished character")] Char,
    #[regex(r#"[bc]?""#, until = "\"", escape = r"\\(?s:.)", suffix = "(?&word)", name = "string")] Str,
    #[regex(r##"[bc]?r(?<hashes>#*)""##, until = r#""\k<hashes>"#, suffix = "(?&word)", name = "raw string")]
    #[regex(r##"[bc]?r#+[^"#]?"##, diagnose = "a quote must follow the hashes", priority = -1)] RawStr,

    #[regex("(?&digits)(?&suffix_but_e)?", except = "0[box].*", name = "integer")]
    #[regex("0[bo]_*(?&digits)(?&suffix_but_e)?|(?&hexadecimal)(?&suffix_but_hex)?")]
    #[regex("0[bo]_*(?&suffix)?|0x_*(?&suffix_but_hex)?", diagnose = "no digits follow the radix")] Int,
    #[regex("(?&fraction)(?&suffix_but_e)?|(?&up_to_exponent)(?&digits)(?&suffix)?")]
    // Neither `1..2` nor `1.max(2)` starts with a float.
    #[regex(r"((?&whole)|(?&hexadecimal))\.", not_followed_by = r"[._\p{XID_Start}]")]
    #[regex("(?&up_to_exponent)(?&suffix)?", diagnose = "the exponent has no digits")] Float,

    #[regex(r"///([^/\n][^\n]*)?|//![^\n]*")]
    #[token("/*", followed_by = r"\*([^*/]|\z)|!", until = r"\*/", nested)] DocComment,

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
    #[token("<-")] BackArrow,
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
