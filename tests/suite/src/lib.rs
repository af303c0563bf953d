//! Lexers made by the real derive, behind one interface. The build script writes their enums.

#![forbid(unsafe_code)]
// Clippy takes the same flag in two skips for a repeated attribute.
#![allow(clippy::duplicated_attributes)]
// Fields are read only through `Debug`.
#![allow(dead_code)]

pub mod buffers;

use std::fmt::Debug;

use lexgen::__private::{Rules, Streamable};
use lexgen::{Lexer, Location, Source, Stream};
use lexgen_model::{RuleSet, Token};

/// One rule set, and its lexers.
pub struct Subject {
    json: &'static str,
    /// A lexer for each back end and keyword strategy.
    pub builds: &'static [Build],
    /// One of those, for token buffers.
    pub buffers: Option<buffers::Lexer>,
}

/// One derived lexer.
pub struct Build {
    /// What its `#[lexer]` chooses.
    pub options: &'static str,
    /// Lexes a whole source.
    pub lex: fn(&[u8]) -> Vec<Token>,
    /// The location of each token of a whole source.
    pub locate: fn(&[u8]) -> Vec<Location>,
    /// Lexes and locates a source that arrives in chunks.
    pub stream: fn(&[&[u8]]) -> Streamed,
}

/// The tokens of a stream, and their locations.
pub type Streamed = (Vec<Token>, Vec<Location>);

impl Subject {
    /// The rules.
    pub fn rule_set(&self) -> RuleSet {
        RuleSet::from_json(self.json)
    }
}

impl Build {
    const fn of<T: Subjected>(options: &'static str) -> Self {
        Self { options, lex: T::lex, locate: T::locate, stream: T::stream }
    }
}

/// A source that tests hold as bytes.
pub trait FromBytes: Source + Sync {
    /// Those as a source.
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        std::str::from_utf8(bytes).expect("a text lexer is given text")
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

trait Subjected {
    fn lex(source: &[u8]) -> Vec<Token>;
    fn locate(source: &[u8]) -> Vec<Location>;
    fn stream(chunks: &[&[u8]]) -> Streamed;
}

impl<T, S, R> Subjected for T
where
    T: for<'s> Lexer<'s, Source = S, Extras = (), Error = lexgen::Error, __Rules = R>,
    T: for<'s> Streamable<'s, Token = T> + Debug,
    S: FromBytes + ?Sized,
    R: Rules,
{
    fn lex(source: &[u8]) -> Vec<Token> {
        let mut scanner = T::lexer(S::from_bytes(source));
        let mut tokens = Vec::new();
        while let Some(item) = scanner.next() {
            tokens.push(describe(item.as_ref().map(|it| it as &dyn Debug), scanner.span()));
        }
        tokens
    }

    fn locate(source: &[u8]) -> Vec<Location> {
        let mut scanner = T::lexer(S::from_bytes(source));
        let mut locations = Vec::new();
        while scanner.next().is_some() {
            locations.push(scanner.location());
        }
        locations
    }

    fn stream(chunks: &[&[u8]]) -> Streamed {
        let mut stream = Stream::<T>::new();
        let (mut tokens, mut locations) = (Vec::new(), Vec::new());
        for index in 0..=chunks.len() {
            match chunks.get(index) {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            while let Some(item) = stream.next_token() {
                tokens.push(describe(item.as_ref().map(|it| it as &dyn Debug), stream.span()));
                locations.push(stream.location());
            }
        }
        (tokens, locations)
    }
}

fn describe(item: Result<&dyn Debug, &lexgen::Error>, span: lexgen::Span) -> Token {
    match item {
        Ok(token) => (format!("{token:?}"), span.start, span.end),
        Err(error) => {
            assert_eq!(error.span(), span);
            ("!".into(), span.start, span.end)
        }
    }
}

include!(concat!(env!("OUT_DIR"), "/subjects.rs"));
