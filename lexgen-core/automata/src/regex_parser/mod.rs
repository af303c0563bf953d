//! From the text of a pattern to a [`Regex`].
//!
//! `regex-syntax` parses, and supplies the members of each class. The tree is lowered here, so
//! that a named definition can be a subtree that all its uses share.

mod anchor;
mod class;
mod error;
mod flags;
mod leaf;
mod lower;
mod reference;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::rc::Rc;

use regex_syntax::ast::{Ast, ErrorKind, WithComments, parse::ParserBuilder};

pub use self::error::{PatternError, PatternErrorKind};
pub use self::flags::Case;
use self::flags::{Flags, Grouping};
use self::leaf::Leaves;
use crate::ir::grammar::Until;
use crate::ir::limits::{self, Limits};
use crate::ir::regex::{Node, Regex};
use crate::ir::unit::{Sets, UnitKind};

/// The value of a string or byte-string literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    /// A string.
    Text(String),
    /// A byte string.
    Bytes(Vec<u8>),
}

impl Literal {
    /// The literal read as a regex. Error positions are offsets into this.
    pub fn regex_source(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Bytes(bytes) => bytes.iter().fold(String::new(), |mut source, &byte| {
                match byte {
                    0..0x80 => source.push(byte.into()),
                    _ => drop(write!(source, "\\x{byte:02X}")),
                }
                source
            }),
        }
    }
}

/// A parsed pattern whose flags are not yet applied.
#[derive(Debug)]
struct Parsed {
    source: String,
    ast: Ast,
    is_byte_string: bool,
    /// The definition that the group at each offset stands for.
    references: BTreeMap<usize, String>,
}

impl Parsed {
    /// Parses `source`, in which `references` are masked. Those in comments are dropped.
    fn new(
        source: String,
        references: &BTreeMap<usize, String>,
        is_byte_string: bool,
        ignores_whitespace: bool,
    ) -> Result<Self, PatternError> {
        let WithComments { ast, comments } = syntax_tree(&source, ignores_whitespace)?;
        let mut kept = BTreeMap::new();
        for (at, name) in references {
            let next = comments.partition_point(|comment| comment.span.end.offset <= *at);
            if comments.get(next).is_none_or(|comment| *at < comment.span.start.offset) {
                kept.insert(*at, name.clone());
            }
        }
        Ok(Self { source, ast, is_byte_string, references: kept })
    }
}

/// Parses the patterns of one lexer.
#[derive(Debug)]
pub struct Parser {
    leaves: Leaves,
    limits: Limits,
    /// What ignoring case means.
    pub folding: Case,
    /// `None` stands for a definition that has an error of its own.
    definitions: BTreeMap<String, Option<Rc<Parsed>>>,
    lowered_definitions: BTreeMap<(String, Flags), Regex>,
}

impl Parser {
    /// A parser without definitions.
    pub fn new(unit_kind: UnitKind, limits: Limits) -> Self {
        Self {
            leaves: Leaves::new(unit_kind),
            limits,
            folding: Case::Ignore,
            definitions: BTreeMap::new(),
            lowered_definitions: BTreeMap::new(),
        }
    }

    /// Lets later patterns use `pattern` as `(?&name)`.
    pub fn define(&mut self, name: &str, pattern: &Literal) -> Result<(), PatternError> {
        let checked = self.parse(pattern).and_then(|parsed| {
            self.lower_whole(&parsed, Case::Sensitive, Grouping::Nothing)?;
            Ok(Rc::new(parsed))
        });
        self.definitions.entry(name.to_owned()).or_insert(checked.as_ref().ok().cloned());
        checked.map(drop)
    }

    /// Reads `pattern` as a regular expression.
    pub fn regex(&mut self, pattern: &Literal, case: Case) -> Result<Regex, PatternError> {
        let parsed = self.parse(pattern)?;
        self.lower_whole(&parsed, case, Grouping::Nothing)
    }

