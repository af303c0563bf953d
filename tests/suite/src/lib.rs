//! Lexers made by the real derive, behind one interface. The build script writes their enums.

#![forbid(unsafe_code)]
// Clippy takes the same flag in two skips for a repeated attribute.
#![allow(clippy::duplicated_attributes)]
// Fields are read only through `Debug`.
#![allow(dead_code)]

pub mod buffers;
mod cursors;

use std::fmt::Debug;

use lexgen::__private::{Diagnosing, Streamable};
use lexgen::{Flag, Lexer, Location, Source, Stream};
use lexgen_model::{RuleSet, Token, is_flag_on};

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
    /// Lexes and locates a whole source.
    pub scan: fn(&[u8]) -> Located,
    /// The same for a source that arrives in chunks.
    pub stream: fn(&[&[u8]]) -> Located,
}

/// Some tokens, and their locations.
pub type Located = (Vec<Token>, Vec<Location>);

impl Subject {
    /// The rules.
    pub fn rule_set(&self) -> RuleSet {
        RuleSet::from_json(self.json)
    }
}

impl Build {
    const fn of<T: Subjected<F>, F>(options: &'static str) -> Self {
        Self { options, scan: T::scan, stream: T::stream }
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

/// Lists some flags.
pub trait Flags<F: 'static> {
    /// Those.
    const ALL: &[F];
}

impl<F: 'static> Flags<F> for () {
    const ALL: &[F] = &[];
}

impl From<Escape> for char {
    fn from(Escape::Char(c): Escape) -> Self {
        c
    }
}

trait Subjected<F> {
    fn scan(source: &[u8]) -> Located;
    fn stream(chunks: &[&[u8]]) -> Located;
}

impl<T, S, R, F> Subjected<F> for T
where
    T: for<'s> Lexer<'s, Source = S, Extras = (), Error = lexgen::Error, Flag = F, __Rules = R>,
    T: for<'s> Streamable<'s, Token = T> + Debug + Flags<F>,
    S: FromBytes + ?Sized,
    R: Diagnosing,
    F: Flag,
{
    fn scan(source: &[u8]) -> Located {
        let mut scanner = T::lexer(S::from_bytes(source));
        let (mut tokens, mut locations) = (Vec::new(), Vec::new());
        loop {
            switch(T::ALL, tokens.len(), source.len(), |flag, is_on| scanner.set_flag(flag, is_on));
            // What a rewind passes over must leave no trace.
            if tokens.len() % 4 == 1 {
                let checkpoint = scanner.checkpoint();
                T::ALL.iter().for_each(|&flag| scanner.set_flag(flag, !scanner.flag(flag)));
                scanner.nth(2);
                scanner.rewind(checkpoint);
            }
            let Some(item) = scanner.next() else { return (tokens, locations) };
            let item = item.as_ref().map(|it| it as &dyn Debug);
            tokens.push(describe(item, scanner.span(), scanner.diagnostics()));
            locations.push(scanner.location());
        }
    }

    fn stream(chunks: &[&[u8]]) -> Located {
        let (mut stream, len) = (Stream::<T>::new(), chunks.iter().map(|it| it.len()).sum());
        let (mut tokens, mut locations) = (Vec::new(), Vec::new());
        for index in 0..=chunks.len() {
            match chunks.get(index) {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            loop {
                switch(T::ALL, tokens.len(), len, |flag, is_on| stream.set_flag(flag, is_on));
                let Some(item) = stream.next_token() else { break };
                let item = item.as_ref().map(|it| it as &dyn Debug);
                tokens.push(describe(item, stream.span(), stream.diagnostics()));
                locations.push(stream.location());
            }
        }
        (tokens, locations)
    }
}

/// Sets the `flags` as they are after some `items` of a source of `len` bytes.
fn switch<F: Copy>(flags: &[F], items: usize, len: usize, mut set: impl FnMut(F, bool)) {
    flags.iter().enumerate().for_each(|(index, &flag)| set(flag, is_flag_on(index, items, len)));
}

fn describe(
    item: Result<&dyn Debug, &lexgen::Error>,
    span: lexgen::Span,
    diagnostics: &[lexgen::Error],
) -> Token {
    let item = item.map(|token| format!("{token:?}")).map_err(lexgen::Error::span);
    lexgen_model::describe(item, span, diagnostics.iter().map(lexgen::Error::span))
}

include!(concat!(env!("OUT_DIR"), "/subjects.rs"));
