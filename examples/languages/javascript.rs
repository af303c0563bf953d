//! JavaScript.
//!
//! A `/` divides after a token that can end an operand, and elsewhere starts a regex. Only a parser
//! can do better, as in `if (x) /re/`, `++/re/.lastIndex`, `({} / 2)` and `object.default / 2`.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Hole: Initial, Template))]
#[lexer(define(
    escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})",
    name = r"([\p{ID_Start}$_]|(?&escape))([\p{ID_Continue}$\x{200C}\x{200D}]|(?&escape))*",
    digits = "[0-9](_?[0-9])*",
    decimal = r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?",
    radix = "0([xX][0-9a-fA-F_]+|[oO][0-7_]+|[bB][01_]+)",
    line = r"[^\r\n\x{2028}\x{2029}]",
    text = r"[^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.))",
    class = r"\[([^\]\\\r\n]|\\(?&line))*\]",
))]
#[lexer(
    skip = r"[\t\x0B\x0C\x{FEFF}\p{Zs}]+|//(?&line)*|\A#!(?&line)*",
    skip(r"[\r\n\x{2028}\x{2029}]+"),
    skip(r"/\*", until = r"\*/", name = "comment"),
)]
#[rustfmt::skip]
pub enum Token {
    #[regex("(?&name)")] Name,
    #[regex("#(?&name)")] PrivateName,
    #[regex("(?&decimal)|((?&digits)|(?&radix))n?", not_followed_by = r"[\p{ID_Continue}$]")] Number,
    #[regex(r#""([^"\\\r\n]|\\(\r\n|(?s:.)))*""#, name = "string")]
    #[regex(r"'([^'\\\r\n]|\\(\r\n|(?s:.)))*'", name = "string")] Str,
    #[regex(
        r"/([^*/\[\\\r\n]|\\(?&line)|(?&class))([^/\[\\\r\n]|\\(?&line)|(?&class))*/[a-z]*",
        not_after(
            Name, PrivateName, Number, Str, Regex, False, Null, Super, This, True,
            CloseParen, CloseBracket, Increment, Decrement, Backtick,
        ),
    )] Regex,

    #[token("false")] False,
    #[token("null")] Null,
    #[token("super")] Super,
    #[token("this")] This,
    #[token("true")] True,
    #[token(")")] CloseParen,
    #[token("]")] CloseBracket,

    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("return")] Return,
    #[token("switch")] Switch,
    #[token("throw")] Throw,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token("(")] OpenParen,
    #[token("[")] OpenBracket,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("=>")] Arrow,
    #[token("?")] Question,
    #[token("??")] Coalesce,
    #[token("~")] Tilde,
    #[token("!")] Not,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] Power,
    #[token("%")] Percent,
    #[token("&")] BitAnd,
    #[token("|")] BitOr,
    #[token("^")] BitXor,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token(">>>")] UnsignedShiftRight,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("===")] StrictEqual,
    #[token("!==")] StrictNotEqual,
    #[token("=")] Assign,
    #[regex(r"([-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=")] CompoundAssign,
    #[token("/")] Slash,
    // In `a?.5:0`, the dot belongs to the number.
    #[token("?.", not_followed_by = "[0-9]")] OptionalDot,
    #[token("++")] Increment,
    #[token("--")] Decrement,

    // Braces are counted only in the holes of templates, to find where those end.
    #[token("{")] #[token("{", mode = Hole, push = Hole)] OpenBrace,
    #[token("}")] #[token("}", mode = Hole, pop)] CloseBrace,
    #[token("`", push = Template)] #[token("`", mode = Template, pop)] Backtick,
    #[token("${", mode = Template, push = Hole)] OpenHole,
    #[regex("(?&text)+", mode = Template)]
    #[regex(r"(?&text)*\$+", followed_by = r"`|\$\{", mode = Template)] TemplateText,
}
