//! An error in 16 bytes. Every item of a scanner is as large as its error, and parsers copy items.
//! Against an error that holds all in place, `collect` gains 55% on sqlite3.c.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt::Display;
use core::mem::ManuallyDrop;

use super::detail::Detail;
use crate::Span;

/// Each error has just one of these forms, so they can be compared as they are.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Packed {
    Small(Small),
    Boxed(Boxed),
}

/// An error with no cause, opener or limit, whose span is under 64 KiB and starts within 4 GiB.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Small {
    Named(Named),
    /// An unexpected character.
    Char {
        start: u32,
        found: char,
    },
}

/// The plane of `head` is the kind, and its place in that the length. The unused values of a `char`
/// are the discriminants of the enums around it.
#[derive(Clone, Copy, PartialEq, Eq)]
// A token then shares the place of the pointer, which saves 4% of the instructions on canada.json.
#[repr(C)]
pub(super) struct Named {
    name: &'static &'static str,
    head: char,
    start: u32,
}

#[derive(Clone, PartialEq, Eq)]
struct Large {
    detail: Detail,
    span: Span,
    cause: Option<String>,
}

/// A box whose drop is one call. A parser has a drop for each item, and this saves a cursor 4% of its
/// instructions on canada.json.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Boxed(ManuallyDrop<Option<Box<Large>>>);

impl Drop for Boxed {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Option<Box<Large>>) {}
        free(self.0.take());
    }
}

/// The kinds with a name are in the planes from 1 on, and then come those with none.
const NAMED: [fn(&'static &'static str) -> Detail; 3] =
    [Detail::Unfinished, Detail::WrongContext, Detail::Refused];
const BARE: [Detail; 6] = [
    Detail::InvalidValue,
    Detail::Rejected,
    Detail::NothingToPop,
    Detail::InconsistentDedent,
    Detail::Stalled,
    Detail::NoLookahead,
];
/// The kind of an unexpected byte, which has that byte in place of its length.
const BYTE: usize = NAMED.len() + BARE.len();

impl Small {
    #[inline(always)]
    fn new(detail: Detail, start: usize, len: usize) -> Option<Self> {
        let start = start.try_into().ok()?;
        let (kind, name, size) = match detail {
            Detail::UnexpectedChar(found) => return Some(Self::Char { start, found }),
            Detail::UnexpectedByte(byte) => (BYTE, &"", byte.into()),
            Detail::Unfinished(name) => (0, name, len),
            Detail::WrongContext(name) => (1, name, len),
            Detail::Refused(message) => (2, message, len),
            _ => (NAMED.len() + BARE.iter().position(|bare| *bare == detail)?, &"", len),
        };
        let head = char::from_u32((kind as u32 + 1) << 16 | u32::from(u16::try_from(size).ok()?))?;
        Some(Self::Named(Named { name, head, start }))
    }

    fn unpack(self) -> (Detail, Span) {
        let (detail, start, size) = match self {
            Self::Char { start, found } => (Detail::UnexpectedChar(found), start, 0),
            Self::Named(Named { name, head, start }) => {
                let detail = match (u32::from(head) >> 16) as usize - 1 {
                    BYTE => Detail::UnexpectedByte(head as u8),
                    kind if kind < NAMED.len() => NAMED[kind](name),
                    kind => BARE[kind - NAMED.len()],
                };
                (detail, start, head as u16)
            }
        };
        let start = start as usize;
        (detail, start..start + detail.stray_len().unwrap_or(size.into()))
    }
}

impl Packed {
    #[inline(always)]
    pub fn new(detail: Detail, span: Span) -> Self {
        let len = span.end.wrapping_sub(span.start);
        match Small::new(detail, span.start, len) {
            Some(small) if detail.stray_len().is_none_or(|own| own == len) => Self::Small(small),
            _ => Self::boxed(detail, span, None),
        }
    }

    #[inline(always)]
    pub fn stray(detail: Detail, start: usize) -> Option<Self> {
        Small::new(detail, start, detail.stray_len()?).map(Self::Small)
    }

    pub fn with_cause(detail: Detail, span: Span, cause: &dyn Display) -> Self {
        Self::boxed(detail, span, Some(cause.to_string()))
    }

    pub fn moved_to(&self, span: Span) -> Self {
        match self.cause() {
            Some(cause) => Self::with_cause(self.detail(), span, &cause),
            None => Self::new(self.detail(), span),
        }
    }

    pub fn detail(&self) -> Detail {
        self.unpack().0
    }

    pub fn span(&self) -> Span {
        self.unpack().1
    }

    pub fn cause(&self) -> Option<&str> {
        if let Self::Boxed(boxed) = self { boxed.0.as_ref()?.cause.as_deref() } else { None }
    }

    #[cold]
    fn boxed(detail: Detail, span: Span, cause: Option<String>) -> Self {
        Self::Boxed(Boxed(ManuallyDrop::new(Some(Box::new(Large { detail, span, cause })))))
    }

    fn unpack(&self) -> (Detail, Span) {
        match self {
            Self::Small(small) => small.unpack(),
            // Only its drop empties the box.
            Self::Boxed(boxed) => boxed
                .0
                .as_ref()
                .map_or((Detail::InvalidValue, 0..0), |it| (it.detail, it.span.clone())),
        }
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::*;

    fn is_small(detail: Detail, span: Span) -> bool {
        let packed = Packed::new(detail, span.clone());
        assert_eq!(packed.unpack(), (detail, span));
        matches!(packed, Packed::Small(_))
    }

    #[test]
    fn every_kind_is_small_up_to_the_limits() {
        let (long, far) = (1 << 16, 1 << 32);
        for detail in NAMED.map(|it| it(&"x")).into_iter().chain(BARE) {
            for (start, len) in [(0, 0), (far - 1, long - 1), (far, 0), (0, long)] {
                assert_eq!(is_small(detail, start..start + len), start < far && len < long);
            }
        }
    }

    #[test]
    fn a_stray_is_small_if_it_has_its_own_length() {
        for c in ['\0', 'é', '\u{10000}', char::MAX] {
            assert!(is_small(Detail::UnexpectedChar(c), 7..7 + c.len_utf8()));
            assert!(!is_small(Detail::UnexpectedChar(c), 7..12));
        }
        assert!(is_small(Detail::UnexpectedByte(0xFF), 7..8));
    }
}
