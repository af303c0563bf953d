//! Keeps the location of the current token at hand.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::location::{Location, Mark};

/// A count of no more bytes than this is not worth saving.
const MAX_LAG: usize = 512;

/// The length of the latest longer count, in any scanner, unless a copy has spent it.
///
/// What a copy of a locator learns is lost with it, so each could count all lines from the start.
/// But to catch up before every copy would tax those that never ask for a location. This is the one
/// way by which a copy tells its original. It decides only when lines are counted, never the result.
static CREDIT: AtomicUsize = AtomicUsize::new(0);

/// The location of a text's first byte, and the one that was asked for last.
///
/// The last one changes behind a shared reference, with no lock. While a scanner is shared it cannot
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
        if known.offset.abs_diff(at) > MAX_LAG {
            CREDIT.store(known.offset.abs_diff(at), Relaxed);
        }
        let mark = known.moved_to(text, at, self.origin);
        if known.offset != at {
            self.write(1 - current, mark);
            self.current.store(1 - current, Release);
        }
        mark
    }

    /// The location of `offset`, by way of the mark at `at`.
    #[inline]
    pub fn locate_near(&self, text: &[u8], at: usize, offset: usize) -> Location {
        self.locate(text, at).moved_to(text, offset, self.origin).shown(text)
    }

    /// Catches up with `at`, if a count about as long has been asked for: see [`CREDIT`].
    #[inline]
    pub fn prepare_copy(&self, text: &[u8], at: usize) {
        let credit = CREDIT.load(Relaxed);
        if credit > 0
            && (MAX_LAG..=credit.saturating_mul(2)).contains(&self.mark().1.offset.abs_diff(at))
        {
            self.catch_up(text, at);
        }
    }

    #[cold]
    #[inline(never)]
    fn catch_up(&self, text: &[u8], at: usize) {
        self.locate(text, at);
        CREDIT.store(0, Relaxed);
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
