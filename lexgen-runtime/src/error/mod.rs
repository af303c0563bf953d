//! The default error type.

mod detail;
mod disguised;
#[doc(hidden)]
pub mod ledger;
#[cfg_attr(not(feature = "alloc"), path = "short_list.rs")]
#[doc(hidden)]
pub mod list;
#[cfg_attr(not(feature = "alloc"), path = "unpacked.rs")]
mod packed;

use core::fmt::{self, Display};

pub(crate) use self::detail::{Detail, OpenMode};
pub(crate) use self::disguised::span_of;
use self::packed::Packed;
use crate::Span;

/// Why a stretch of the source gave no token. A [diagnostic](crate::Scanner::diagnostics) has this
/// type too.
///
/// `Display` gives the message alone. To show the error at its place in the source, call
/// [`report`](Self::report).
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
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Packed);

/// The kinds of [`Error`], for code that treats some errors differently from others.
///
/// ```
/// use lexgen::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Byte(u8),
///     #[token("->")]
///     Arrow,
/// }
///
/// let kinds = Token::lexer("? 300 -").map(|item| item.unwrap_err().kind());
/// assert!(kinds.eq([ErrorKind::Unexpected, ErrorKind::InvalidValue, ErrorKind::Unfinished]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No token starts with this character, or in a lexer for bytes with this byte.
    Unexpected,
    /// The text begins a token but does not complete it, as an unclosed string does. This is also
    /// the kind if the text matches a rule whose anchor, `followed_by` or `not_followed_by` fails.
    Unfinished,
    /// The text does not convert to the variant's field, or a callback returned an error.
    InvalidValue,
    /// A `reject` rule has matched, or a callback has returned `None` or `false`. A diagnostic from
    /// `diagnose` has this kind too.
    Rejected,
    /// The input ends inside a pushed mode.
    UnclosedMode,
    /// A mode is popped when none is pushed.
    NothingToPop,
    /// A mode is pushed when the stack is full.
    TooManyModes,
    /// A line is indented less than the line before, and its indentation is not that of any
    /// enclosing block.
    InconsistentDedent,
    /// A stream of text holds invalid UTF-8. The stream ends there.
    InvalidUtf8,
    /// A token needs more bytes than the stream's `token_limit` allows. The stream ends there.
    TokenTooLong,
    /// A stream is longer than a `usize` can count. The stream ends there.
    InputTooLong,
    /// Callbacks keep giving back their whole match with `truncate(0)`, so that the scan never
    /// moves on.
    Stalled,
    /// A callback reads beyond its token, in a stream that has no `lookahead`.
    NoLookahead,
}

impl Error {
    #[inline]
    pub(crate) fn new(detail: Detail, span: Span) -> Self {
        Self(Packed::new(detail, span))
    }

    /// The error for a stray unit at `start`, if that takes no call.
    #[inline(always)]
    pub(crate) fn stray(detail: Detail, start: usize) -> Option<Self> {
        Packed::stray(detail, start).map(Self)
    }

    /// Makes an error of the kind [`ErrorKind::InvalidValue`], for a callback to return.
    ///
    /// `span` counts from the start of the source, and should lie inside the callback's token. The
    /// message of `cause` is kept only if the feature `alloc` is on.
    #[cold]
    pub fn invalid_value(span: Span, cause: impl Display) -> Self {
        Self(Packed::with_cause(Detail::InvalidValue, span, &cause))
    }

    /// A diagnostic with just this message.
    #[cold]
    #[inline]
    #[cfg(feature = "alloc")]
    pub(crate) fn told(span: Span, message: &dyn Display) -> Self {
        Self(Packed::with_cause(Detail::Refused(&""), span, message))
    }

    /// This error at another place.
    #[inline]
    pub(crate) fn moved_to(&self, span: Span) -> Self {
        Self(self.0.moved_to(span))
    }

    /// This error, moved to all of `token` unless it lies inside that.
    #[cold]
    pub(crate) fn within(&self, token: Span) -> Self {
        self.map_spans(&|span| {
            let is_inside =
                token.start <= span.start && span.start <= span.end && span.end <= token.end;
            if is_inside { span } else { token.clone() }
        })
    }

