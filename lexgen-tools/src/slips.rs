//! Explains why a file is not Rust, where the parser's own message would not help.

use std::ops::Range;

use lexgen::Lexer;

/// Just enough of Rust to find its strings and brackets.
#[derive(Lexer)]
#[lexer(skip = "//.*", skip(r"/\*", until = r"\*/", nested))]
enum Piece {
    #[regex(r#""([^"\\]|\\(?s:.))*"?"#)]
    Plain,
    #[regex(r##"r(?<fence>#*)""##, until = r#""\k<fence>"#)]
    Raw,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r#"'(\\?"|[^'\\])'|[a-zA-Z0-9_]+"#)]
    Other,
}

/// What may follow a backslash in a Rust string.
const ESCAPES: &str = "nrt0xu\\'\"\r\n";

/// How much of a bad token a message shows.
const QUOTED_CHARACTERS: usize = 4;

/// The first likely slip in `source` that starts no later than `limit`: what is wrong with its fix, and the place.
pub(crate) fn find(source: &str, limit: usize) -> Option<(String, Range<usize>)> {
    if !source.trim().contains('\n')
        && !source.contains(['=', ';'])
        && !source.contains("enum")
        && source.contains(['[', '\\', '|', '+', '*'])
    {
        let fix = r#"a pattern needs an enum around it: `#[derive(Lexer)] enum Token { #[regex(r"…")] Match }`"#;
        return Some((fix.into(), 0..source.trim_end().len()));
    }
    let mut pieces = Piece::lexer(source).spanned().take_while(|(_, span)| span.start <= limit);
    pieces.find_map(|(piece, span)| {
        let text = &source[span.clone()];
        let first_line = text.lines().next()?;
        let is_open = match piece {
            Ok(Piece::Open | Piece::Close | Piece::Other) => return None,
            Ok(_) => first_line.len() < text.len() || span.end == source.len(),
            Err(_) => text.starts_with('r'),
        };
        if is_open && first_line.contains(")]") {
            return Some(("a quote is missing on this line".into(), span.start..span.start + first_line.len()));
        }
        let (at, letter) = unknown_escape(text).filter(|_| matches!(piece, Ok(Piece::Plain)))?;
        let fix = format!("a string has no escape `\\{letter}`; for a pattern, write `r\"` in place of the first `\"`");
        Some((fix, span.start + at..span.start + at + 1 + letter.len_utf8()))
    })
}

/// Why Rust's own lexer has stopped at the offset `at`, and the place of the character there.
pub(crate) fn bad_token(source: &str, at: usize) -> Option<(String, Range<usize>)> {
    let (before, rest) = source.split_at_checked(at)?;
    let first = rest.chars().next()?;
    let message = match first {
        '(' | '[' | '{' => format!("this `{first}` is never closed"),
        ')' | ']' | '}' => match innermost_open_bracket(before) {
            Some(open) => {
                let line = before[..open].matches('\n').count() + 1;
                format!(
                    "this `{first}` does not match the `{}` on line {line}",
                    &before[open..=open]
                )
            }
            None => format!("this `{first}` closes nothing"),
        },
        '/' => "this comment is never closed".into(),
        '\\' => r#"a pattern needs quotes around it: `r"…"`"#.into(),
        '\'' | '‘' | '’' | '“' | '”' => {
            format!("a string needs `\"` in place of `{first}`")
        }
        _ if rest.trim_start_matches(['b', 'c', 'r', '#']).starts_with('"') => {
            let mut spans = Piece::lexer(rest).spanned().map(|(_, span)| span);
            match spans.find(|span| rest[span.clone()].contains('"'))?.end == rest.len() {
                true => "this string is never closed".into(),
                false => r#"this string has a bad escape; for a pattern, write `r"…"`"#.into(),
            }
        }
        _ => {
            let start = rest.chars().take_while(|it| !it.is_whitespace()).take(QUOTED_CHARACTERS);
            format!("no Rust token starts with {:?}", String::from_iter(start))
        }
    };
    Some((message, at..at + first.len_utf8()))
}

/// The offset of the last bracket that is still open at the end of `source`.
fn innermost_open_bracket(source: &str) -> Option<usize> {
    let mut open = Vec::new();
    for (piece, span) in Piece::lexer(source).spanned() {
        match piece {
            Ok(Piece::Open) => open.push(span.start),
            Ok(Piece::Close) => _ = open.pop(),
            _ => {}
        }
    }
    open.pop()
}

/// The offset of the first escape of `string` that Rust does not have, and the character after its backslash.
fn unknown_escape(string: &str) -> Option<(usize, char)> {
    let mut characters = string.char_indices();
    loop {
        let (at, _) = characters.find(|it| it.1 == '\\')?;
        let (_, letter) = characters.next()?;
        if !ESCAPES.contains(letter) {
            return Some((at, letter));
        }
    }
}
