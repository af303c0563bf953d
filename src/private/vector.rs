//! Tests a block of bytes at once. This is the only module with `unsafe` code.
//!
//! It uses what every processor of the target has: SSE2 on x86-64, NEON on AArch64. Elsewhere, or
//! with `--cfg lexgen_portable`, a block is one byte.

#![allow(unsafe_code)]

use core::ops::BitOr;

pub use self::target::WIDTH;

/// [`WIDTH`] bytes of the source.
#[derive(Clone, Copy, Debug)]
pub struct Block(target::Vector);

/// For each byte of a [`Block`], all ones if it passed a test, and else zero.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(target::Vector);

/// The `N` bytes from `at` on, if there are that many.
///
/// In safe code this takes two comparisons and a subtraction, on the scanner's hottest path.
#[inline(always)]
pub(super) fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    // SAFETY: `at < len - (N - 1)` means `at + N <= len`, and an array of bytes needs no alignment.
    (at < bytes.len().saturating_sub(N - 1)).then(|| unsafe { &*bytes.as_ptr().add(at).cast() })
}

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

/// Defines functions whose bodies call intrinsics of the module's instruction set.
#[allow(unused_macros)]
macro_rules! intrinsics {
    ($(fn $name:ident($($parameter:ident: $ty:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        pub fn $name($($parameter: $ty),*) -> $result {
            // SAFETY: the module's `cfg` guarantees the instructions. Only `load` touches memory:
            // it reads the 16 bytes of the array that it is given, and needs no alignment.
            unsafe { $body }
        }
    )*};
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_portable)))]
mod target {
    use core::arch::x86_64::*;

    pub const WIDTH: usize = 16;
    pub type Vector = __m128i;
    pub type Mask = u32;
    pub const FULL_MASK: Mask = 0xFFFF;

    intrinsics! {
        fn load(bytes: &[u8; WIDTH]) -> Vector { _mm_loadu_si128(bytes.as_ptr().cast()) }
        fn splat(byte: u8) -> Vector { _mm_set1_epi8(byte as i8) }
        fn equal(a: Vector, b: Vector) -> Vector { _mm_cmpeq_epi8(a, b) }
        fn or(a: Vector, b: Vector) -> Vector { _mm_or_si128(a, b) }
        fn between(bytes: Vector, first: u8, last: u8) -> Vector {
            // SSE2 compares only signed bytes, so move the range to the very bottom of those.
            let moved = _mm_add_epi8(bytes, splat(0x80u8.wrapping_sub(first)));
            _mm_cmplt_epi8(moved, splat((last - first + 1).wrapping_add(0x80)))
        }
        fn mask(lanes: Vector) -> Mask { _mm_movemask_epi8(lanes) as Mask }
    }
}

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(lexgen_portable)
))]
mod target {
    use core::arch::aarch64::*;

    pub const WIDTH: usize = 16;
    pub type Vector = uint8x16_t;
    pub type Mask = u64;
    pub const FULL_MASK: Mask = Mask::MAX;

    intrinsics! {
        fn load(bytes: &[u8; WIDTH]) -> Vector { vld1q_u8(bytes.as_ptr()) }
        fn splat(byte: u8) -> Vector { vdupq_n_u8(byte) }
        fn equal(a: Vector, b: Vector) -> Vector { vceqq_u8(a, b) }
        fn or(a: Vector, b: Vector) -> Vector { vorrq_u8(a, b) }
        fn between(bytes: Vector, first: u8, last: u8) -> Vector {
            vcleq_u8(vsubq_u8(bytes, splat(first)), splat(last - first))
        }
        fn mask(lanes: Vector) -> Mask {
            // NEON has no mask instruction. A narrowing shift keeps four bits of each lane.
            let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(lanes));
            vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles))
        }
    }
}

#[cfg(any(
    lexgen_portable,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    )),
))]
#[path = "vector_portable.rs"]
mod target;
