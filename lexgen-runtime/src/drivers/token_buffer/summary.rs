//! What the tree knows of a run of chunks.

/// So many bytes count as one item in the size of a chunk. Thus a chunk of skips stays small too.
pub(super) const BYTES_PER_ITEM: usize = 32;

/// Sums over some chunks in a row. Offsets count from the start of the first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Summary {
    pub chunks: usize,
    pub items: usize,
    pub bytes: usize,
    /// Their items depend on no byte from here on. The end of the input counts as a byte.
    pub reach: usize,
    /// How many of them depend on the text before them, or on their offset.
    pub pinned: usize,
    /// How many of them have their own copy of the extras.
    pub copies: usize,
    /// The fewest modes that were remembered at any time in them.
    pub lowest: usize,
}

impl Summary {
    pub const EMPTY: Self =
        Self { chunks: 0, items: 0, bytes: 0, reach: 0, pinned: 0, copies: 0, lowest: usize::MAX };

    /// The summary of these chunks and then the `next`.
    #[inline]
    pub fn then(&self, next: &Self) -> Self {
        Self {
            chunks: self.chunks + next.chunks,
            items: self.items + next.items,
            bytes: self.bytes + next.bytes,
            reach: self.reach.max(self.bytes.saturating_add(next.reach)),
            pinned: self.pinned + next.pinned,
            copies: self.copies + next.copies,
            lowest: self.lowest.min(next.lowest),
        }
    }

    /// The size, in items, of those of these chunks that come after the `first` ones.
    #[inline]
    pub fn size_after(&self, first: &Self) -> usize {
        let bytes = self.bytes.saturating_sub(first.bytes);
        self.items.saturating_sub(first.items).max(bytes / BYTES_PER_ITEM)
    }
}
