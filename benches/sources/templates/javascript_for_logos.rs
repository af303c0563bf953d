// The tokens of examples/languages/javascript.rs, for logos. It has no modes and no look-ahead, so
// an iterator keeps the mode and what came last, and callbacks read regexes and test what follows.

use logos::{Lexer, Logos};

#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    Initial,
    Hole,
    Template,
}

#[derive(Default)]
pub struct Extras {
    mode: Mode,
    pushed: Vec<Mode>,
    is_after_operand: bool,
    last_line_break: usize,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(extras = Extras)]
#[logos(subpattern escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[logos(subpattern name = r"([\p{ID_Start}$_]|(?&escape))([\p{ID_Continue}$\x{200C}\x{200D}]|(?&escape))*")]
#[logos(subpattern digits = "[0-9](_?[0-9])*")]
#[logos(subpattern decimal = r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
#[logos(subpattern radix = "0([xX][0-9a-fA-F_]+|[oO][0-7_]+|[bB][01_]+)")]
#[logos(skip r"[\t\x0B\x0C\x{FEFF}\p{Zs}]+")]
#[logos(skip(r"(//|#!)[^\r\n\x{2028}\x{2029}]*", allow_greedy = true))]
#[logos(skip(r"[\r\n\x{2028}\x{2029}][\r\n\t ]*", line_break))]
#[logos(skip(r"/\*[^*]*\*+([^*/][^*]*\*+)*/", comment))]
#[rustfmt::skip]
pub enum Token {
    #[regex("(?&name)")] Name,
    #[regex("#(?&name)")] PrivateName,
    #[regex("(?&decimal)|((?&digits)|(?&radix))n?", ends_number)] Number,
    #[regex(r#""([^"\\\r\n]|\\(\r\n|(?s:.)))*""#)]
    #[regex(r"'([^'\\\r\n]|\\(\r\n|(?s:.)))*'")] Str,
    Regex,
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
    #[regex(r"([-+*%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=")] CompoundAssign,
    #[regex("/=?", slash)] Slash,
    #[token("?.")] OptionalDot,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("{", |lexer| if lexer.extras.mode == Mode::Hole { push(lexer, Mode::Hole) })] OpenBrace,
    #[token("}", |lexer| lexer.extras.mode != Mode::Hole || pop(lexer))] CloseBrace,
    #[token("`", |lexer| push(lexer, Mode::Template))] Backtick,
    OpenHole,
    TemplateText,
}

#[derive(Logos)]
#[logos(extras = Extras)]
enum InTemplate {
    #[token("`")]
    Backtick,
    #[token("${")]
    OpenHole,
    #[regex(r"([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))+", last_dollars)]
    #[token("$", last_dollars)]
    Text,
}

#[derive(Logos)]
#[logos(subpattern class = r"\[([^\]\\\r\n]|\\[^\r\n])*\]")]
enum AfterSlash {
    #[regex(r"([^/\[\\\r\n]|\\[^\r\n]|(?&class))*/[a-z]*")]
    RestOfRegex,
}

fn line_break(lexer: &mut Lexer<Token>) {
    lexer.extras.last_line_break = lexer.span().end;
}

fn comment(lexer: &mut Lexer<Token>) {
    if lexer.slice().contains(['\r', '\n', '\u{2028}', '\u{2029}']) {
        line_break(lexer);
    }
}

fn last_dollars(lexer: &mut Lexer<InTemplate>) {
    while lexer.remainder().starts_with('$') && !lexer.remainder().starts_with("${") {
        lexer.bump(1);
    }
}

fn ends_number(lexer: &mut Lexer<Token>) -> bool {
    !lexer.remainder().starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '$')
}

fn slash(lexer: &mut Lexer<Token>) -> Result<Token, ()> {
    if lexer.extras.is_after_operand {
        return Ok(if lexer.slice() == "/" { Token::Slash } else { Token::CompoundAssign });
    }
    let mut rest = AfterSlash::lexer(lexer.remainder());
    rest.next().ok_or(())??;
    lexer.bump(rest.span().end);
    Ok(Token::Regex)
}

fn push(lexer: &mut Lexer<Token>, mode: Mode) {
    let outer = std::mem::replace(&mut lexer.extras.mode, mode);
    lexer.extras.pushed.push(outer);
}

fn pop(lexer: &mut Lexer<Token>) -> bool {
    lexer.extras.pushed.pop().map(|mode| lexer.extras.mode = mode).is_some()
}

pub struct Scanner<'s>(Lexer<'s, Token>);

impl Scanner<'_> {
    fn span(&self) -> std::ops::Range<usize> {
        self.0.span()
    }

    #[cold]
    fn next_in_template(&mut self) -> Option<Result<Token, ()>> {
        let mut inner = std::mem::replace(&mut self.0, Token::lexer("")).morph::<InTemplate>();
        let item = inner.next();
        self.0 = inner.morph();
        Some(item?.map(|token| match token {
            InTemplate::Text => Token::TemplateText,
            InTemplate::OpenHole => {
                push(&mut self.0, Mode::Hole);
                self.0.extras.is_after_operand = false;
                Token::OpenHole
            }
            InTemplate::Backtick => {
                pop(&mut self.0);
                self.0.extras.is_after_operand = true;
                Token::Backtick
            }
        }))
    }
}

impl Iterator for Scanner<'_> {
    type Item = Result<Token, ()>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.0.extras.mode == Mode::Template {
            return self.next_in_template();
        }
        let item = self.0.next()?;
        // The variants are in such an order that this takes no branch.
        self.0.extras.is_after_operand = item.is_ok_and(|token| {
            (token as u8 <= Token::CloseBracket as u8) | matches!(token, Token::Increment | Token::Decrement)
        });
        Some(item)
    }
}

pub struct Spanned<'s>(Scanner<'s>);

impl Iterator for Spanned<'_> {
    type Item = (Result<Token, ()>, std::ops::Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|item| (item, self.0.span()))
    }
}

fn lexer(source: &str) -> Scanner<'_> {
    Scanner(Token::lexer(source))
}

fn spanned(source: &str) -> Spanned<'_> {
    Spanned(lexer(source))
}
