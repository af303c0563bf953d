//! Decides at which chunks a buffer keeps the extras.
//!
//! A scan can start only at a chunk whose extras are known. But a copy for each chunk would take
//! quadratic memory if they grow with the text, as a table of names does. So each value has an
//! *age*: the number of chunks over which the extras have changed without coming back to an earlier
//! value. The older they are, the further apart the copies lie. A stack keeps coming back, and so
//! stays young.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// Up to this age, each chunk has its extras.
const YOUNG: usize = 16;
/// Beyond that, the chunks from one copy to the next are this part of the age.
const AGE_PER_GAP: usize = 4;
/// How many earlier values are recognised.
const HISTORY_LEN: usize = 8;

/// The extras at the start of a chunk.
#[derive(Clone)]
pub(super) enum Extras<X> {
    /// A copy, and its age.
    Own(Box<X>, usize),
    /// They equal the last copy before the chunk.
    AsBefore,
    Unknown,
}

/// Sees the extras of some chunks in a row.
pub(super) struct Keeper<'b, X: Clone> {
    are_equal: fn(&X, &X) -> bool,
    /// The value that was seen last is the first.
    history: Vec<Earlier<'b, X>>,
    age: usize,
    /// How many chunks have passed since one was due.
    gap: usize,
}

struct Earlier<'b, X: Clone> {
    value: Cow<'b, X>,
    age: usize,
    /// Whether it is that of the last copy.
    is_last: bool,
}

impl<'b, X: Clone> Keeper<'b, X> {
    /// A keeper for chunks that come after these `copies`, the last first. Each has its age.
    pub fn new(
        are_equal: fn(&X, &X) -> bool,
        copies: impl Iterator<Item = (&'b X, usize)>,
    ) -> Self {
        let copies = copies.take(if size_of::<X>() == 0 { 0 } else { HISTORY_LEN });
        let history = Vec::from_iter(copies.enumerate().map(|(index, (value, age))| Earlier {
            value: Cow::Borrowed(value),
            age,
            is_last: index == 0,
        }));
        Self { are_equal, age: history.first().map_or(0, |it| it.age), history, gap: usize::MAX }
    }

    /// What the next chunk keeps of its `extras`. The first always knows them.
    pub fn keep(&mut self, extras: &X) -> Extras<X> {
        if size_of::<X>() == 0 {
            return Extras::Own(Box::new(extras.clone()), 0);
        }
        self.gap = self.gap.saturating_add(1);
        // A comparison can take as long as a copy, so there are few in each gap.
        let is_known = (self.gap <= YOUNG || self.is_due()) && self.recognise(extras);
        self.age = if is_known { self.history[0].age } else { self.age + 1 };
        let is_due = self.is_due();
        if is_due {
            self.gap = 0;
        }
        if is_known && self.history[0].is_last {
            return Extras::AsBefore;
        } else if !is_due {
            return Extras::Unknown;
        } else if !is_known {
            self.history.truncate(HISTORY_LEN - 1);
            let value = Cow::Owned(extras.clone());
            self.history.insert(0, Earlier { value, age: self.age, is_last: true });
        }
        self.history.iter_mut().enumerate().for_each(|(index, it)| it.is_last = index == 0);
        Extras::Own(Box::new(extras.clone()), self.age)
    }

    /// The value of the last copy.
    pub fn last(&self) -> Option<&X> {
        self.history.iter().find(|it| it.is_last).map(|it| &*it.value)
    }

    /// The length of the next chunk. Chunks of one length could keep missing the places at which
    /// the extras of a regular text come back.
    pub fn vary(&self, chunk_len: usize) -> usize {
        chunk_len - self.age.saturating_sub(YOUNG / 2) % chunk_len.div_ceil(16)
    }

    /// Whether `extras` are in the history. They are then its first.
    fn recognise(&mut self, extras: &X) -> bool {
        let index = self.history.iter().position(|it| (self.are_equal)(&it.value, extras));
        index.map(|index| self.history[..=index].rotate_right(1)).is_some()
    }

    fn is_due(&self) -> bool {
        // What owns no memory cannot grow.
        !core::mem::needs_drop::<X>() || self.age <= YOUNG || self.gap >= self.age / AGE_PER_GAP
    }
}
