//! Lexers made by the real derive, behind one interface. The build script writes their enums.

#![forbid(unsafe_code)]

use std::fmt::Debug;

use lexgen::{Lexer, Source};
use lexgen_model::{RuleSet, Token};

/// One rule set, and its lexers.
pub struct Subject {
    json: &'static str,
    /// A lexer for each back end and keyword strategy.
    pub builds: &'static [Build],
}

/// One derived lexer.
pub struct Build {
    /// What its `#[lexer]` chooses.
    pub options: &'static str,
    /// Lexes a whole source.
    pub lex: fn(&[u8]) -> Vec<Token>,
}

impl Subject {
    /// The rules.
    pub fn rule_set(&self) -> RuleSet {
        RuleSet::from_json(self.json)
    }
}

impl Build {
    const fn of<T: Subjected>(options: &'static str) -> Self {
        Self { options, lex: T::lex }
    }
}

trait FromBytes: Source {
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
}

impl<T, S> Subjected for T
where
    T: for<'s> Lexer<'s, Source = S, Extras = (), Error = lexgen::Error> + Debug,
    S: FromBytes + ?Sized,
{
    fn lex(source: &[u8]) -> Vec<Token> {
        let mut scanner = T::lexer(S::from_bytes(source));
        let mut tokens = Vec::new();
        while let Some(item) = scanner.next() {
            tokens.push(describe(item.as_ref().map(|it| it as &dyn Debug), scanner.span()));
        }
        tokens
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
