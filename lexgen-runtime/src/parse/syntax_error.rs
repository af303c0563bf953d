//! What a cursor reports.

use core::fmt;

use crate::Span;

/// Why a [`Cursor`](crate::Cursor) did not find what the parser expected. `E` is the lexer's error type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyntaxError<E = crate::Error> {
    /// The lexer gave an error in place of a token.
    Lexer {
        /// The error.
        error: E,
        /// The text at fault: the place that a callback has named, or else the whole item.
        span: Span,
    },
    /// Something else came.
    Unexpected {
        /// What the parser wanted.
        expected: &'static str,
        /// The [name](crate::Lexer::token_name) of the token that came, or "end of input".
        found: &'static str,
        /// Where that is.
        span: Span,
    },
}

impl<E> SyntaxError<E> {
    /// The text at fault.
    pub fn span(&self) -> Span {
        let (Self::Lexer { span, .. } | Self::Unexpected { span, .. }) = self;
        span.clone()
    }
}

impl<E: fmt::Display> fmt::Display for SyntaxError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer { error, .. } => error.fmt(f),
            Self::Unexpected { expected, found, .. } => {
                write!(f, "expected {expected}, found {found}")
            }
        }
    }
}

impl<E: core::error::Error> core::error::Error for SyntaxError<E> {}
