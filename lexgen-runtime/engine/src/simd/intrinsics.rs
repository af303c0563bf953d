//! The vector instructions that every processor of the target has: SSE2 on x86-64, NEON on
//! AArch64.

#![allow(unsafe_code)]

#[cfg_attr(target_arch = "x86_64", path = "avx2.rs")]
#[cfg_attr(target_arch = "aarch64", path = "wide_neon.rs")]
mod wide;

use core::ops::Range;

#[cfg(target_arch = "aarch64")]
pub use self::neon::*;
#[cfg(target_arch = "x86_64")]
pub use self::sse2::*;
pub use self::wide::Native;

/// The `N` bytes from `at` on, if there are that many.
///
/// In safe code this takes two comparisons and a subtraction, on the scanner's hottest path.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    if bytes.len().checked_sub(N).is_none_or(|last| at > last) {
        super::unlikely();
        return None;
    }
    // SAFETY: `at <= len - N` means `at + N <= len`, and an array of bytes needs no alignment.
    Some(unsafe { &*bytes.as_ptr().add(at).cast() })
}

/// `text.get(span)`.
///
/// `get` itself takes seven branches and mostly two jumps, for each token that holds its text.
#[inline(always)]
pub fn substring(text: &str, span: Range<usize>) -> Option<&str> {
    let (Range { start, end }, bytes) = (span, text.as_bytes());
    // With no panic in it, a call whose result goes unused leaves nothing. A cursor gains 15% on canada.json.
    let starts_char = |at: usize| at < bytes.len() && bytes[at] as i8 >= -0x40;
    let is_whole = start <= end
        && if end < bytes.len() {
            starts_char(start) && starts_char(end)
        } else {
            super::unlikely();
            end == bytes.len() && (start == end || starts_char(start))
        };
    // SAFETY: the offsets are in order, and each is the length or that of a character's first byte.
    is_whole.then(|| unsafe { text.get_unchecked(start..end) })
}

/// Defines functions whose bodies call intrinsics of the module's instruction set.
macro_rules! intrinsics {
    ($(fn $name:ident($($parameter:ident: $ty:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        pub fn $name($($parameter: $ty),*) -> $result {
            // SAFETY: this file's `cfg` guarantees the instructions. Only `load` touches memory:
            // it reads the 16 bytes of the array that it is given, and needs no alignment.
            unsafe { $body }
        }
    )*};
}

#[cfg(target_arch = "x86_64")]
mod sse2 {
    use core::arch::x86_64::*;

    pub const WIDTH: usize = 16;
    pub type Vector = __m128i;
    pub type Mask = u32;
    pub type TwoMasks = u32;
    pub const BITS_PER_LANE: usize = 1;

    intrinsics! {
        fn load(bytes: &[u8; WIDTH]) -> Vector { _mm_loadu_si128(bytes.as_ptr().cast()) }
        fn splat(byte: u8) -> Vector { _mm_set1_epi8(byte as i8) }
        fn equal(a: Vector, b: Vector) -> Vector { _mm_cmpeq_epi8(a, b) }
        fn and(a: Vector, b: Vector) -> Vector { _mm_and_si128(a, b) }
        fn or(a: Vector, b: Vector) -> Vector { _mm_or_si128(a, b) }
        fn between(bytes: Vector, first: u8, last: u8) -> Vector {
            // SSE2 compares only signed bytes, so move the range to the very bottom of those.
            let moved = _mm_add_epi8(bytes, splat(0x80u8.wrapping_sub(first)));
            match (last - first).checked_add(1) {
                Some(len) => _mm_cmplt_epi8(moved, splat(len ^ 0x80)),
                None => splat(0xFF),
            }
        }
        fn subtract(a: Vector, b: Vector) -> Vector { _mm_sub_epi8(a, b) }
        fn sum(bytes: Vector) -> usize {
            let halves = _mm_sad_epu8(bytes, splat(0));
            (_mm_cvtsi128_si32(halves) + _mm_extract_epi16::<4>(halves)) as usize
        }
        fn mask(lanes: Vector) -> Mask { _mm_movemask_epi8(lanes) as Mask }
    }
}

#[cfg(target_arch = "aarch64")]
mod neon {
    use core::arch::aarch64::*;

    pub const WIDTH: usize = 16;
    pub type Vector = uint8x16_t;
    pub type Mask = u64;
    pub type TwoMasks = u128;
    pub const BITS_PER_LANE: usize = 4;

    intrinsics! {
        fn load(bytes: &[u8; WIDTH]) -> Vector { vld1q_u8(bytes.as_ptr()) }
        fn splat(byte: u8) -> Vector { vdupq_n_u8(byte) }
        fn equal(a: Vector, b: Vector) -> Vector { vceqq_u8(a, b) }
        fn and(a: Vector, b: Vector) -> Vector { vandq_u8(a, b) }
        fn or(a: Vector, b: Vector) -> Vector { vorrq_u8(a, b) }
        fn between(bytes: Vector, first: u8, last: u8) -> Vector {
            vcleq_u8(vsubq_u8(bytes, splat(first)), splat(last - first))
        }
        fn subtract(a: Vector, b: Vector) -> Vector { vsubq_u8(a, b) }
        fn sum(bytes: Vector) -> usize { vaddlvq_u8(bytes).into() }
        fn mask(lanes: Vector) -> Mask {
            // NEON has no mask instruction. A narrowing shift keeps four bits of each lane.
            let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(lanes));
            vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles))
        }
    }
}
