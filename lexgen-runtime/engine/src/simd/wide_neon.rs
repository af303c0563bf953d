//! NEON, four vectors at a time.

#![allow(unsafe_code)]

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::simd::wide::Wide;

/// Every processor of the target has NEON.
#[derive(Clone, Copy, Debug)]
pub struct Native(());

impl Wide for Native {
    type Bytes = [uint8x16_t; 4];

    #[inline]
    fn detect() -> Option<Self> {
        Some(Self(()))
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; 64]) -> Self::Bytes {
        // SAFETY: both types have 64 bytes, and any bits are valid.
        unsafe { transmute(*bytes) }
    }

    #[inline(always)]
    fn by_nibbles(self, low: [u8; 16], high: [u8; 16], [a, b, c, d]: Self::Bytes) -> Self::Bytes {
        // SAFETY: this file's `cfg` guarantees the instructions. Each load reads its array of 16 bytes.
        let look_up = |bytes| unsafe {
            let low = vqtbl1q_u8(vld1q_u8(low.as_ptr()), vandq_u8(bytes, vdupq_n_u8(15)));
            vandq_u8(low, vqtbl1q_u8(vld1q_u8(high.as_ptr()), vshrq_n_u8::<4>(bytes)))
        };
        [look_up(a), look_up(b), look_up(c), look_up(d)]
    }

    #[inline(always)]
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes {
        // SAFETY: this file's `cfg` guarantees the instruction.
        let and = |index: usize| unsafe { vandq_u8(a[index], b[index]) };
        [and(0), and(1), and(2), and(3)]
    }

    #[inline(always)]
    fn bitmap(self, [a, b, c, d]: Self::Bytes) -> u64 {
        // SAFETY: this file's `cfg` guarantees the instructions, and none touches memory.
        unsafe {
            // Each lane keeps its own bit of eight. Three rounds of sums gather those.
            let bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bit = |bytes| vandq_u8(vtstq_u8(bytes, bytes), bits);
            let sums = vpaddq_u8(vpaddq_u8(bit(a), bit(b)), vpaddq_u8(bit(c), bit(d)));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)))
        }
    }
}
