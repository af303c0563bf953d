//! Table lookups on 64 bytes at a time, which take more than SSE2.

pub use super::target::Native;

/// A set of instructions. A value of it proves that the processor has them.
pub trait Wide: Copy {
    /// 64 bytes.
    type Bytes: Copy;

    /// The proof, if there is one.
    fn detect() -> Option<Self>;

    /// Calls `body` in a function that may use the instructions. It gains by that only if it is inlined.
    #[inline(never)]
    fn enable<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    /// `then` if `a` equals `b`, with no branch.
    #[inline(always)]
    fn if_equal(self, a: u64, b: u64, then: u32, otherwise: u32) -> u32 {
        if a == b { then } else { otherwise }
    }

    /// `bytes` in registers.
    fn load(self, bytes: &[u8; 64]) -> Self::Bytes;

    /// For each byte, the bits that `low` has for its low nibble and `high` for its high one. The
    /// second half of `high` must be 0.
    fn by_nibbles(self, low: [u8; 16], high: [u8; 16], bytes: Self::Bytes) -> Self::Bytes;

    /// The bits that each two bytes have in common.
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;

    /// A bit for each byte that is not 0, with the first as the lowest.
    fn bitmap(self, bytes: Self::Bytes) -> u64;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_lane_is_looked_up_by_itself() {
        let Some(wide) = Native::detect() else { return };
        let low: [u8; 16] = core::array::from_fn(|it| (it * 37 + 5) as u8);
        let high = [0x11, 0x06, 0x80, 0x48, 0x20, 0x03, 0xFF, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        for first in 0..=u8::MAX {
            let bytes: [u8; 64] = core::array::from_fn(|it| first.wrapping_add(3 * it as u8));
            let is_member = |byte: u8| low[byte as usize % 16] & high[byte as usize / 16] != 0;
            let expected = bytes.iter().rfold(0, |bits, &it| bits << 1 | u64::from(is_member(it)));
            let found = wide.enable(|| wide.bitmap(wide.by_nibbles(low, high, wide.load(&bytes))));
            assert_eq!(found, expected);
        }
    }
}
