//! PostgreSQL, with the words that it reserves.
//!
//! The parser decodes strings, joins a `U&` string with its `UESCAPE`, and knows the other keywords.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(ignore_ascii_case, skip = r"[ \t\r\n\x0B\x0C]+")]
#[lexer(define(
    letter = r"[a-z_[^\x00-\x7F]]",
    digits = "[0-9](_?[0-9])*",
    decimal = r"((?&digits)(\.(?&digits)?)?|\.(?&digits))(e[+-]?(?&digits))?",
    // Two strings are one if only white space with a line break lies between them.
    joint = r"'[ \t\x0B\x0C]*(--[^\r\n]*)?[\r\n]([ \t\r\n\x0B\x0C]|--[^\r\n]*[\r\n])*'",
    sign = r"[-+*/<>=~!@#%^&|`?]",
    // No operator holds the start of a comment. One of SQL's own signs does not end in `+` or `-`.
    no_operator = r".*(--|/\*).*|[-+*/<>=]+[-+]",
))]
#[lexer(reject("(?&decimal)(?&letter)[(?&letter)0-9$]*", "a name cannot follow a number directly", priority = -1))]
#[lexer(reject(r"\$[0-9]+(?&letter)[(?&letter)0-9$]*", "a name cannot follow a parameter directly"))]
#[rustfmt::skip]
pub enum Token {
    #[regex("(?&letter)[(?&letter)0-9$]*", name = "identifier")] Ident,
    #[regex(r#"(u&)?"([^"]|"")+""#, name = "quoted identifier")] QuotedIdent,
    #[regex(r"\$[0-9]+", name = "parameter")] Param,
    #[regex(r"(?&decimal)", except = r".*\.")]
    #[regex(r"(?&digits)\.", not_followed_by = r"\.")]
    #[regex("0(x(_?[0-9a-f])+|o(_?[0-7])+|b(_?[01])+)")] Number,
    #[regex("(u&)?'([^']|''|(?&joint))*'", name = "string")]
    #[regex(r"e'([^'\\]|''|\\(?s:.)|(?&joint))*'")]
    #[regex(r"(?<quote>\$((?&letter)[(?&letter)0-9]*)?\$)", until = r"\k<quote>")] Str,
    #[regex("[bx]'([^']|(?&joint))*'", name = "bit string")] Bits,
    #[trivia]
    #[regex(r"--[^\r\n]*")]
    #[token("/*", until = r"\*/", nested)] Comment,

    #[regex("(?&sign)*[(?&sign)--[-/]]", except = "(?&no_operator)")]
    #[regex("(?&sign)*-", except = "(?&no_operator)", not_followed_by = "-")]
    #[regex("(?&sign)*/", except = "(?&no_operator)", not_followed_by = r"\*")] Operator,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token(":=")] Assign,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    // The parser refuses these, but `psql` has uses for them.
    #[regex(r"[\\{}$]")] Stray,

    #[token("all")] All,
    #[token("analyse")] Analyse,
    #[token("analyze")] Analyze,
    #[token("and")] And,
    #[token("any")] Any,
    #[token("array")] Array,
    #[token("as")] As,
    #[token("asc")] Asc,
    #[token("asymmetric")] Asymmetric,
    #[token("both")] Both,
    #[token("case")] Case,
    #[token("cast")] Cast,
    #[token("check")] Check,
    #[token("collate")] Collate,
    #[token("column")] Column,
    #[token("constraint")] Constraint,
    #[token("create")] Create,
    #[token("current_catalog")] CurrentCatalog,
    #[token("current_date")] CurrentDate,
    #[token("current_role")] CurrentRole,
    #[token("current_time")] CurrentTime,
    #[token("current_timestamp")] CurrentTimestamp,
    #[token("current_user")] CurrentUser,
    #[token("default")] Default,
    #[token("deferrable")] Deferrable,
    #[token("desc")] Desc,
    #[token("distinct")] Distinct,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("end")] End,
    #[token("except")] Except,
    #[token("false")] False,
    #[token("fetch")] Fetch,
    #[token("for")] For,
    #[token("foreign")] Foreign,
    #[token("from")] From,
    #[token("grant")] Grant,
    #[token("group")] Group,
    #[token("having")] Having,
    #[token("in")] In,
    #[token("initially")] Initially,
    #[token("intersect")] Intersect,
    #[token("into")] Into,
    #[token("lateral")] Lateral,
    #[token("leading")] Leading,
    #[token("limit")] Limit,
    #[token("localtime")] Localtime,
    #[token("localtimestamp")] Localtimestamp,
    #[token("not")] Not,
    #[token("null")] Null,
    #[token("offset")] Offset,
    #[token("on")] On,
    #[token("only")] Only,
    #[token("or")] Or,
    #[token("order")] Order,
    #[token("placing")] Placing,
    #[token("primary")] Primary,
    #[token("references")] References,
    #[token("returning")] Returning,
    #[token("select")] Select,
    #[token("session_user")] SessionUser,
    #[token("some")] Some,
    #[token("symmetric")] Symmetric,
    #[token("system_user")] SystemUser,
    #[token("table")] Table,
    #[token("then")] Then,
    #[token("to")] To,
    #[token("trailing")] Trailing,
    #[token("true")] True,
    #[token("union")] Union,
    #[token("unique")] Unique,
    #[token("user")] User,
    #[token("using")] Using,
    #[token("variadic")] Variadic,
    #[token("when")] When,
    #[token("where")] Where,
    #[token("window")] Window,
    #[token("with")] With,
}
