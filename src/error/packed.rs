//! An error in 16 bytes. Every item of a scanner is as large as its error, and parsers copy items.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt::Display;
use core::mem::ManuallyDrop;

use super::detail::Detail;
use crate::Span;

/// The `u32` is where the error starts. Each error has just one of these forms, so they can be
/// compared as they are.
#[derive(Clone, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Packed {
    UnexpectedChar(Len, u32, char),
    UnexpectedByte(Len, u32, u8),
    Unfinished(Len, u32, &'static &'static str),
    WrongContext(Len, u32, &'static &'static str),
    Refused(Len, u32, &'static &'static str),
    /// This error is empty, so its `Len` is free to hold the opener. See [`OPENER_LEN_BITS`].
    UnclosedMode(Len, u32, &'static &'static str),
    TooManyModes(Len, u32, usize),
    /// One of [`BARE`], by its index.
    Bare(Len, u32, usize),
    Boxed(Boxed),
}

/// The bits for an opener's length. Those above hold how far before the error it starts.
const OPENER_LEN_BITS: u32 = 5;

const BARE: [Detail; 5] = [
    Detail::InvalidValue,
    Detail::Rejected,
    Detail::NothingToPop,
    Detail::InconsistentDedent,
    Detail::Stalled,
];

/// An error that has a cause, that ends a stream, or whose span is too long or too far on.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Unusual {
    detail: Detail,
    span: Span,
    cause: Option<String>,
}

/// A box whose drop is one call, where a parser has a drop for each item.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Boxed(ManuallyDrop<Option<Box<Unusual>>>);

impl Drop for Boxed {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Option<Box<Unusual>>) {}
        free(self.0.take());
    }
}

/// The length of a span of under 16 MiB.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Len([u8; 3]);

impl Len {
    #[inline]
    fn new(value: u32) -> Option<Self> {
        let [a, b, c, high] = value.to_le_bytes();
        (high == 0).then_some(Self([a, b, c]))
    }

    fn get(self) -> u32 {
        let Self([a, b, c]) = self;
        u32::from_le_bytes([a, b, c, 0])
    }
}

/// The length and the start of `span`, if they fit.
#[inline]
fn narrow(span: &Span) -> Option<(Len, u32)> {
    let len = Len::new(span.end.checked_sub(span.start)?.try_into().ok()?)?;
    Some((len, span.start.try_into().ok()?))
}

impl Packed {
    #[inline(always)]
    pub fn new(detail: Detail, span: Span) -> Self {
        Self::usual(detail, span.clone()).unwrap_or_else(|| Self::rarer(detail, span))
    }

    /// In free text, these three can be most of the items.
    #[inline(always)]
    pub fn usual(detail: Detail, span: Span) -> Option<Self> {
        let (len, start) = narrow(&span)?;
        match detail {
            Detail::UnexpectedChar(c) => Some(Self::UnexpectedChar(len, start, c)),
            Detail::UnexpectedByte(byte) => Some(Self::UnexpectedByte(len, start, byte)),
            Detail::Unfinished(name) => Some(Self::Unfinished(len, start, name)),
            _ => None,
        }
    }

    #[cold]
    fn rarer(detail: Detail, span: Span) -> Self {
        let packed = narrow(&span).and_then(|(len, start)| match detail {
            Detail::WrongContext(name) => Some(Self::WrongContext(len, start, name)),
            Detail::Refused(message) => Some(Self::Refused(len, start, message)),
            Detail::UnclosedMode(name, [from, to]) => {
                let (len, from) = narrow(&(from..to)).filter(|_| span.is_empty())?;
                let back = start.checked_sub(from)?.checked_mul(1 << OPENER_LEN_BITS)?;
                let opener =
                    Len::new(back | len.get()).filter(|_| len.get() >> OPENER_LEN_BITS == 0);
                Some(Self::UnclosedMode(opener?, start, name))
            }
            Detail::TooManyModes(limit) => Some(Self::TooManyModes(len, start, limit)),
            _ => {
                let is_same =
                    |bare| core::mem::discriminant(bare) == core::mem::discriminant(&detail);
                BARE.iter().position(is_same).map(|index| Self::Bare(len, start, index))
            }
        });
        packed.unwrap_or_else(|| Self::boxed(detail, span, None))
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

    /// See [`Error::in_parts`](crate::Error::in_parts).
    #[inline(always)]
    pub fn in_parts(mut self) -> Self {
        if let Self::Bare(_, start, _) = &mut self {
            // This changes nothing, but it is a use of the number that rustc does not remove.
            *start = start.rotate_left(0);
        }
        self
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

    fn boxed(detail: Detail, span: Span, cause: Option<String>) -> Self {
        Self::Boxed(Boxed(ManuallyDrop::new(Some(Box::new(Unusual { detail, span, cause })))))
    }

    fn unpack(&self) -> (Detail, Span) {
        let (len, start, detail) = match *self {
            Self::UnexpectedChar(len, start, c) => (len, start, Detail::UnexpectedChar(c)),
            Self::UnexpectedByte(len, start, byte) => (len, start, Detail::UnexpectedByte(byte)),
            Self::Unfinished(len, start, name) => (len, start, Detail::Unfinished(name)),
            Self::WrongContext(len, start, name) => (len, start, Detail::WrongContext(name)),
            Self::Refused(len, start, message) => (len, start, Detail::Refused(message)),
            Self::UnclosedMode(opener, start, name) => {
                let from = (start - (opener.get() >> OPENER_LEN_BITS)) as usize;
                let to = from + (opener.get() % (1 << OPENER_LEN_BITS)) as usize;
                (Len([0; 3]), start, Detail::UnclosedMode(name, [from, to]))
            }
            Self::TooManyModes(len, start, limit) => (len, start, Detail::TooManyModes(limit)),
            Self::Bare(len, start, index) => (len, start, BARE[index]),
            Self::Boxed(Boxed(ref it)) => {
                return it.as_ref().map_or((BARE[0], 0..0), |it| (it.detail, it.span.clone()));
            }
        };
        (detail, start as usize..start as usize + len.get() as usize)
    }
}
