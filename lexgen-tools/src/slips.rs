//! Explains why a file is not Rust, where the parser's own message would not help.

use std::ops::Range;

use lexgen::Lexer;

/// Just enough of Rust to find its strings.
#[derive(Lexer)]
#[lexer(skip = "//.*", skip(r"/\*", until = r"\*/", nested))]
enum Piece {
    #[regex(r#""([^"\\]|\\(?s:.))*"?"#)]
    Plain,
    #[regex(r##"r(?<fence>#*)""##, until = r#""\k<fence>"#)]
    Raw,
    #[regex(r#"'(\\?"|[^'\\])'|[a-zA-Z0-9_]+"#)]
    Other,
}

/// What may follow a backslash in a Rust string.
const ESCAPES: &str = "nrt0xu\\'\"\r\n";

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
            Ok(Piece::Other) => return None,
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
