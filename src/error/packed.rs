//! An error in 16 bytes. Every item of a scanner is as large as its error, and parsers copy items.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt::Display;

use super::detail::Detail;
use crate::Span;

/// Each error has just one of these forms, so they can be compared as they are.
#[derive(Clone, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Packed {
    UnexpectedChar(Place, char),
    UnexpectedByte(Place, u8),
    Unfinished(Place, &'static &'static str),
    UnclosedMode(Place, &'static &'static str),
    TooManyModes(Place, usize),
    /// One of [`BARE`], by its index.
    Bare(Place, usize),
    Boxed(Box<Unusual>),
}

const BARE: [Detail; 4] =
    [Detail::InvalidValue, Detail::Rejected, Detail::NothingToPop, Detail::InconsistentDedent];

/// An error that has a cause, that ends a stream, or whose span is no [`Place`].
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Unusual {
    detail: Detail,
    span: Span,
    cause: Option<String>,
}

/// A span that starts in the first 4 GiB, and is shorter than 16 MiB.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place([u8; 7]);

impl Place {
    #[inline]
    fn new(span: &Span) -> Option<Self> {
        let [a, b, c, d] = u32::try_from(span.start).ok()?.to_le_bytes();
        let [e, f, g, h] = u32::try_from(span.end.checked_sub(span.start)?).ok()?.to_le_bytes();
        (h == 0).then_some(Self([a, b, c, d, e, f, g]))
    }

    fn span(self) -> Span {
        let [a, b, c, d, e, f, g] = self.0;
        let [start, len] = [[a, b, c, d], [e, f, g, 0]].map(|it| u32::from_le_bytes(it) as usize);
        start..start + len
    }
}

impl Packed {
    #[cold]
    pub fn new(detail: Detail, span: Span) -> Self {
        let packed = Place::new(&span).and_then(|place| match detail {
            Detail::UnexpectedChar(c) => Some(Self::UnexpectedChar(place, c)),
            Detail::UnexpectedByte(byte) => Some(Self::UnexpectedByte(place, byte)),
            Detail::Unfinished(name) => Some(Self::Unfinished(place, name)),
            Detail::UnclosedMode(name) => Some(Self::UnclosedMode(place, name)),
            Detail::TooManyModes(limit) => Some(Self::TooManyModes(place, limit)),
            _ => {
                let is_same =
                    |bare| core::mem::discriminant(bare) == core::mem::discriminant(&detail);
                BARE.iter().position(is_same).map(|index| Self::Bare(place, index))
            }
        });
        packed.unwrap_or_else(|| Self::Boxed(Box::new(Unusual { detail, span, cause: None })))
    }

    pub fn with_cause(span: Span, cause: &dyn Display) -> Self {
        let cause = Some(cause.to_string());
        Self::Boxed(Box::new(Unusual { detail: Detail::InvalidValue, span, cause }))
    }

    pub fn moved_to(self, span: Span) -> Self {
        match self {
            Self::Boxed(it) if it.cause.is_some() => Self::Boxed(Box::new(Unusual { span, ..*it })),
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
        if let Self::Boxed(it) = self { it.cause.as_deref() } else { None }
    }

    fn unpack(&self) -> (Detail, Span) {
        let (place, detail) = match *self {
            Self::UnexpectedChar(place, c) => (place, Detail::UnexpectedChar(c)),
            Self::UnexpectedByte(place, byte) => (place, Detail::UnexpectedByte(byte)),
            Self::Unfinished(place, name) => (place, Detail::Unfinished(name)),
            Self::UnclosedMode(place, name) => (place, Detail::UnclosedMode(name)),
            Self::TooManyModes(place, limit) => (place, Detail::TooManyModes(limit)),
            Self::Bare(place, index) => (place, BARE[index]),
            Self::Boxed(ref it) => return (it.detail, it.span.clone()),
        };
        (detail, place.span())
    }
}
