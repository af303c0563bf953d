//! JavaScript.
//!
//! After an operand the lexer is in the mode `Operator`, where `/` divides. Elsewhere it starts a
//! regex. Only a parser can do better, as in `if (x) /re/` and `object.default / 2`.

use lexgen::{Lexer, Scanner};

/// What automatic semicolons depend on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LineBreaks {
    /// The end of the last line break, or of the last comment with one in it.
    pub last: usize,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Operator, Template), extras = LineBreaks)]
#[lexer(define(
    escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})",
    name = r"([\p{ID_Start}$_]|(?&escape))([\p{ID_Continue}$\x{200C}\x{200D}]|(?&escape))*",
    digits = "[0-9](_?[0-9])*",
    decimal = r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?",
    radix = "0([xX][0-9a-fA-F_]+|[oO][0-7_]+|[bB][01_]+)",
    line = r"[^\r\n\x{2028}\x{2029}]",
    class = r"\[([^\]\\\r\n]|\\(?&line))*\]",
))]
#[lexer(
    skip(r"[\t\x0B\x0C\x{FEFF}\p{Zs}]+|//(?&line)*|\A#!(?&line)*", mode(Initial, Operator)),
    skip(r"[\r\n\x{2028}\x{2029}][\r\n\t ]*", line_break, mode(Initial, Operator)),
    skip(r"(?s)/\*.*?\*/", comment, mode(Initial, Operator), name = "comment"),
)]
#[allow(clippy::duplicated_attributes)]
#[rustfmt::skip]
pub enum Token {
    #[regex("(?&name)", mode(Initial, Operator), switch = Operator)] Name,
    #[regex("#(?&name)", mode(Initial, Operator), switch = Operator)] PrivateName,
    #[regex("(?&decimal)|((?&digits)|(?&radix))n?", not_followed_by = r"[\p{ID_Continue}$]", mode(Initial, Operator), switch = Operator)] Number,
    #[regex(r#""([^"\\\r\n]|\\(\r\n|(?s:.)))*""#, name = "string", mode(Initial, Operator), switch = Operator)]
    #[regex(r"'([^'\\\r\n]|\\(\r\n|(?s:.)))*'", name = "string", mode(Initial, Operator), switch = Operator)] Str,
    #[regex(r"/([^*/\[\\\r\n]|\\(?&line)|(?&class))([^/\[\\\r\n]|\\(?&line)|(?&class))*/[a-z]*", switch = Operator)] Regex,

    #[token("false", mode(Initial, Operator), switch = Operator)] False,
    #[token("null", mode(Initial, Operator), switch = Operator)] Null,
    #[token("super", mode(Initial, Operator), switch = Operator)] Super,
    #[token("this", mode(Initial, Operator), switch = Operator)] This,
    #[token("true", mode(Initial, Operator), switch = Operator)] True,
    #[token(")", mode(Initial, Operator), switch = Operator)] CloseParen,
    #[token("]", mode(Initial, Operator), switch = Operator)] CloseBracket,

    #[token("await", mode(Initial, Operator), switch = Initial)] Await,
    #[token("break", mode(Initial, Operator), switch = Initial)] Break,
    #[token("case", mode(Initial, Operator), switch = Initial)] Case,
    #[token("catch", mode(Initial, Operator), switch = Initial)] Catch,
    #[token("class", mode(Initial, Operator), switch = Initial)] Class,
    #[token("const", mode(Initial, Operator), switch = Initial)] Const,
    #[token("continue", mode(Initial, Operator), switch = Initial)] Continue,
    #[token("debugger", mode(Initial, Operator), switch = Initial)] Debugger,
    #[token("default", mode(Initial, Operator), switch = Initial)] Default,
    #[token("delete", mode(Initial, Operator), switch = Initial)] Delete,
    #[token("do", mode(Initial, Operator), switch = Initial)] Do,
    #[token("else", mode(Initial, Operator), switch = Initial)] Else,
    #[token("enum", mode(Initial, Operator), switch = Initial)] Enum,
    #[token("export", mode(Initial, Operator), switch = Initial)] Export,
    #[token("extends", mode(Initial, Operator), switch = Initial)] Extends,
    #[token("finally", mode(Initial, Operator), switch = Initial)] Finally,
    #[token("for", mode(Initial, Operator), switch = Initial)] For,
    #[token("function", mode(Initial, Operator), switch = Initial)] Function,
    #[token("if", mode(Initial, Operator), switch = Initial)] If,
    #[token("import", mode(Initial, Operator), switch = Initial)] Import,
    #[token("in", mode(Initial, Operator), switch = Initial)] In,
    #[token("instanceof", mode(Initial, Operator), switch = Initial)] Instanceof,
    #[token("new", mode(Initial, Operator), switch = Initial)] New,
    #[token("return", mode(Initial, Operator), switch = Initial)] Return,
    #[token("switch", mode(Initial, Operator), switch = Initial)] Switch,
    #[token("throw", mode(Initial, Operator), switch = Initial)] Throw,
    #[token("try", mode(Initial, Operator), switch = Initial)] Try,
    #[token("typeof", mode(Initial, Operator), switch = Initial)] Typeof,
    #[token("var", mode(Initial, Operator), switch = Initial)] Var,
    #[token("void", mode(Initial, Operator), switch = Initial)] Void,
    #[token("while", mode(Initial, Operator), switch = Initial)] While,
    #[token("with", mode(Initial, Operator), switch = Initial)] With,
    #[token("yield", mode(Initial, Operator), switch = Initial)] Yield,

