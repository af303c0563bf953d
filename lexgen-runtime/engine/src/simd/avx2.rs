//! AVX2, with the instructions on bits that came with it.

#![allow(unsafe_code)]

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use crate::simd::wide::Wide;

/// Only [`Wide::detect`] makes one.
#[derive(Clone, Copy, Debug)]
pub struct Native(());

/// Without `std`, only the compiler's flags can tell.
macro_rules! has_all {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has_all = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has_all = cfg!(all($(target_feature = $feature),*));
        has_all
    }};
}

impl Wide for Native {
    type Bytes = [__m256i; 2];

    #[inline]
    fn detect() -> Option<Self> {
        has_all!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt").then_some(Self(()))
    }

    #[inline(always)]
    fn enable<T>(self, body: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        unsafe fn with_avx2<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        // SAFETY: `detect` has found these features.
        unsafe { with_avx2(body) }
    }

    /// In a loop, LLVM makes a branch of an `if`. Against that, this gains 27% on syn's source.
    #[inline(always)]
    fn if_equal(self, a: u64, b: u64, then: u32, mut otherwise: u32) -> u32 {
        // SAFETY: this touches only its registers and the flags.
        unsafe {
            asm!(
                "cmp {}, {}",
                "cmove {:e}, {:e}",
                in(reg) a, in(reg) b, inout(reg) otherwise, in(reg) then,
                options(pure, nomem, nostack),
            );
        }
        otherwise
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; 64]) -> Self::Bytes {
        // SAFETY: both types have 64 bytes, and any bits are valid.
        unsafe { transmute(*bytes) }
    }

    #[inline(always)]
    fn by_nibbles(self, low: [u8; 16], high: [u8; 16], [a, b]: Self::Bytes) -> Self::Bytes {
        // SAFETY: `self` proves the instructions. The types have 64 bytes, and any bits are valid.
        unsafe {
            let [low, high] = transmute::<[[u8; 16]; 4], Self::Bytes>([low, low, high, high]);
            let shifted = [_mm256_srli_epi16::<4>(a), _mm256_srli_epi16::<4>(b)];
            let [a_high, b_high] = self.and(shifted, [_mm256_set1_epi8(15); 2]);
            // A shuffle reads only the low nibble of an ASCII byte, and gives 0 for any other.
            self.and(
                [_mm256_shuffle_epi8(low, a), _mm256_shuffle_epi8(low, b)],
                [_mm256_shuffle_epi8(high, a_high), _mm256_shuffle_epi8(high, b_high)],
            )
        }
    }

    #[inline(always)]
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm256_and_si256(a[0], b[0]), _mm256_and_si256(a[1], b[1])] }
    }

    #[inline(always)]
    fn bitmap(self, [a, b]: Self::Bytes) -> u64 {
        // SAFETY: `self` proves the instructions.
        let [low, high] = unsafe {
            let zero = _mm256_setzero_si256();
            let (a, b) = (_mm256_cmpeq_epi8(a, zero), _mm256_cmpeq_epi8(b, zero));
            [_mm256_movemask_epi8(a) as u32, _mm256_movemask_epi8(b) as u32]
        };
        !(u64::from(high) << 32 | u64::from(low))
    }
}
