//! Keeps a rope and its tokens in step under the changes of a language server's client, and gives
//! semantic tokens for what has changed.
//!
//! `cargo run --example editor`
//!
//! Depend on ropey with `default-features = false, features = ["cr_lines", "simd"]`. By default it
//! also ends a line at U+2028 and some others, where the protocol does not.

#[path = "languages/rust.rs"]
mod rust;

use std::ops::Range;

use lexgen::{Span, TokenBuffer};
use ropey::Rope;
use rust::Token;

/// A place as the Language Server Protocol has it: both count from 0, the column in UTF-16.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    line: usize,
    column: usize,
}

/// One line of a token.
#[derive(Clone, Debug, PartialEq)]
struct SemanticToken {
    start: Position,
    len: usize,
    kind: &'static str,
}

struct Document {
    text: Rope,
    tokens: TokenBuffer<Token>,
}

impl Document {
    fn open(text: &str) -> Self {
        Self { text: Rope::from_str(text), tokens: TokenBuffer::new(text) }
    }

    /// Replaces `range` with `new`, and gives the indices of the tokens that are new.
    fn change(&mut self, range: Range<Position>, new: &str) -> Range<usize> {
        let [start, end] = [range.start, range.end.max(range.start)].map(|it| self.char_at(it));
        let old = self.text.char_to_byte(start)..self.text.char_to_byte(end);
        self.text.remove(start..end);
        self.text.insert(start, new);
        let piece_at = |offset| {
            let (piece, start, ..) = self.text.chunk_at_byte(offset);
            (piece, start)
        };
        self.tokens.edit_in_pieces(self.text.len_bytes(), piece_at, old, new.len()).new
    }

    fn semantic_tokens(&self, indices: Range<usize>) -> Vec<SemanticToken> {
        let items = self.tokens.iter().skip(indices.start).take(indices.len());
        let coloured = items.filter_map(|(item, span)| Some((kind(item.ok()?)?, span)));
        coloured.flat_map(|(kind, span)| self.lines_of(span, kind)).collect()
    }

    /// Not every client can show a token of several lines.
    fn lines_of(&self, span: Span, kind: &'static str) -> impl Iterator<Item = SemanticToken> {
        let (text, [first, end]) =
            (&self.text, [span.start, span.end].map(|it| self.text.byte_to_char(it)));
        (text.char_to_line(first)..=text.char_to_line(end)).filter_map(move |line| {
            let content = self.content_of(line);
            let [origin, start, end] =
                [content.start, first.max(content.start), end.min(content.end)]
                    .map(|it| text.char_to_utf16_cu(it));
            let position = Position { line, column: start - origin };
            (start < end).then(|| SemanticToken { start: position, len: end - start, kind })
        })
    }

    /// A position past the end of its line, or of the text, means that end.
    fn char_at(&self, Position { line, column }: Position) -> usize {
        if line >= self.text.len_lines() {
            return self.text.len_chars();
        }
        let content = self.content_of(line);
        let [start, end] = [content.start, content.end].map(|it| self.text.char_to_utf16_cu(it));
        self.text.utf16_cu_to_char(end.min(start.saturating_add(column)))
    }

    /// The characters of a line, without its break.
    fn content_of(&self, line: usize) -> Range<usize> {
        let (start, end) = (self.text.line_to_char(line), self.text.line_to_char(line + 1));
        let is_content = |&at: &usize| !matches!(self.text.char(at), '\r' | '\n');
        start..(start..end).rfind(is_content).map_or(start, |last| last + 1)
    }
}

fn kind(token: Token) -> Option<&'static str> {
    match token {
        Token::Ident | Token::Lifetime => Some("variable"),
        Token::Char | Token::Str | Token::RawStr => Some("string"),
        Token::Float | Token::Int => Some("number"),
        Token::DocComment => Some("comment"),
        _ if token as u8 <= Token::While as u8 => Some("keyword"),
        _ => None,
    }
}

fn at(line: usize, column: usize) -> Position {
    Position { line, column }
}

fn main() {
    let mut document = Document::open("fn main() {\n    let crab = \"🦀\"; 1\n}\n");
    for (range, new) in [(at(1, 21)..at(1, 22), "2.5"), (at(0, 3)..at(0, 7), "r\"two\nlines\"")] {
        let changed = document.change(range.clone(), new);
        println!("{new:?} in place of {range:?}:");
        document.semantic_tokens(changed).iter().for_each(|token| println!("  {token:?}"));
    }
}

#[cfg(test)]
mod tests {
    use lexgen::Lexer;

    use super::*;

    #[test]
    fn only_what_changed_is_sent_and_columns_are_in_utf16() {
        let mut document = Document::open(&("let a = 1;\r\n".repeat(5_000) + "\"🦀\" x y"));
        let changed = document.change(at(5_000, 5)..at(5_000, 6), "r\"é\r\n🦀\"");
        let string = |start, len| SemanticToken { start, len, kind: "string" };
        assert_eq!(
            document.semantic_tokens(changed),
            [string(at(5_000, 5), 3), string(at(5_001, 0), 3)]
        );
    }

    #[test]
    fn the_tokens_stay_in_step_with_the_rope() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut document = Document::open(&"fn größe() { \"🦀\" } // note\r\n".repeat(400));
        for _ in 0..300 {
            let start = at(rng.usize(..420), rng.usize(..40));
            let end = at(start.line + rng.usize(..5) / 4, start.column + rng.usize(..3));
            document.change(start..end, ["", "x", "\"", "/*", "*/", "\n", "🦀"][rng.usize(..7)]);
            let text = document.text.to_string();
            assert!(document.tokens.iter().eq(Token::lexer(&text).spanned()));
        }
        assert!(document.semantic_tokens(0..document.tokens.len()).iter().all(|it| it.len > 0));
    }
}
