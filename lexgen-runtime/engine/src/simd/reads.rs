//! Counts reads of the source, so that tests can check that time is linear and which path is taken.

#[cfg(feature = "count-reads")]
extern crate std;

#[cfg(feature = "count-reads")]
std::thread_local! {
    /// How many bytes or blocks this thread has read.
    pub static READS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
    /// How many tokens the bulk scanner has taken as pieces on this thread.
    pub static PIECES: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

/// Notes one read of a byte or a block. Without the feature `count-reads` it is nothing.
#[inline(always)]
pub fn count() {
    #[cfg(feature = "count-reads")]
    note_read();
}

/// Notes that the bulk scanner has taken so many pieces.
#[inline(always)]
pub fn count_pieces(_count: usize) {
    #[cfg(feature = "count-reads")]
    PIECES.set(PIECES.get() + _count);
}

#[cfg(feature = "count-reads")]
fn note_read() {
    READS.set(READS.get() + 1);
}
