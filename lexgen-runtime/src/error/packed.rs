//! An error in 16 bytes. Every item of a scanner is as large as its error, and parsers copy items.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt::Display;
use core::mem::ManuallyDrop;

use super::detail::Detail;
use super::inline::Inline;
use crate::Span;

/// Each error has just one of these forms, so they can be compared as they are.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Packed {
    // It comes first: in the middle, it would leave a gap among the tags for each match to test.
    Inline(Inline),
    /// In free text, these two can be most of the items. The `u32` is where they start.
    UnexpectedChar(u32, char),
    UnexpectedByte(u32, u8),
    Boxed(Boxed),
}

/// An error that has a cause, that ends a stream, or whose span is too long or too far on.
#[derive(Clone, PartialEq, Eq)]
struct UnusualError {
    detail: Detail,
    span: Span,
    cause: Option<String>,
}

/// A box whose drop is one call, where a parser has a drop for each item.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Boxed(ManuallyDrop<Option<Box<UnusualError>>>);

impl Drop for Boxed {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Option<Box<UnusualError>>) {}
        free(self.0.take());
    }
}

impl Packed {
    pub fn new(detail: Detail, span: Span) -> Self {
        let unboxed = match detail {
            Detail::UnexpectedChar(c) if span.len() == c.len_utf8() => Self::stray(detail, &span),
            Detail::UnexpectedByte(_) if span.len() == 1 => Self::stray(detail, &span),
            _ => Inline::new(detail, &span).map(Self::Inline),
        };
        unboxed.unwrap_or_else(|| Self::boxed(detail, span, None))
    }

    /// As `new`, whose detail would pass through memory. Free text has many such errors, as the
    /// benchmark's words show.
    pub fn unfinished(name: &'static &'static str, span: Span) -> Self {
        match Inline::new(Detail::Unfinished(name), &span) {
            Some(inline) => Self::Inline(inline),
            None => Self::boxed(Detail::Unfinished(name), span, None),
        }
    }

    #[inline(always)]
    pub fn stray(detail: Detail, span: &Span) -> Option<Self> {
        let start = span.start.try_into().ok()?;
        match detail {
            Detail::UnexpectedChar(c) => Some(Self::UnexpectedChar(start, c)),
            Detail::UnexpectedByte(byte) => Some(Self::UnexpectedByte(start, byte)),
            _ => None,
        }
    }

    pub fn with_cause(span: Span, cause: &dyn Display) -> Self {
        Self::boxed(Detail::InvalidValue, span, Some(cause.to_string()))
    }

    pub fn moved_to(mut self, span: Span) -> Self {
        match &mut self {
            Self::Boxed(Boxed(boxed)) if boxed.as_ref().is_some_and(|it| it.cause.is_some()) => {
                boxed.iter_mut().for_each(|it| it.span = span.clone());
                self
            }
            _ => Self::new(self.detail(), span),
        }
    }

    pub fn detail(&self) -> Detail {
        self.unpack().0
    }

    pub fn span(&self) -> Span {
        self.unpack().1
    }

    pub fn cause(&self) -> Option<&str> {
        if let Self::Boxed(it) = self { it.0.as_ref()?.cause.as_deref() } else { None }
    }

    #[cold]
    fn boxed(detail: Detail, span: Span, cause: Option<String>) -> Self {
        Self::Boxed(Boxed(ManuallyDrop::new(Some(Box::new(UnusualError { detail, span, cause })))))
    }

    fn unpack(&self) -> (Detail, Span) {
        let from = |start: u32, len: usize| start as usize..start as usize + len;
        match *self {
            Self::UnexpectedChar(start, c) => {
                (Detail::UnexpectedChar(c), from(start, c.len_utf8()))
            }
            Self::UnexpectedByte(start, byte) => (Detail::UnexpectedByte(byte), from(start, 1)),
            Self::Inline(inline) => inline.unpack(),
            // Only its drop empties the box.
            Self::Boxed(Boxed(ref it)) => {
                it.as_ref().map_or((Detail::InvalidValue, 0..0), |it| (it.detail, it.span.clone()))
            }
        }
    }
}
