//! C23, before preprocessing. Like GCC and Clang, it allows `$` in a name, and blanks in a splice.
//!
//! This lexer leaves directives and header names such as `<stdio.h>` to a preprocessor, and the values of
//! escapes to a parser. That includes whether a `\u00e9` in a name stands for a letter.

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(tolerant, define(
    // A backslash at the end of a line, a splice, joins two lines anywhere. `s` is any number of those.
    splice = r"\\[ \t\x0B\x0C]*(\r\n?|\n)",
    s = "(?&splice)*",
    hex = "[0-9a-fA-F]",
    universal = r"\\(?&s)(u((?&s)(?&hex)){4}|U((?&s)(?&hex)){8})",
    first = r"[\p{XID_Start}_$]|(?&universal)",
    next = r"[\p{XID_Continue}$]|(?&universal)",
    digits = "[0-9]('?[0-9])*",
    hex_digits = "(?&hex)('?(?&hex))*",
    length = "l|L|ll|LL|wb|WB",
    float_suffix = "[fFlL]|d[fdl]|D[FDL]",
    prefix = "((u(?&s)8|[uUL])(?&s))?",
    escape = r"(?&splice)|\\(?&s).",
    string = r#"(?&prefix)"([^"\\\r\n]|(?&escape))*"#,
    character = r"(?&prefix)'([^'\\\r\n]|(?&escape))*",
))]
#[lexer(skip = r"[ \t\r\n\x0B\x0C]+", skip = "(?&splice)", skip = "/(?&s)/(.|(?&splice))*")]
#[lexer(skip(r"/(?&s)\*", until = r"\*(?&s)/", name = "comment"), reject(r"\\", "a stray backslash"))]
#[rustfmt::skip]
pub enum Token {
    #[regex("(?&first)(?&next)*", except = r"(?s).*[\r\n].*", name = "identifier")] Ident,
    #[regex("([1-9]('?[0-9])*|0('?[0-7])*|0[xX](?&hex_digits)|0[bB][01]('?[01])*)([uU](?&length)?|(?&length)[uU]?)?")]
    IntLiteral,
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))([eE][+-]?(?&digits))?(?&float_suffix)?")]
    #[regex(r"((?&digits)[eE]|0[xX]((?&hex_digits)\.?|(?&hex_digits)?\.(?&hex_digits))[pP])[+-]?(?&digits)(?&float_suffix)?")]
    FloatLiteral,
    #[regex(r#"(?&string)""#, name = "string")]
    #[regex(r"(?&string)(\\(?&s))?", diagnose = "unfinished string")] StringLiteral,
    #[regex("(?&character)'", name = "character")]
    #[regex("(?&prefix)'(?&s)'", diagnose = "empty character")]
    #[regex(r"(?&character)(\\(?&s))?", diagnose = "unfinished character")] CharLiteral,

    /// What only a preprocessor takes for a number, such as `1.2.3`. Its rules also find each token with a splice in it.
    #[regex(r"(\.(?&s))?[0-9]((?&s)((?&next)|\.|[eEpP](?&s)[+-]|'(?&s)[0-9A-Za-z_]))*", unsplice, priority = -1)]
    #[regex("(?&first)((?&s)(?&next))*", unsplice, priority = -1)]
    #[regex(r"[-+*/%&|^<>=!](?&s)=|-(?&s)[->]|\+(?&s)\+|&(?&s)&|\|(?&s)\||(<(?&s)<|>(?&s)>)((?&s)=)?", unsplice, priority = -1)]
    #[regex(r"#(?&s)#|\.(?&s)\.(?&s)\.|:(?&s)[:>]|<(?&s)[:%]|%(?&s)(>|:((?&s)%(?&s):)?)", unsplice, priority = -1)]
    PreprocessingNumber,

    #[token("alignas")] #[token("_Alignas")] Alignas,
    #[token("alignof")] #[token("_Alignof")] Alignof,
    #[token("auto")] Auto,
    #[token("bool")] #[token("_Bool")] Bool,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("constexpr")] Constexpr,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("nullptr")] Nullptr,
    #[token("register")] Register,
    #[token("restrict")] Restrict,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("static_assert")] #[token("_Static_assert")] StaticAssert,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("thread_local")] #[token("_Thread_local")] ThreadLocal,
    #[token("true")] True,
    #[token("typedef")] Typedef,
    #[token("typeof")] Typeof,
    #[token("typeof_unqual")] TypeofUnqual,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    #[token("_Atomic")] Atomic,
    #[token("_BitInt")] BitInt,
    #[token("_Complex")] Complex,
    #[token("_Decimal32")] Decimal32,
    #[token("_Decimal64")] Decimal64,
    #[token("_Decimal128")] Decimal128,
    #[token("_Generic")] Generic,
    #[token("_Imaginary")] Imaginary,
    #[token("_Noreturn")] Noreturn,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] #[token("<:")] OpenBracket,
    #[token("]")] #[token(":>")] CloseBracket,
    #[token("{")] #[token("<%")] OpenBrace,
    #[token("}")] #[token("%>")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] Arrow,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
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
    #[token("#")] #[token("%:")] Pound,
    #[token("##")] #[token("%:%:")] PoundPound,
}

/// The token that the text is without its splices.
fn unsplice(scanner: &mut Scanner<Token>) -> Option<Token> {
    if !scanner.slice().contains(['\r', '\n']) {
        return Some(Token::PreprocessingNumber);
    }
    let lines = scanner.slice().split(['\r', '\n']).map(str::trim_end);
    let text = String::from_iter(lines.map(|line| line.strip_suffix('\\').unwrap_or(line)));
    Token::lexer(&text).next()?.ok()
}
