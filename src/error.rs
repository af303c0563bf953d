//! The default error type.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String, string::ToString};
use core::fmt::{self, Display};

use crate::Span;

/// Why a stretch of the source gave no token.
///
/// ```
/// use lexgen::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex(r#""[^"]*""#)]
///     StringLiteral,
/// }
///
/// let error = Token::lexer(r#""open"#).next().unwrap().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Unfinished);
/// assert_eq!(error.span(), 0..5);
/// assert_eq!(error.to_string(), "unfinished string literal");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    span: Span,
    detail: Detail,
    /// A thin pointer, so that dropping an error is one test for null.
    #[cfg(feature = "alloc")]
    #[expect(clippy::box_collection)]
    cause: Option<Box<String>>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A character, or a byte, starts no token.
    Unexpected,
    /// The text begins a token but completes none.
    Unfinished,
    /// The text does not convert to the variant's field, or a callback returned an error.
    InvalidValue,
    /// A callback returned `None` or `false`.
    Rejected,
    /// The input ends inside a pushed mode.
    UnclosedMode,
    /// A mode is popped when none is pushed.
    NothingToPop,
    /// A mode is pushed when the stack is full.
    TooManyModes,
    /// A line is indented less than the one before, but not as any enclosing block is.
    InconsistentDedent,
    /// A stream of text holds invalid UTF-8. It ends there.
    InvalidUtf8,
    /// A token of a stream is over the limit. The stream ends there.
    TokenTooLong,
    /// A stream is longer than a `usize` can count. It ends there.
    InputTooLong,
}

/// An [`ErrorKind`], with what its message needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) enum Detail {
    UnexpectedChar(char),
    UnexpectedByte(u8),
    Unfinished(&'static &'static str),
    InvalidValue,
    Rejected,
    UnclosedMode(&'static &'static str),
    NothingToPop,
    TooManyModes(usize),
    InconsistentDedent,
    InvalidUtf8,
    TokenTooLong(usize),
    InputTooLong,
}

impl Error {
    #[inline]
    pub(crate) fn new(detail: Detail, span: Span) -> Self {
        Self {
            span,
            detail,
            #[cfg(feature = "alloc")]
            cause: None,
        }
    }

    /// An error of the kind [`ErrorKind::InvalidValue`], for a callback to return.
    ///
    /// The message of `cause` is kept if the feature `alloc` is on.
    #[cold]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn invalid_value(span: Span, cause: impl Display) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            cause: Some(Box::new(cause.to_string())),
            ..Self::new(Detail::InvalidValue, span)
        }
    }

    pub(crate) fn moved_to(self, span: Span) -> Self {
        Self { span, ..self }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.detail {
            Detail::UnexpectedChar(_) | Detail::UnexpectedByte(_) => ErrorKind::Unexpected,
            Detail::Unfinished(_) => ErrorKind::Unfinished,
            Detail::InvalidValue => ErrorKind::InvalidValue,
            Detail::Rejected => ErrorKind::Rejected,
            Detail::UnclosedMode(_) => ErrorKind::UnclosedMode,
            Detail::NothingToPop => ErrorKind::NothingToPop,
            Detail::TooManyModes(_) => ErrorKind::TooManyModes,
            Detail::InconsistentDedent => ErrorKind::InconsistentDedent,
            Detail::InvalidUtf8 => ErrorKind::InvalidUtf8,
            Detail::TokenTooLong(_) => ErrorKind::TokenTooLong,
            Detail::InputTooLong => ErrorKind::InputTooLong,
        }
    }

    /// The text at fault.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The name of the unfinished token, or of the unclosed mode.
    pub fn name(&self) -> Option<&'static str> {
        match self.detail {
            Detail::Unfinished(name) | Detail::UnclosedMode(name) => Some(name),
            _ => None,
        }
    }

    /// The message of the error that made a value invalid.
    pub fn cause_message(&self) -> Option<&str> {
        #[cfg(feature = "alloc")]
        return self.cause.as_deref().map(String::as_str);
        #[cfg(not(feature = "alloc"))]
        None
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.detail {
            Detail::UnexpectedChar(c) => write!(f, "unexpected character {c:?}"),
            Detail::UnexpectedByte(byte) => write!(f, "unexpected byte {byte:#04x}"),
            Detail::Unfinished(name) => write!(f, "unfinished {name}"),
            Detail::InvalidValue => match self.cause_message() {
                Some(cause) => write!(f, "invalid value: {cause}"),
                None => f.write_str("invalid value"),
            },
            Detail::Rejected => f.write_str("invalid token"),
            Detail::UnclosedMode(name) => write!(f, "the input ends inside the mode `{name}`"),
            Detail::NothingToPop => f.write_str("there is nothing open to close here"),
            Detail::InconsistentDedent => {
                f.write_str("this indentation matches no enclosing block")
            }
            Detail::InvalidUtf8 => write!(f, "invalid UTF-8 at offset {}", self.span.start),
            Detail::TokenTooLong(limit) => {
                write!(f, "this token is too long: the limit is {limit} bytes")
            }
            Detail::InputTooLong => {
                f.write_str("the input is too long for its offsets to fit in a `usize`")
            }
            Detail::TooManyModes(limit) => {
                write!(f, "nested too deeply: the limit is {limit} modes")
            }
        }
    }
}

impl core::error::Error for Error {}
