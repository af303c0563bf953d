//! Reading a buffer in order.

use core::fmt;
use core::iter::FusedIterator;

use super::chunk::{self, ChunkOf, Chunks, Item};
use super::stored::Storable;
use crate::Span;

/// An iterator over the items of a [`TokenBuffer`](crate::TokenBuffer), with their spans.
///
/// `nth` and `skip` take logarithmic time.
pub struct Items<'b, T: Storable> {
    all: &'b Chunks<T>,
    /// The chunk that was read last, its offset, and the index of its first item.
    at_hand: Option<(&'b ChunkOf<T>, usize, usize)>,
    index: usize,
}

impl<'b, T: Storable> Items<'b, T> {
    pub(super) fn new(all: &'b Chunks<T>) -> Self {
        Self { all, at_hand: None, index: 0 }
    }

    /// The place that a callback has given to the last item, if that is such an error.
    #[cold]
    pub(crate) fn blamed(&self) -> Option<Span> {
        let (chunk, origin, first) = self.at_hand?;
        let index = self.index - 1 - first;
        chunk.blamed(index, chunk.span(index, origin).start)
    }

    #[inline(never)]
    fn seek(&mut self) -> Option<(&'b ChunkOf<T>, usize, usize)> {
        let found = self.all.find(|sum| sum.items > self.index)?;
        Some(*self.at_hand.insert((found.chunk, found.before.bytes, found.before.items)))
    }
}

impl<T: Storable<StoredError: Clone> + Clone> Iterator for Items<'_, T> {
    type Item = Item<T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let at_hand =
            self.at_hand.filter(|(chunk, _, first)| self.index - first < chunk.items.len());
        let (chunk, origin, first) = at_hand.or_else(|| self.seek())?;
        let (index, span) = (self.index - first, chunk.span(self.index - first, origin));
        self.index += 1;
        Some((chunk::item(self.all, chunk, index, span.clone()), span))
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.index += n.min(self.len());
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.all.summary.items - self.index;
        (len, Some(len))
    }
}

impl<T: Storable<StoredError: Clone> + Clone> ExactSizeIterator for Items<'_, T> {}

impl<T: Storable<StoredError: Clone> + Clone> FusedIterator for Items<'_, T> {}

impl<T: Storable> Clone for Items<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: Storable> fmt::Debug for Items<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").field("index", &self.index).finish_non_exhaustive()
    }
}
