//! Tests a block of bytes at once.

use core::ops::{BitAnd, BitOr, Not};

use super::target::{self, BITS_PER_LANE, Mask, TwoMasks, WIDTH};
use super::{reads, unlikely};

/// As many bytes of the source as a vector holds.
#[derive(Clone, Copy, Debug)]
pub struct Block(target::Vector);

/// For each byte of a [`Block`], all ones if it passed a test, and else zero.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(target::Vector);

impl Block {
    #[inline(always)]
    pub(crate) fn load(bytes: &[u8; WIDTH]) -> Self {
        Self(target::load(bytes))
    }

    /// Finds one byte.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Lanes(target::equal(self.0, target::splat(byte)))
    }

    /// Finds a range of bytes.
    #[inline(always)]
    pub fn between(self, first: u8, last: u8) -> Lanes {
        Lanes(target::between(self.0, first, last))
    }

    #[inline(always)]
    pub(crate) fn equals(self, other: Self) -> Lanes {
        Lanes(target::equal(self.0, other.0))
    }

    /// Finds a range of lower-case letters, in either case.
    #[inline(always)]
    pub fn letters(self, first: u8, last: u8) -> Lanes {
        Self(target::or(self.0, target::splat(0x20))).between(first, last)
    }
}

impl Lanes {
    /// The bits of their mask up to the first that is set, or all bits. No two lengths have the same.
    #[inline(always)]
    pub(crate) fn through_first(self) -> Mask {
        let mask = target::mask(self.0);
        mask ^ mask.wrapping_sub(1)
    }

    /// The index of the first byte that passed the test.
    #[inline(always)]
    pub(crate) fn first(self) -> Option<usize> {
        let mask = target::mask(self.0);
        if mask == 0 {
            unlikely();
            return None;
        }
        Some(mask.trailing_zeros() as usize / BITS_PER_LANE)
    }

    /// The first byte that passed among the last `count` lanes, counted from the first of those, or else `count`.
    #[inline(always)]
    pub(crate) fn first_of_last(self, count: usize) -> usize {
        let mask = TwoMasks::from(target::mask(self.0)) | 1 << (WIDTH * BITS_PER_LANE);
        (mask >> ((WIDTH - count) * BITS_PER_LANE)).trailing_zeros() as usize / BITS_PER_LANE
    }

    /// The index of the byte that passed the test after `skipped` others, here or in the `next` block.
    #[inline(always)]
    pub(crate) fn nth(self, next: Self, skipped: usize) -> Option<usize> {
        const ONE_BIT_A_LANE: TwoMasks = TwoMasks::MAX / ((1 << BITS_PER_LANE) - 1);
        let [low, high] = [self, next].map(|lanes| TwoMasks::from(target::mask(lanes.0)));
        let mut mask = (low | high << (WIDTH * BITS_PER_LANE)) & ONE_BIT_A_LANE;
        for _ in 0..skipped {
            mask &= mask.wrapping_sub(1);
        }
        (mask != 0).then(|| mask.trailing_zeros() as usize / BITS_PER_LANE)
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(target::equal(self.0, target::splat(0)))
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(target::and(self.0, other.0))
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(target::or(self.0, other.0))
    }
}

/// How many of `bytes` lie in each of `ranges`.
#[inline(always)]
pub fn count<const N: usize>(bytes: &[u8], ranges: [(u8, u8); N]) -> [usize; N] {
    let (rows, rest) = bytes.split_at(bytes.len() / WIDTH * WIDTH);
    let mut totals =
        ranges.map(|(first, last)| rest.iter().filter(|it| (first..=last).contains(it)).count());
    for rows in rows.chunks(WIDTH * usize::from(u8::MAX)) {
        let mut tallies = [target::splat(0); N];
        for block in rows.chunks_exact(WIDTH).filter_map(<[u8]>::first_chunk).map(Block::load) {
            reads::count();
            for (tally, (first, last)) in tallies.iter_mut().zip(ranges) {
                // A lane that passes is minus one.
                *tally = target::subtract(*tally, block.between(first, last).0);
            }
        }
        for (total, tally) in totals.iter_mut().zip(tallies) {
            *total += target::sum(tally);
        }
    }
    totals
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_range_holds_just_its_bytes() {
        for (first, last) in
            (0..=255).flat_map(|first| (first..=255).map(move |last| (first, last)))
        {
            for byte in [0, first, last, 255, u8::wrapping_sub(first, 1), u8::wrapping_add(last, 1)]
            {
                let lanes = Block::load(&[byte; WIDTH]).between(first, last);
                let expected =
                    if (first..=last).contains(&byte) { (Some(0), None) } else { (None, Some(0)) };
                assert_eq!(
                    (lanes.first(), (!lanes).first()),
                    expected,
                    "{byte} in {first}..={last}"
                );
            }
        }
    }
}
