//! What can be wrong with a pattern.

use std::ops::Range;

use regex_syntax::{ast, hir};

/// A mistake in one pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    /// What is wrong.
    pub kind: PatternErrorKind,
    /// Where, in bytes of [`super::Literal::regex_source`], if one place is to blame.
    pub place: Option<Range<usize>>,
}

/// The kinds of [`PatternError`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternErrorKind {
    /// The pattern does not parse, for this reason.
    Syntax(String),
    /// The pattern holds a look-ahead or look-behind group.
    LookAround,
    /// The pattern can match invalid UTF-8, in a text lexer.
    InvalidUtf8,
    /// The pattern uses a name that is not defined.
    UnknownDefinition {
        /// The name.
        name: String,
        /// The names that it could have used.
        known: Vec<String>,
    },
    /// The pattern uses a definition whose own error has been reported.
    BrokenDefinition,
    /// The pattern has `(?&name)` between square brackets, for a definition that could not stand there.
    DefinitionInClass(String),
    /// The pattern has `{name}`, which is how flex uses a definition.
    FlexReference(String),
    /// The pattern has `\k<name>`, and is no closer.
    BackReferenceOutsideCloser,
    /// The pattern is a closer with more than one `\k<name>`, or with one that a match may not pass just once.
    BackReferenceOutOfLine,
    /// The pattern nests too deeply.
    TooDeep,
    /// Written out, it is larger than this limit.
    TooLarge(usize),
}

impl PatternError {
    pub(super) fn at(span: &ast::Span, kind: PatternErrorKind) -> Self {
        Self { kind, place: Some(span.start.offset..span.end.offset) }
    }
}

impl From<ast::Error> for PatternError {
    fn from(error: ast::Error) -> Self {
        let kind = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => PatternErrorKind::LookAround,
            ast::ErrorKind::NestLimitExceeded(_) => PatternErrorKind::TooDeep,
            other => PatternErrorKind::Syntax(other.to_string()),
        };
        Self::at(error.span(), kind)
    }
}

impl From<hir::Error> for PatternError {
    fn from(error: hir::Error) -> Self {
        let kind = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => PatternErrorKind::InvalidUtf8,
            other => PatternErrorKind::Syntax(other.to_string()),
        };
        Self::at(error.span(), kind)
    }
}
