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
    /// It does not parse, for this reason.
    Syntax(String),
    /// It holds a look-ahead or look-behind group.
    LookAround,
    /// It can match invalid UTF-8, in a text lexer.
    InvalidUtf8,
    /// It uses a name that is not defined.
    UnknownDefinition {
        /// The name.
        name: String,
        /// The names that it could have used.
        known: Vec<String>,
    },
    /// It uses a definition whose own error has been reported.
    BrokenDefinition,
    /// It has `(?&name)` between square brackets, for a definition that could not stand there.
    DefinitionInClass(String),
    /// It has `{name}`.
    FlexReference(String),
    /// It has `\k<name>`, and is no closer.
    BackReferenceOutsideCloser,
    /// It is a closer with more than one `\k<name>`, or with one that a match may not pass just once.
    BackReferenceOutOfLine,
    /// It nests too deeply.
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
