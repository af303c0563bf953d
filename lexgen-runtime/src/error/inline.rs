//! An error in a pointer and two numbers of 32 bits.
//!
//! LLVM moves every item of a scanner in as many pieces as its error has fields, so there are only
//! three. One is a `char`, whose unused values are the tags of all the enums around it.

use lexgen_engine::matching::{ModeStack, Modes};

use super::detail::{Detail, OpenMode};
use crate::Span;

/// `head` and `tail` hold 52 bits: a kind, whether the error is *large*, a *size*, and an offset.
#[derive(Clone, Copy, PartialEq, Eq)]
// A token then shares the pointer's place, and does not cut a number in two.
#[repr(C)]
pub(super) struct Inline {
    name: &'static &'static str,
    head: char,
    tail: u32,
}

/// From here on, each of 2²⁰ numbers is a `char`.
const FIRST_HEAD: u32 = 0x1_0000;
/// The bits of a size and an offset together.
const PLACE_BITS: u32 = 47;
/// Those of the offset, for a usual and for a large error.
const OFFSET_BITS: [u32; 2] = [32, 24];
/// The size of an unclosed mode is its opener's length in these bits, under how far back that starts.
const OPENER_LEN_BITS: u32 = 5;

/// The kinds from 5 on, which have nothing but a span.
const BARE: [Detail; 8] = [
    Detail::InvalidValue,
    Detail::Rejected,
    Detail::NothingToPop,
    Detail::InconsistentDedent,
    Detail::Stalled,
    Detail::NoLookahead,
    Detail::TooManyModes(0),
    Detail::TooManyModes(ModeStack::LIMIT),
];

impl Inline {
    /// The error, if it fits.
    #[inline(always)]
    pub fn new(detail: Detail, &Span { start, end }: &Span) -> Option<Self> {
        let len = end.checked_sub(start)?;
        let (kind, name, size) = match detail {
            Detail::Unfinished(name) => (0, name, len),
            Detail::WrongContext(name) => (1, name, len),
            Detail::Refused(message) => (2, message, len),
            Detail::UnclosedMode(mode, [from, to]) if len == 0 => {
                let back = start.checked_sub(from)?.checked_mul(1 << OPENER_LEN_BITS)?;
                let size = back | to.checked_sub(from).filter(|len| len >> OPENER_LEN_BITS == 0)?;
                match mode {
                    OpenMode::Named(name) => (3, name, size),
                    OpenMode::Initial(openers) => (4, openers, size),
                }
            }
            _ => (5 + BARE.iter().position(|bare| *bare == detail)? as u64, &"", len),
        };
        let (size, offset) = (size as u64, start as u64);
        let is_large = size >> (PLACE_BITS - OFFSET_BITS[0]) != 0;
        let offset_bits = OFFSET_BITS[usize::from(is_large)];
        if offset >> offset_bits != 0 || size >> (PLACE_BITS - offset_bits) != 0 {
            return None;
        }
        let bits = (kind << 1 | u64::from(is_large)) << PLACE_BITS | size << offset_bits | offset;
        let head = char::from_u32(FIRST_HEAD + (bits >> 32) as u32)?;
        Some(Self { name, head, tail: bits as u32 })
    }

    /// What [`new`](Self::new) was given.
    pub fn unpack(self) -> (Detail, Span) {
        let Self { name, head, tail } = self;
        let bits = u64::from(u32::from(head) - FIRST_HEAD) << 32 | u64::from(tail);
        let (form, place) = ((bits >> PLACE_BITS) as usize, bits % (1 << PLACE_BITS));
        let offset_bits = OFFSET_BITS[form % 2];
        let (size, start) =
            ((place >> offset_bits) as usize, (place % (1 << offset_bits)) as usize);
        let (detail, len) = match form / 2 {
            0 => (Detail::Unfinished(name), size),
            1 => (Detail::WrongContext(name), size),
            2 => (Detail::Refused(name), size),
            kind @ (3 | 4) => {
                let mode = if kind == 3 { OpenMode::Named(name) } else { OpenMode::Initial(name) };
                let from = start - (size >> OPENER_LEN_BITS);
                (Detail::UnclosedMode(mode, [from, from + size % (1 << OPENER_LEN_BITS)]), 0)
            }
            kind => (BARE[kind - 5], size),
        };
        (detail, start..start + len)
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::*;

    fn survives(detail: Detail, span: Span) -> bool {
        let unpacked = Inline::new(detail, &span).map(Inline::unpack);
        unpacked.inspect(|it| assert_eq!(*it, (detail, span))).is_some()
    }

    #[test]
    fn every_kind_fits_up_to_the_limits() {
        let named = [Detail::Unfinished, Detail::WrongContext, Detail::Refused].map(|it| it(&"x"));
        let (short, long, near, far) = (1 << 15, 1 << 23, 1 << 24, 1 << 32);
        for detail in named.into_iter().chain(BARE) {
            for len in [0, short - 1, short, long - 1, long] {
                for start in [0, near - 1, near, far - 1, far] {
                    let fits = len < short && start < far || len < long && start < near;
                    assert_eq!(survives(detail, start..start + len), fits, "{start} {len}");
                }
            }
        }
    }

    #[test]
    fn an_unclosed_mode_fits_with_a_short_opener_that_is_near() {
        let end = 1 << 20;
        let fits = |back: usize, len: usize| {
            [OpenMode::Named(&"Hole"), OpenMode::Initial(&"`{`")].into_iter().all(|mode| {
                survives(Detail::UnclosedMode(mode, [end - back, end - back + len]), end..end)
            })
        };
        assert!(fits(0, 0) && fits(31, 31) && fits((1 << 18) - 1, 31));
        assert!(!fits(32, 32) && !fits(1 << 18, 1));
    }
}
