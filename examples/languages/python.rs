//! Python, with an f-string as one token.

use lexgen::{Layout, Lexer, Role};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(define(
    line_break = r"\r\n?|\n",
    digits = "[0-9](_?[0-9])*",
    exponent = "[eE][+-]?(?&digits)",
    fraction = r"(?&digits)\.(?&digits)?|\.(?&digits)",
    prefix = "(?i-u:[bfru]|[bf]r|r[bf])?",
    escape = r"\\(\r\n|(?s:.))",
))]
#[lexer(skip = r"[ \t\x0C]+", skip = r"\\(?&line_break)")]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("((?&digits)|(?&fraction))(?&exponent)?[jJ]?")]
    #[regex("0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)")]
    Number,
    #[regex(r#"(?&prefix)("([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*')"#)]
    #[regex(r#"(?&prefix)("""([^\\]|(?&escape))*?"""|'''([^\\]|(?&escape))*?''')"#)]
    String,
    #[regex(r"(\*\*|//|<<|>>|[-+*/%@&|^<>=:])=?|!=|->|\.\.\.|[~.,;]")]
    Operator,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"#[^\r\n]*")]
    Comment,
    #[regex("(?&line_break)")]
    Newline,
    Indent,
    Dedent,
    /// For `Indented::lossless`.
    #[allow(dead_code)]
    Trivia,
}

impl Layout for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn role(&self) -> Role {
        match self {
            Self::Newline => Role::LineBreak,
            Self::Open => Role::Open,
            Self::Close => Role::Close,
            Self::Comment => Role::Comment,
            _ => Role::Other,
        }
    }
}
