//! Lexers that `lexgen generate` has written. The workspace's lints apply to them as to any source.

#![forbid(unsafe_code)]

use std::fmt::Debug;

use lexgen::Lexer;

/// Gives each item of a source: its variant or `!`, its start and its end.
pub type Scan = fn(&[u8]) -> Vec<(String, usize, usize)>;

/// The folder of the generated files.
pub const FOLDER: &str = env!("OUT_DIR");

fn scan<'s, T: Lexer<'s, Extras: Default> + Debug>(
    source: &'s T::Source,
) -> Vec<(String, usize, usize)> {
    let name = |token: T| format!("{token:?}").split(['(', ' ']).take(1).collect();
    T::lexer(source)
        .spanned()
        .map(|(item, span)| (item.map_or("!".into(), name), span.start, span.end))
        .collect()
}

fn text(source: &[u8]) -> &str {
    std::str::from_utf8(source).expect("a text lexer is given text")
}

include!(concat!(env!("OUT_DIR"), "/modules.rs"));
