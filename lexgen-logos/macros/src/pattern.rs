//! Reads patterns as logos does: subpatterns are pasted text, laziness means nothing, `^` and `$`
//! are the edges of the input, and the tree gives the default priority.

use std::collections::BTreeMap;

use lexgen_automata::ir::boundary::{Boundaries, Side};
use lexgen_automata::ir::regex::{Node, Regex};
use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::regex_parser::{Case, Literal, Parser, PatternError, PatternErrorKind};
use regex_syntax::hir::{self, Hir, HirKind, Look};

use crate::version::Version;

/// How long a pattern may get by pasting subpatterns into it.
const MAX_PASTED_LEN: usize = 1 << 20;

pub struct Patterns {
    version: Version,
    unit_kind: UnitKind,
    pub parser: Parser,
    subpatterns: BTreeMap<String, String>,
}

impl Patterns {
    pub fn new(version: Version, unit_kind: UnitKind, parser: Parser) -> Self {
        Self { version, unit_kind, parser, subpatterns: BTreeMap::new() }
    }

    /// Returns whether the name is new.
    pub fn define(&mut self, name: String, pattern: &Literal) -> Result<bool, PatternError> {
        let source = self.paste(pattern)?;
        self.parse(&source, pattern, Case::Sensitive)?;
        let unicode = match pattern {
            _ if self.version < Version::V16 => "",
            Literal::Text(_) => "u",
            Literal::Bytes(_) => "-u",
        };
        Ok(self.subpatterns.insert(name, format!("(?{unicode}:{source})")).is_none())
    }

    /// The regex of a `#[token]`, and its default priority.
    pub fn token(&mut self, text: &Literal, case: Case) -> Result<(Regex, usize), PatternError> {
        let len = match text {
            Literal::Text(text) => text.len(),
            Literal::Bytes(bytes) => bytes.len(),
        };
        let priority = 2 * len;
        #[cfg(feature = "older")]
        let priority =
            crate::older::priority::of_token(self.version, text, case).unwrap_or(priority);
        Ok((self.parser.token(text, case)?, priority))
    }

    /// The regex of a `#[regex]` or a skip, and its default priority.
    pub fn regex(&mut self, pattern: &Literal, case: Case) -> Result<(Regex, usize), PatternError> {
        let source = self.paste(pattern)?;
        let hir = self.parse(&source, pattern, case)?;
        let priority = priority(&hir);
        #[cfg(feature = "older")]
        let priority = crate::older::priority::of_regex(self.version, &source, pattern, case)
            .unwrap_or(priority);
        Ok((self.lower(&hir, case == Case::IgnoreAscii)?, priority))
    }

    fn paste(&self, pattern: &Literal) -> Result<String, PatternError> {
        let source = pattern.regex_source();
        let mut pieces = source.split("(?&");
        let mut pasted = String::from(pieces.next().unwrap_or_default());
        for piece in pieces {
            let is_name = |name: &str| {
                !name.is_empty() && name.bytes().all(|it| it == b'_' || it.is_ascii_alphanumeric())
            };
            let kind = match piece.split_once(')').filter(|(name, _)| is_name(name)) {
                _ if pasted.len() > MAX_PASTED_LEN => PatternErrorKind::TooLarge(MAX_PASTED_LEN),
                Some((name, _)) if !self.subpatterns.contains_key(name) => {
                    PatternErrorKind::Syntax(format!("there is no earlier subpattern `{name}`"))
                }
                reference => {
                    pasted
                        .extend(reference.map_or(["(?&", piece], |(name, rest)| {
                            [&self.subpatterns[name], rest]
                        }));
                    continue;
                }
            };
            return Err(PatternError { kind, place: None });
        }
        Ok(pasted)
    }

