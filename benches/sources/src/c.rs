//! The lexers that are C: re2c's and flex's.
//!
//! They read bytes. A class with every non-ASCII character becomes one with every high byte,
//! which cuts valid UTF-8 in the same places. No class has the zero byte, so that it can mark the
//! end of the text and re2c needs no bounds checks.

use std::fmt::Write;

use lexgen_model::RuleSet;
use regex_syntax::hir::{Class, Hir, HirKind};

const MIX: &str = "#include <stddef.h>\n#include <stdint.h>
#define MIX(sum, kind, start, end) \\
    (((sum) << 1 | (sum) >> 63) ^ ((uint64_t)(kind) + ((uint64_t)(start) << 16) + ((uint64_t)(end) << 32)))";

/// re2c's input for `uint64_t re2c_<id>(text, len)`. The text must be followed by a zero byte.
pub fn re2c(set: &RuleSet) -> String {
    let rules =
        rules(set, " ", |kind| format!("{{ kind = {kind}; goto found; }}"), "{ continue; }");
    format!(
        "{MIX}
uint64_t re2c_{id}(const unsigned char *text, size_t len) {{
    const unsigned char *YYCURSOR = text, *YYMARKER, *start;
    uint64_t sum = 0, kind;
    for (;;) {{
        start = YYCURSOR;
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = \"unsigned char\";
{rules}
        [\\x00] {{ if (start == text + len) return sum; kind = 0xFFFF; goto found; }}
        * {{ kind = 0xFFFF; goto found; }}
        */
    found:
        sum = MIX(sum, kind, start - text, YYCURSOR - text);
    }}
}}
",
        id = set.id
    )
}

/// flex's input for `uint64_t flex_<id>(text, len)`. The text must be writable, and followed by
/// two zero bytes.
pub fn flex(set: &RuleSet) -> String {
    let rules = rules(set, "", |kind| format!("{{ FOUND({kind}); }}"), "{ }");
    format!(
        "%option noyywrap nounput noinput 8bit never-interactive prefix=\"flex_{id}_\"
%{{
{MIX}
static const char *origin;
static uint64_t sum;
#define FOUND(kind) sum = MIX(sum, kind, yytext - origin, yytext - origin + yyleng)
%}}
%%
{rules}.|\\n {{ FOUND(0xFFFF); }}
%%
uint64_t flex_{id}(char *text, size_t len) {{
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, len + 2);
    origin = text;
    sum = 0;
    yylex();
    yy_delete_buffer(buffer);
    return sum;
}}
",
        id = set.id
    )
}

/// One line for each rule. Literals are listed before the patterns that cover them, as both need.
fn rules(set: &RuleSet, joint: &str, action: impl Fn(usize) -> String, skip: &str) -> String {
    let mut rules = Vec::from_iter(set.ordered_rules().into_iter().enumerate());
    rules.sort_by_key(|(_, rule)| rule.token.is_none());
    let mut lines = String::new();
    for (kind, rule) in rules {
        let hir = regex_syntax::parse(&rule.pattern()).expect("the pattern is valid");
        let action = if rule.name.is_some() { action(kind) } else { skip.into() };
        _ = writeln!(lines, "{} {action}", pattern(&hir, joint));
    }
    lines
}

fn pattern(hir: &Hir, joint: &str) -> String {
    let all = |parts: &[Hir]| Vec::from_iter(parts.iter().map(|part| pattern(part, joint)));
    match hir.kind() {
        HirKind::Literal(text) => {
            format!("\"{}\"", String::from_iter(text.0.iter().map(|b| format!("\\x{b:02X}"))))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let byte = |c: char| if c.is_ascii() || c == '\u{80}' { c as u32 } else { 0xFF };
            let ranges = class
                .iter()
                .map(|it| format!("\\x{:02X}-\\x{:02X}", byte(it.start()).max(1), byte(it.end())));
            format!("[{}]", String::from_iter(ranges))
        }
        HirKind::Capture(capture) => pattern(&capture.sub, joint),
        HirKind::Concat(parts) => format!("({})", all(parts).join(joint)),
        HirKind::Alternation(parts) => format!("({})", all(parts).join("|")),
        HirKind::Repetition(repetition) => {
            let count = match (repetition.min, repetition.max) {
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (0, Some(1)) => "?".into(),
                (min, max) => {
                    format!("{{{min},{}}}", max.map_or(String::new(), |max| max.to_string()))
                }
            };
            format!("({}{count})", pattern(&repetition.sub, joint))
        }
        other => unreachable!("the grammars for re2c and flex have no {other:?}"),
    }
}
