//! Tests a block of bytes at once.

use core::ops::{BitAnd, BitOr, Not};

use super::hints::unlikely;
use super::reads;
use super::target::{self, BITS_PER_LANE, Mask, TwoMasks, WIDTH};

/// As many bytes of the source as a vector holds.
#[derive(Clone, Copy, Debug)]
pub struct Block(target::Vector);

/// For each byte of a [`Block`], all ones if it passed a test, and else zero.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(target::Vector);

/// The [`Lanes`] of two blocks, as one mask.
#[derive(Clone, Copy, Debug)]
pub struct WideLanes(TwoMasks);

/// A token's first byte, two blocks, and the byte after those.
pub type WideWindow = [u8; 2 * WIDTH + 2];

impl Block {
    /// The blocks of `window`.
    #[inline(always)]
    pub(crate) fn both(window: &WideWindow) -> [Self; 2] {
        let block = |at: usize| Self::load(window[at..].first_chunk().expect("it has room"));
        [block(1), block(1 + WIDTH)]
    }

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

    /// The same among the last `count` lanes, counted from the first of those, or else `count`.
    #[inline(always)]
    pub(crate) fn first_of_last(self, count: usize) -> usize {
        let mask = TwoMasks::from(target::mask(self.0)) | 1 << (WIDTH * BITS_PER_LANE);
        (mask >> ((WIDTH - count) * BITS_PER_LANE)).trailing_zeros() as usize / BITS_PER_LANE
    }

    /// The index of the first of `some`, if that is also the first of these.
    #[inline(always)]
    pub(crate) fn first_if(self, some: Self) -> Option<usize> {
        let some = target::mask(some.0);
        (self.through_first() & some != 0).then(|| some.trailing_zeros() as usize / BITS_PER_LANE)
    }

    /// The index of the second byte that passed the test, here or in the `next` block. The first
    /// must be here.
    #[inline(always)]
    pub(crate) fn second(self, next: Self) -> Option<usize> {
        const ONE_LANE: Mask = Mask::MAX >> (Mask::BITS as usize - BITS_PER_LANE);
        // One bit for each lane, so that the first can be cleared.
        let low = target::mask(self.0) & (Mask::MAX / ONE_LANE);
        let high = TwoMasks::from(target::mask(next.0)) << (WIDTH * BITS_PER_LANE);
        WideLanes(TwoMasks::from(low & low.wrapping_sub(1)) | high).first()
    }

    /// These and those of the `next` block.
    #[inline(always)]
    pub(crate) fn with(self, next: Self) -> WideLanes {
        let high = TwoMasks::from(target::mask(next.0)) << (WIDTH * BITS_PER_LANE);
        WideLanes(TwoMasks::from(target::mask(self.0)) | high)
    }
}

impl WideLanes {
    /// The index of the first byte that passed the test.
    #[inline(always)]
    pub(crate) fn first(self) -> Option<usize> {
        if self.0 == 0 {
            unlikely();
            return None;
        }
        Some(self.0.trailing_zeros() as usize / BITS_PER_LANE)
    }

    /// The same, counted from the lane `from`.
    #[inline(always)]
    pub(crate) fn first_from(self, from: usize) -> Option<usize> {
        (from < 2 * WIDTH).then(|| Self(self.0 >> (from * BITS_PER_LANE)))?.first()
    }
}

impl Not for Lanes {
    type Output = Self;

    /// Inverting the lanes and not their mask lets LLVM fold that into the comparisons.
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