    fn parse(&self, source: &str, written: &Literal, case: Case) -> Result<Hir, PatternError> {
        let mut builder = regex_syntax::ParserBuilder::new();
        builder
            .utf8(false)
            .unicode(matches!(written, Literal::Text(_)))
            .case_insensitive(case == Case::Ignore);
        let hir = builder.build().parse(source).map_err(|error| {
            let (cause, span) = match &error {
                regex_syntax::Error::Parse(error) => (error.kind().to_string(), Some(error.span())),
                regex_syntax::Error::Translate(error) => {
                    (error.kind().to_string(), Some(error.span()))
                }
                other => (other.to_string(), None),
            };
            let place = span
                .filter(|_| source == written.regex_source())
                .map(|it| it.start.offset..it.end.offset);
            PatternError { kind: PatternErrorKind::Syntax(cause), place }
        })?;
        if self.unit_kind == UnitKind::Text && !hir.properties().is_utf8() {
            return Err(PatternError { kind: PatternErrorKind::InvalidUtf8, place: None });
        }
        Ok(hir)
    }

    fn lower(&mut self, hir: &Hir, folds_ascii: bool) -> Result<Regex, PatternError> {
        let mut all = |parts: &[Hir]| {
            parts.iter().map(|it| self.lower(it, folds_ascii)).collect::<Result<_, _>>()
        };
        let case = if folds_ascii { Case::IgnoreAscii } else { Case::Sensitive };
        Ok(match hir.kind() {
            HirKind::Empty => Regex::concat(Vec::new()),
            HirKind::Concat(parts) => Regex::concat(all(parts)?),
            HirKind::Alternation(parts) => Regex::new(Node::Alternation(all(parts)?)),
            HirKind::Capture(capture) => self.lower(&capture.sub, folds_ascii)?,
            HirKind::Literal(literal) => {
                self.parser.token(&Literal::Bytes(literal.0.to_vec()), case)?
            }
            HirKind::Class(class) if folds_ascii => {
                self.parser.class(&with_both_cases(class.clone()))
            }
            HirKind::Class(class) => self.parser.class(class),
            HirKind::Look(look) => Regex::new(Node::Anchor(boundaries(*look))),
            HirKind::Repetition(hir::Repetition { min, max, sub, .. }) => {
                Regex::new(Node::Repeat {
                    body: self.lower(sub, folds_ascii)?,
                    min: *min,
                    max: *max,
                    lazy: false,
                })
            }
        })
    }
}

fn with_both_cases(mut class: hir::Class) -> hir::Class {
    match &mut class {
        hir::Class::Bytes(bytes) => bytes.case_fold_simple(),
        hir::Class::Unicode(chars) => {
            let ascii = hir::ClassUnicode::new([hir::ClassUnicodeRange::new('\0', '\x7F')]);
            let mut folded = chars.clone();
            folded.intersect(&ascii);
            folded.case_fold_simple();
            folded.intersect(&ascii);
            chars.union(&folded);
        }
    }
    class
}

fn priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |it| it.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repetition) => {
            priority(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Capture(capture) => priority(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(priority).min().unwrap_or(0),
    }
}

fn boundaries(look: Look) -> Boundaries {
    use Side::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let is_unicode = hir::LookSet::singleton(look).contains_word_unicode();
    Boundaries::matching(|before, after| {
        let [word_before, word_after] =
            [before, after].map(|it| it == AsciiWord || is_unicode && it == UnicodeWord);
        let outside_crlf = (before, after) != (CarriageReturn, LineFeed);
        match look {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::StartLF => matches!(before, Edge | LineFeed),
            Look::EndLF => matches!(after, Edge | LineFeed),
            Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && outside_crlf,
            Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && outside_crlf,
            Look::WordAscii | Look::WordUnicode => word_before != word_after,
            Look::WordAsciiNegate | Look::WordUnicodeNegate => word_before == word_after,
            Look::WordStartAscii | Look::WordStartUnicode => !word_before && word_after,
            Look::WordEndAscii | Look::WordEndUnicode => word_before && !word_after,
            Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word_before,
            Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word_after,
        }
    })
}
