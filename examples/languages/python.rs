//! Python 3.14, with f-strings and t-strings in pieces.
//!
//! The parser tells keywords from names, matches brackets, decodes escapes, and refuses a name that touches
//! a number or a string. Here a format specification ends only at a brace, so the parser also refuses
//! a quote or a line break that would have ended the string there.

use lexgen::{Layout, Lexer, Role};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
// The text of an f-string has a mode for each kind of quote, and another that adds `\N{…}` to that.
#[lexer(modes(Text, RawSingle: Text, RawDouble: Text, RawLongSingle: Text, RawLongDouble: Text))]
#[lexer(modes(Single: RawSingle, Double: RawDouble, LongSingle: RawLongSingle, LongDouble: RawLongDouble))]
// A field, any brackets in it, and its format specification.
#[lexer(modes(Field: Initial, Group: Initial, Spec))]
#[lexer(tolerant, define(
    line_break = r"\r\n?|\n",
    digits = "[0-9](_?[0-9])*",
    exponent = "[eE][+-]?(?&digits)",
    decimal = r"(?&digits)(\.(?&digits)?)?|\.(?&digits)",
    prefix = "(?i-u:[bru]|br|rb)?",
    escape = r"\\(\r\n|(?s:.))",
    single = r"(?&prefix)'([^'\\\r\n]|(?&escape))*",
    double = r#"(?&prefix)"([^"\\\r\n]|(?&escape))*"#,
    cooked = "[fFtT]",
    raw = "[fFtT][rR]|[rR][fFtT]",
    text = r#"[^'"{}\\\r\n]|\\(\r\n|[^{}N])|\{\{|\}\}"#,
))]
#[lexer(skip = r"[ \t\x0C]+", skip = r"\\(?&line_break)")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
    #[regex("(?&decimal)(?&exponent)?[jJ]?|0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)")]
    #[regex("0[0_]*[1-9](_?[0-9])*", diagnose = "an integer cannot start with 0; for octal, write `0o`", priority = 1)]
    #[regex("(?&decimal)([eE][+-]|(?&exponent)?_)", except = r".*\._", diagnose = "malformed number")]
    #[regex("0([xX](_?[0-9a-fA-F])*|[oO](_?[0-7])*|[bB](_?[01])*)_?[0-9]?", diagnose = "malformed number", priority = -1)]
    Number,
    // Three quotes never start with an empty string.
    #[regex("(?&single)'", except = "(?&prefix)''")] #[regex("(?&prefix)''", not_followed_by = "'")]
    #[regex(r#"(?&double)""#, except = r#"(?&prefix)"""#)] #[regex(r#"(?&prefix)"""#, not_followed_by = "\"")]
    #[regex(r#"(?&prefix)("""([^\\]|(?&escape))*?"""|'''([^\\]|(?&escape))*?''')"#)]
    #[regex("(?&single)", not_followed_by = "'", diagnose = "unfinished string")]
    #[regex("(?&double)", not_followed_by = "\"", diagnose = "unfinished string")]
    String,

    /// The prefix and the opening quote of an f-string or a t-string.
    #[regex("(?&cooked)'", push = Single)] #[regex("(?&raw)'", push = RawSingle)]
    #[regex("(?&cooked)\"", push = Double)] #[regex("(?&raw)\"", push = RawDouble)]
    #[regex("(?&cooked)'{3}", push = LongSingle)] #[regex("(?&raw)'{3}", push = RawLongSingle)]
    #[regex("(?&cooked)\"{3}", push = LongDouble)] #[regex("(?&raw)\"{3}", push = RawLongDouble)]
    StringStart,
    /// Some of its text. Several may come in a row.
    #[regex("((?&text)|\")+", mode = RawSingle)]
    #[regex("((?&text)|')+", mode = RawDouble)]
    #[regex("('{0,2}((?&text)|[\"\r\n]))+|'", mode = RawLongSingle)]
    #[regex("(\"{0,2}((?&text)|['\r\n]))+|\"", mode = RawLongDouble)]
    #[regex(r"([^{}\\]|\\[^{}N])+", mode = Spec)]
    #[regex(r"\\N\{[-0-9A-Za-z ]*\}", mode(Single, Double, LongSingle, LongDouble, Spec))]
    #[regex(r"\\N\{[-0-9A-Za-z ]*", mode(Single, Double, LongSingle, LongDouble), diagnose = "unfinished escape")]
    #[regex(r"\\N?", mode(Text, Spec))]
    #[token("}", mode = Text, diagnose = "write `}}` for a brace")]
    StringMiddle,
    #[token("'", mode = RawSingle, pop)] #[regex("'{3}", mode = RawLongSingle, pop)]
    #[token("\"", mode = RawDouble, pop)] #[regex("\"{3}", mode = RawLongDouble, pop)]
    #[regex(r"[\r\n]", |it| it.truncate(0), mode(RawSingle, RawDouble), pop, diagnose = "unfinished string")]
    StringEnd,

    #[regex(r"(\*\*|//|<<|>>|[-+*/%@&|^<>=:!])=?|->|<>|\.\.\.|[~.,;]")]
    #[regex(":", trailing = "=?", mode = Field, switch = Spec)]
    Operator,
    #[regex(r"[(\[{]")]
    #[regex(r"[(\[{]", mode(Field, Group), push = Group)]
    #[token("{", mode(Text, Spec), push = Field)]
    Open,
    #[regex(r"[)\]}]")] #[regex(r"[)\]}]", mode = Group, pop)] #[token("}", mode(Field, Spec), pop)]
    #[regex(r"[)\]]", mode = Field, diagnose = "this bracket closes nothing")]
    Close,
    #[trivia] #[regex("#.*")] Comment,
    #[regex("(?&line_break)")] Newline,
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