    /// As [`Self::regex`], but keeps the named groups.
    pub fn grouped(&mut self, pattern: &Literal, case: Case) -> Result<Regex, PatternError> {
        let parsed = self.parse(pattern)?;
        self.lower_whole(&parsed, case, Grouping::NamedGroups)
    }

    /// Reads `pattern` as a closer with no options.
    pub fn closer(&mut self, pattern: &Literal, case: Case) -> Result<Until, PatternError> {
        let (parsed, mut parts) = (self.parse(pattern)?, Vec::new());
        let (whole, any) =
            (self.lower_whole(&parsed, case, Grouping::BackReferences)?, self.leaves.any_unit());
        flatten(&whole, &mut parts);
        let place = parts.iter().position(|part| matches!(part.node(), Node::Group(..)));
        let (closer, back_reference) = match (&whole.groups()[..], place) {
            ([], _) => (whole.clone(), None),
            (&[(name, _)], Some(at)) => {
                let [before, after] =
                    [&parts[..at], &parts[at + 1..]].map(|it| Regex::concat(it.into()));
                (before, Some((name.into(), after)))
            }
            _ => {
                return Err(PatternError {
                    kind: PatternErrorKind::BackReferenceOutOfLine,
                    place: None,
                });
            }
        };
        Ok(Until { any, closer, back_reference, is_nested: false, escape: None, suffix: None })
    }

    /// The regular expression that matches just `text`.
    pub fn token(&mut self, text: &Literal, case: Case) -> Result<Regex, PatternError> {
        let case = case.min(self.folding);
        let parts = match text {
            Literal::Text(text) => {
                text.chars().map(|c| self.leaves.character(c, case)).collect::<Vec<_>>()
            }
            Literal::Bytes(bytes) => self.leaves.bytes(bytes, case)?,
        };
        Ok(Regex::concat(parts))
    }

    /// The regular expression that matches one member of `class`. In a text lexer, a class of
    /// bytes must be ASCII.
    pub fn class(&mut self, class: &regex_syntax::hir::Class) -> Regex {
        self.leaves.any_member_of(class)
    }

    /// The sets that the returned expressions refer to.
    pub fn into_sets(self) -> Sets {
        self.leaves.into_sets()
    }

    fn parse(&self, pattern: &Literal) -> Result<Parsed, PatternError> {
        let (source, found) = reference::mask(&pattern.regex_source());
        Parsed::new(source, &found, matches!(pattern, Literal::Bytes(_)), false)
    }

    fn lower_whole(
        &mut self,
        parsed: &Parsed,
        case: Case,
        grouping: Grouping,
    ) -> Result<Regex, PatternError> {
        let flags = Flags::new(case, self.folding).for_pattern(parsed.is_byte_string);
        self.lower(parsed, &parsed.ast, &mut Flags { grouping, ..flags }, 0)
    }
}

/// Adds to `parts` what `regex` matches in turn.
fn flatten(regex: &Regex, parts: &mut Vec<Regex>) {
    match regex.node() {
        Node::Concat(inner) => inner.iter().for_each(|part| flatten(part, parts)),
        _ => parts.push(regex.clone()),
    }
}

fn syntax_tree(source: &str, ignores_whitespace: bool) -> Result<WithComments, PatternError> {
    let mut builder = ParserBuilder::new();
    builder.nest_limit(limits::NESTING as u32).ignore_whitespace(ignores_whitespace);
    builder.build().parse_with_comments(source).map_err(|error| {
        let is_about_a_count = matches!(
            error.kind(),
            ErrorKind::RepetitionMissing | ErrorKind::RepetitionCountDecimalEmpty
        );
        match reference::in_braces(source, error.span().start.offset).filter(|_| is_about_a_count) {
            Some(name) => {
                PatternError::at(error.span(), PatternErrorKind::FlexReference(name.into()))
            }
            None => error.into(),
        }
    })
}