    #[token("(", mode(Initial, Operator), switch = Initial)] OpenParen,
    #[token("[", mode(Initial, Operator), switch = Initial)] OpenBracket,
    #[token(";", mode(Initial, Operator), switch = Initial)] Semicolon,
    #[token(",", mode(Initial, Operator), switch = Initial)] Comma,
    #[token(":", mode(Initial, Operator), switch = Initial)] Colon,
    #[token(".", mode(Initial, Operator), switch = Initial)] Dot,
    #[token("...", mode(Initial, Operator), switch = Initial)] Ellipsis,
    #[token("=>", mode(Initial, Operator), switch = Initial)] Arrow,
    #[token("?", mode(Initial, Operator), switch = Initial)] Question,
    #[token("??", mode(Initial, Operator), switch = Initial)] Coalesce,
    #[token("~", mode(Initial, Operator), switch = Initial)] Tilde,
    #[token("!", mode(Initial, Operator), switch = Initial)] Not,
    #[token("&&", mode(Initial, Operator), switch = Initial)] And,
    #[token("||", mode(Initial, Operator), switch = Initial)] Or,
    #[token("+", mode(Initial, Operator), switch = Initial)] Plus,
    #[token("-", mode(Initial, Operator), switch = Initial)] Minus,
    #[token("*", mode(Initial, Operator), switch = Initial)] Star,
    #[token("**", mode(Initial, Operator), switch = Initial)] Power,
    #[token("%", mode(Initial, Operator), switch = Initial)] Percent,
    #[token("&", mode(Initial, Operator), switch = Initial)] BitAnd,
    #[token("|", mode(Initial, Operator), switch = Initial)] BitOr,
    #[token("^", mode(Initial, Operator), switch = Initial)] BitXor,
    #[token("<<", mode(Initial, Operator), switch = Initial)] ShiftLeft,
    #[token(">>", mode(Initial, Operator), switch = Initial)] ShiftRight,
    #[token(">>>", mode(Initial, Operator), switch = Initial)] UnsignedShiftRight,
    #[token("<", mode(Initial, Operator), switch = Initial)] Less,
    #[token("<=", mode(Initial, Operator), switch = Initial)] LessEqual,
    #[token(">", mode(Initial, Operator), switch = Initial)] Greater,
    #[token(">=", mode(Initial, Operator), switch = Initial)] GreaterEqual,
    #[token("==", mode(Initial, Operator), switch = Initial)] Equal,
    #[token("!=", mode(Initial, Operator), switch = Initial)] NotEqual,
    #[token("===", mode(Initial, Operator), switch = Initial)] StrictEqual,
    #[token("!==", mode(Initial, Operator), switch = Initial)] StrictNotEqual,
    #[token("=", mode(Initial, Operator), switch = Initial)] Assign,
    #[regex(r"([-+*%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=", mode(Initial, Operator), switch = Initial)]
    #[token("/=", mode = Operator, switch = Initial)] CompoundAssign,
    #[token("/", mode = Operator, switch = Initial)] Slash,
    // In `a?.5:0`, the dot belongs to the number.
    #[token("?.", not_followed_by = "[0-9]", mode(Initial, Operator), switch = Initial)] OptionalDot,
    // Before its operand or after it, each of these leaves the mode as it is.
    #[token("++", mode(Initial, Operator))] Increment,
    #[token("--", mode(Initial, Operator))] Decrement,

    #[token("{", mode(Initial, Operator), push = Initial)] OpenBrace,
    #[token("}", mode(Initial, Operator), pop)] CloseBrace,
    #[token("`", mode(Initial, Operator), push = Template)]
    #[token("`", |scanner| scanner.set_mode(TokenMode::Operator), mode = Template, pop)] Backtick,
    #[token("${", mode = Template, push = Initial)] OpenHole,
    #[regex(r"([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))+", mode = Template)]
    #[token("$", mode = Template)] TemplateText,
}

fn line_break(scanner: &mut Scanner<Token>) {
    scanner.extras.last = scanner.span().end;
}

fn comment(scanner: &mut Scanner<Token>) {
    if scanner.slice().contains(['\r', '\n', '\u{2028}', '\u{2029}']) {
        line_break(scanner);
    }
}
