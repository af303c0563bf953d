//! One lexer on one input: what is needed to show its places.

use lexgen::{LineIndex, Location};

use crate::lexer::Lexer;

/// One lexer on one input.
pub struct Run<'a> {
    /// The lexer.
    pub lexer: &'a Lexer,
    /// The input.
    pub source: &'a [u8],
    lines: LineIndex<'a>,
}

/// `bytes` as text with the same offsets: each invalid byte becomes a question mark.
pub fn same_length_text(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), "?".repeat(chunk.invalid().len())])
        .collect()
}

impl<'a> Run<'a> {
    /// `text` is the [`same_length_text`] of `source`.
    pub fn new(lexer: &'a Lexer, source: &'a [u8], text: &'a str) -> Self {
        Self { lexer, source, lines: LineIndex::new(text) }
    }

    /// The line and column of `offset`.
    pub fn locate(&self, offset: usize) -> Location {
        self.lines.location(offset)
    }

    /// The text of `span` as a Rust literal.
    pub fn quote(&self, span: &lexgen::Span) -> String {
        match std::str::from_utf8(&self.source[span.clone()]) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", self.source[span.clone()].escape_ascii()),
        }
    }
}
