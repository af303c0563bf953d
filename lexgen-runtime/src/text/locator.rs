//! Keeps the location of the current token at hand.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::location::{Location, Mark};

/// The location of a text's first byte, and the one that was asked for last.
///
/// That one changes behind a shared reference, with no lock. While a scanner is shared it cannot
/// move, so all threads ask for the same offset. Those that find an older mark write the same new
/// one into the spare slot, and none writes to a slot that another may be reading.
#[derive(Debug)]
pub(crate) struct Locator {
    origin: Location,
    slots: [[AtomicUsize; 3]; 2],
    current: AtomicUsize,
}

impl Locator {
    #[inline]
    pub fn new(origin: Location) -> Self {
        let slots = [const { [const { AtomicUsize::new(0) }; 3] }; 2];
        Self { origin, slots, current: AtomicUsize::new(0) }
    }

    /// The mark at `at`, which must be the same for all calls that can overlap.
    #[inline]
    pub fn locate(&self, text: &[u8], at: usize) -> Mark {
        let (current, known) = self.mark();
        if known.offset == at && at > 0 {
            return known;
        }
        let mark = known.moved_to(text, at, self.origin);
        if known.offset != at {
            self.write(1 - current, mark);
            self.current.store(1 - current, Release);
        }
        mark
    }

    /// Whether it should catch up with `at` before it is copied.
    ///
    /// What a copy learns is lost with it, so otherwise each could count all lines from the start.
    #[inline]
    pub fn lags_behind(&self, at: usize) -> bool {
        const MAX_LAG: usize = 512;
        self.mark().1.offset.abs_diff(at) > MAX_LAG
    }

    #[inline]
    pub fn copy(&self) -> Self {
        let copy = Self::new(self.origin);
        copy.write(0, self.mark().1);
        copy
    }

    /// Makes a new locator a copy of `other`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn start_from(&mut self, other: &Self) {
        self.origin = other.origin;
        self.write(0, other.mark().1);
    }

    /// Takes over what such a copy has found out. That goes into its second slot first.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn learn_from(&mut self, copy: &mut Self) {
        if *copy.slots[1][0].get_mut() != 0 {
            *self = copy.copy();
        }
    }

    /// The mark at offset 0 is not read: `origin` stands for it.
    #[inline]
    fn mark(&self) -> (usize, Mark) {
        let current = self.current.load(Acquire) % 2;
        let [offset, line, column] = &self.slots[current];
        let [offset, line, column] =
            [offset.load(Relaxed), line.load(Relaxed), column.load(Relaxed)];
        (current, Mark { offset, location: Location { line, column } })
    }

    #[inline]
    fn write(&self, slot: usize, Mark { offset, location: Location { line, column } }: Mark) {
        for (cell, value) in self.slots[slot].iter().zip([offset, line, column]) {
            cell.store(value, Relaxed);
        }
    }
}