    /// This error, if the text that was at `from` is now at `to`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn shifted(&self, from: usize, to: usize) -> Self {
        let shift = |at: usize| at.wrapping_sub(from).wrapping_add(to);
        self.map_spans(&|span| shift(span.start)..shift(span.end))
    }

    #[inline]
    fn map_spans(&self, map: &dyn Fn(Span) -> Span) -> Self {
        let span = map(self.span());
        match self.0.detail() {
            Detail::UnclosedMode(mode, [start, end]) => {
                let Span { start, end } = map(start..end);
                Self::new(Detail::UnclosedMode(mode, [start, end]), span)
            }
            _ => self.moved_to(span),
        }
    }

    /// Returns what has gone wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.0.detail() {
            Detail::UnexpectedChar(_) | Detail::UnexpectedByte(_) => ErrorKind::Unexpected,
            Detail::Unfinished(_) | Detail::WrongContext(_) => ErrorKind::Unfinished,
            Detail::InvalidValue => ErrorKind::InvalidValue,
            Detail::Rejected | Detail::Refused(_) => ErrorKind::Rejected,
            #[cfg(not(feature = "alloc"))]
            Detail::Told(_) => ErrorKind::Rejected,
            Detail::Stalled => ErrorKind::Stalled,
            Detail::NoLookahead => ErrorKind::NoLookahead,
            Detail::UnclosedMode(..) => ErrorKind::UnclosedMode,
            Detail::NothingToPop => ErrorKind::NothingToPop,
            Detail::TooManyModes(_) => ErrorKind::TooManyModes,
            Detail::InconsistentDedent => ErrorKind::InconsistentDedent,
            Detail::InvalidUtf8 => ErrorKind::InvalidUtf8,
            Detail::TokenTooLong(_) => ErrorKind::TokenTooLong,
            Detail::InputTooLong => ErrorKind::InputTooLong,
        }
    }

    /// Returns the byte offsets of the text at fault.
    pub fn span(&self) -> Span {
        self.0.span()
    }

    /// Returns the name of the unfinished token, or of the unclosed mode. Other errors have no
    /// name.
    pub fn name(&self) -> Option<&'static str> {
        match self.0.detail() {
            Detail::Unfinished(name) | Detail::WrongContext(name) => Some(name),
            Detail::UnclosedMode(OpenMode::Named(name), _) => Some(name),
            Detail::UnclosedMode(OpenMode::Initial(_), _) => Some("Initial"),
            _ => None,
        }
    }

    /// For an unclosed mode, returns the span of the match that pushed the mode.
    pub fn opened_at(&self) -> Option<Span> {
        match self.0.detail() {
            Detail::UnclosedMode(_, [start, end]) => Some(start..end),
            _ => None,
        }
    }

    /// Returns the message of the error that has made a value invalid, or the message that a
    /// callback gave to `diagnose`.
    pub fn cause_message(&self) -> Option<&str> {
        self.0.cause()
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.detail() {
            _ if f.sign_plus() => disguised::write_span(f, self.span()),
            Detail::UnexpectedChar(c) => write!(f, "unexpected character {c:?}"),
            Detail::UnexpectedByte(byte) => write!(f, "unexpected byte {byte:#04x}"),
            Detail::Unfinished(name) => write!(f, "unfinished {name}"),
            Detail::InvalidValue => match self.cause_message() {
                Some(cause) => write!(f, "invalid value: {cause}"),
                None => f.write_str("invalid value"),
            },
            Detail::Rejected => f.write_str("invalid token"),
            Detail::Refused(message) => f.write_str(self.0.cause().unwrap_or(message)),
            #[cfg(not(feature = "alloc"))]
            Detail::Told(message) => f.write_str(message),
            Detail::Stalled => f.write_str("the rules give this text back for ever"),
            Detail::WrongContext(name) => write!(f, "this {name} does not fit what follows it"),
            Detail::UnclosedMode(OpenMode::Named(name), _) => {
                write!(f, "the input ends inside the mode `{name}`")
            }
            Detail::UnclosedMode(OpenMode::Initial(openers), _) => write!(f, "unclosed {openers}"),
            Detail::NoLookahead => {
                f.write_str("a callback reads beyond this token, but the stream has no `lookahead`")
            }
            Detail::NothingToPop => f.write_str("there is nothing open to close here"),
            Detail::InconsistentDedent => {
                f.write_str("this indentation matches no enclosing block")
            }
            Detail::InvalidUtf8 => write!(f, "invalid UTF-8 at offset {}", self.span().start),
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

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("span", &self.span())
            .field("detail", &self.0.detail())
            .field("cause", &self.cause_message())
            .finish()
    }
}

impl core::error::Error for Error {}

/// The message, so that `String` can be a lexer's error type.
#[cfg(feature = "alloc")]
impl From<Error> for alloc::string::String {
    #[inline]
    fn from(error: Error) -> Self {
        alloc::string::ToString::to_string(&error)
    }
}
