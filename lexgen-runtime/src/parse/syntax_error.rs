//! What a cursor reports.

use alloc::boxed::Box;
use core::fmt;

use crate::Span;

/// Why a [`Cursor`](crate::Cursor) did not find what the parser expected. `E` is the lexer's error
/// type.
///
/// `Display` gives the message, and [`span`](Self::span) the place. Give both to a
/// [`Report`](crate::Report) to show the error to a user.
///
/// ```
/// use lexgen::{Lexer, SyntaxError};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[token(";")]
///     Semicolon,
/// }
///
/// let mut cursor = Token::lexer("one ;").cursor();
/// cursor.expect(Token::Word)?;
/// let error = cursor.expect(Token::Word).unwrap_err();
/// assert!(matches!(error, SyntaxError::Unexpected { expected: "word", found: "`;`", .. }));
/// assert_eq!((error.to_string(), error.span()), ("expected word, found `;`".into(), 4..5));
/// # Ok::<(), SyntaxError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyntaxError<E = crate::Error> {
    /// The lexer has yielded an error in place of a token, or a token with a diagnostic.
    Lexer {
        /// The lexer's error, or the diagnostic.
        error: E,
        /// The text at fault: the place that a callback has named, or else the whole item.
        span: Span,
    },
    /// The parser has asked for one thing, and found another.
    Unexpected {
        /// What the parser wanted.
        expected: &'static str,
        /// The [name](crate::Lexer::token_name) of the token that came, or "end of input".
        found: &'static str,
        /// The span of the token that came.
        span: Span,
    },
    /// The parser has asked for several kinds of token, or for none, and cannot use the token that
    /// it found.
    NoneOf {
        /// The names of the kinds, in the order in which the parser asked for them.
        expected: Box<[&'static str]>,
        /// The name of the token that came, or "end of input".
        found: &'static str,
        /// The span of the token that came.
        span: Span,
    },
    /// An error with a message of the parser's own, from [`SyntaxError::custom`].
    Custom {
        /// The message.
        message: Box<str>,
        /// The text at fault.
        span: Span,
    },
}

impl<E> SyntaxError<E> {
    /// Makes an error at `span` that shows just `message`.
    pub fn custom(span: Span, message: impl Into<Box<str>>) -> Self {
        Self::Custom { message: message.into(), span }
    }

    /// Returns the byte offsets of the text at fault.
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
