//! Blocks of one byte, for debug builds, targets without vector instructions, and the feature `forbid-unsafe`.

pub const WIDTH: usize = 1;
pub type Vector = u8;
pub type Mask = u8;
pub type TwoMasks = u16;
pub const BITS_PER_LANE: usize = 8;

/// The `N` bytes from `at` on, if there are that many.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..)?.first_chunk()
}

/// `text.get(span)`.
#[inline(always)]
pub fn substring(text: &str, span: core::ops::Range<usize>) -> Option<&str> {
    text.get(span)
}

#[inline(always)]
pub fn load(bytes: &[u8; WIDTH]) -> Vector {
    bytes[0]
}

#[inline(always)]
pub fn splat(byte: u8) -> Vector {
    byte
}

#[inline(always)]
pub fn equal(a: Vector, b: Vector) -> Vector {
    between(a, b, b)
}

#[inline(always)]
pub fn and(a: Vector, b: Vector) -> Vector {
    a & b
}

#[inline(always)]
pub fn or(a: Vector, b: Vector) -> Vector {
    a | b
}

#[inline(always)]
pub fn between(byte: Vector, first: u8, last: u8) -> Vector {
    if (first..=last).contains(&byte) { 0xFF } else { 0 }
}

#[inline(always)]
pub fn mask(lane: Vector) -> Mask {
    lane
}

#[inline(always)]
pub fn subtract(a: Vector, b: Vector) -> Vector {
    a.wrapping_sub(b)
}

#[inline(always)]
pub fn sum(byte: Vector) -> usize {
    byte.into()
}

/// There are no instructions for wide blocks, so this has no value.
#[derive(Clone, Copy, Debug)]
pub enum Native {}

impl super::wide::Wide for Native {
    type Bytes = ();

    #[inline(always)]
    fn detect() -> Option<Self> {
        None
    }

    #[inline(always)]
    fn enable<T>(self, _: impl FnOnce() -> T) -> T {
        match self {}
    }

    fn load(self, _: &[u8; 64]) {}

    fn by_nibbles(self, _: [u8; 16], _: [u8; 16], _: ()) {}

    fn and(self, _: (), _: ()) {}

    fn bitmap(self, _: ()) -> u64 {
        match self {}
    }
}
