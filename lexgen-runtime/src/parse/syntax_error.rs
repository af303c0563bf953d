//! What a cursor reports.

use alloc::boxed::Box;
use core::fmt;

use crate::Span;

/// Why a [`Cursor`](crate::Cursor) did not find what the parser expected. `E` is the lexer's error type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyntaxError<E = crate::Error> {
    /// The lexer gave an error in place of a token, or a diagnostic with one.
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
    /// The same, where the parser has asked for several kinds, or for none.
    NoneOf {
        /// The names of those, in the order in which it asked.
        expected: Box<[&'static str]>,
        /// The name of the token that came, or "end of input".
        found: &'static str,
        /// Where that is.
        span: Span,
    },
    /// The parser has words of its own.
    Custom {
        /// Those.
        message: Box<str>,
        /// The text at fault.
        span: Span,
    },
}

impl<E> SyntaxError<E> {
    /// An error that shows just `message`.
    pub fn custom(span: Span, message: impl Into<Box<str>>) -> Self {
        Self::Custom { message: message.into(), span }
    }

    /// The text at fault.
    pub fn span(&self) -> Span {
        let (Self::Lexer { span, .. }
        | Self::Unexpected { span, .. }
        | Self::NoneOf { span, .. }
        | Self::Custom { span, .. }) = self;
        span.clone()
    }
}

impl<E: fmt::Display> fmt::Display for SyntaxError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer { error, .. } => error.fmt(f),
            Self::Unexpected { expected, found, .. } => mismatch(&[expected], found, f),
            Self::NoneOf { expected, found, .. } => mismatch(expected, found, f),
            Self::Custom { message, .. } => f.write_str(message),
        }
    }
}

#[inline]
fn mismatch(expected: &[&str], found: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let Some(last) = expected.len().checked_sub(1) else { return write!(f, "unexpected {found}") };
    for (index, &name) in expected.iter().enumerate() {
        f.write_str(match index {
            0 => "expected ",
            _ if index == last => " or ",
            _ => ", ",
        })?;
        // Tokens with one name may differ in a field or in their variant.
        write!(f, "{}{name}", if name == found { "a different " } else { "" })?;
    }
    if expected.contains(&found) { Ok(()) } else { write!(f, ", found {found}") }
}

impl<E: core::error::Error> core::error::Error for SyntaxError<E> {}
