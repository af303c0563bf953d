//! Sets of ASCII bytes.

use std::ops::{BitAnd, BitOr, Sub};

/// A set of ASCII bytes, with a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bytes(pub u128);

impl Bytes {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u128::MAX);

    /// The bytes for which `holds`.
    pub fn such_that(holds: impl Fn(u8) -> bool) -> Self {
        let (mut bits, mut byte) = (0, 0);
        while byte < 0x80 {
            bits |= (holds(byte) as u128) << byte;
            byte += 1;
        }
        Self(bits)
    }

    pub fn of(byte: u8) -> Self {
        Self(1 << byte)
    }

    pub fn contains(self, byte: u8) -> bool {
        byte < 0x80 && self.0 >> byte & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// The members, in order.
    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let byte = (self.0 != 0).then_some(self.0.trailing_zeros() as u8)?;
            self.0 &= self.0 - 1;
            Some(byte)
        })
    }
}

impl BitOr for Bytes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Bytes {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Bytes {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
