//! Tests a block of bytes at once.

use core::ops::BitOr;

use super::target::{self, WIDTH};

/// [`WIDTH`] bytes of the source.
#[derive(Clone, Copy, Debug)]
pub struct Block(target::Vector);

/// For each byte of a [`Block`], all ones if it passed a test, and else zero.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(target::Vector);

impl Block {
    #[inline(always)]
    pub(super) fn load(bytes: &[u8; WIDTH]) -> Self {
        Self(target::load(bytes))
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Lanes(target::equal(self.0, target::splat(byte)))
    }

    #[inline(always)]
    pub fn between(self, first: u8, last: u8) -> Lanes {
        Lanes(target::between(self.0, first, last))
    }

    #[inline(always)]
    pub(super) fn equals(self, other: Self) -> Lanes {
        Lanes(target::equal(self.0, other.0))
    }

    /// Finds a range of lower-case letters, in either case.
    #[inline(always)]
    pub fn letters(self, first: u8, last: u8) -> Lanes {
        Self(target::or(self.0, target::splat(0x20))).between(first, last)
    }
}

impl Lanes {
    /// The index of the first byte that failed the test.
    #[inline(always)]
    pub(super) fn first_failure(self) -> Option<usize> {
        first_lane(target::mask(self.0) ^ target::FULL_MASK)
    }

    /// The index of the first byte that passed the test.
    #[inline(always)]
    pub(super) fn first_success(self) -> Option<usize> {
        first_lane(target::mask(self.0))
    }
}

#[inline(always)]
fn first_lane(mask: target::Mask) -> Option<usize> {
    const BITS_PER_LANE: usize = target::FULL_MASK.count_ones() as usize / WIDTH;
    if mask == 0 { None } else { Some(mask.trailing_zeros() as usize / BITS_PER_LANE) }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(target::or(self.0, other.0))
    }
}
