//! The source as direct code reads it.

use super::target::{self, WIDTH};
use super::vector::{Block, Lanes};
use super::{Indents, steps, unlikely};

/// The most bytes that are read at once. Every wide read asks for as many, so that one register
/// holds the limit for all of them.
const WINDOW: usize = 17;

/// About a microsecond of scanning, which is time enough to fetch from memory.
const PREFETCH_DISTANCE: usize = 2048;

/// The bytes of the source.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a>(pub(crate) &'a [u8]);

impl Text<'_> {
    #[inline(always)]
    pub fn byte(self, at: usize) -> Option<u8> {
        steps::count();
        if at < self.0.len() {
            Some(self.0[at])
        } else {
            unlikely();
            None
        }
    }

    /// The end of the run of `members` that starts at `at`.
    #[inline(always)]
    pub fn scalar_run(self, mut at: usize, members: &ByteSet) -> usize {
        while self.has(at, members) {
            at += 1;
        }
        at
    }

    /// The same, a block at a time. `is_stop` tests for the bytes that are not `members`.
    #[inline(always)]
    pub fn vector_run(
        self,
        mut at: usize,
        members: &ByteSet,
        is_stop: impl Fn(Block) -> Lanes,
    ) -> usize {
        while let Some(block) = self.block(at).filter(|_| WIDTH > 1) {
            if let Some(len) = is_stop(block).first() {
                return at + len;
            }
            unlikely();
            at += WIDTH;
        }
        unlikely();
        // The last block overlaps what has been passed, but has no exit to mispredict.
        match self.0.last_chunk().filter(|_| WIDTH > 1) {
            Some(last) => at + is_stop(Block::load(last)).first_of_last(self.0.len() - at),
            None => self.scalar_run(at, members),
        }
    }

    /// The same, after another run in the token that begins at `start`.
    ///
    /// Blocks from `at` would have to wait for that run's count, but those from `start` need not.
    #[inline(always)]
    pub fn later_run(
        self,
        start: usize,
        at: usize,
        members: &ByteSet,
        is_stop: impl Fn(Block) -> Lanes,
    ) -> usize {
        if let Some(low) = self.block(start).filter(|_| WIDTH > 1) {
            let high = self.block(start + WIDTH);
            let find = |high| is_stop(low).first_from(at - start, is_stop(high));
            if let Some(len) = high.and_then(find) {
                return at + len;
            }
        }
        unlikely();
        self.vector_run(at, members, is_stop)
    }

    /// A vector run that passes a stop, unless the byte after it is one that `is_second` finds.
    #[inline(always)]
    pub fn run_to_pair(
        self,
        at: usize,
        members: &ByteSet,
        is_stop: impl Fn(Block) -> Lanes,
        is_second: impl Fn(Block) -> Lanes,
    ) -> usize {
        match self.find_pair(at, |first, second| (is_stop(first) & is_second(second)).first()) {
            Ok(at) => at,
            Err(tail) => self.scalar_run(tail, members),
        }
    }

    /// The offset of the last of the equal bytes from `at` on, or of an earlier one of them.
    #[inline(always)]
    pub(super) fn last_repeat(self, at: usize, mut indents: Option<&mut Indents>) -> usize {
        let (Ok(at) | Err(at)) = self.find_pair(
            at,
            #[inline(always)]
            |first, second| match &mut indents {
                Some(indents) if WIDTH > 1 => indents.first(!first.equals(second)),
                _ => (!first.equals(second)).first(),
            },
        );
        at
    }

    /// The offset of the first byte from `at` on that `find` picks, given a block and the bytes
    /// that follow each of its own. The error is the offset from which too few are left.
    #[inline(always)]
    fn find_pair(
        self,
        mut at: usize,
        mut find: impl FnMut(Block, Block) -> Option<usize>,
    ) -> Result<usize, usize> {
        while let Some([first, second]) =
            self.window(at).and_then(|it| Some([it.first_chunk()?, it[1..].first_chunk()?]))
        {
            if let Some(len) = find(Block::load(first), Block::load(second)) {
                return Ok(at + len);
            }
            at += WIDTH;
        }
        Err(at)
    }

    /// Asks for the text well after `at`. The processor's own prefetching halts at every page.
    #[inline(always)]
    pub(super) fn prefetch(self, at: usize) {
        target::prefetch(self.0.as_ptr().wrapping_add(at).wrapping_add(PREFETCH_DISTANCE));
    }

    #[inline(always)]
    fn block(self, at: usize) -> Option<Block> {
        self.window(at)?.first_chunk().map(Block::load)
    }

    /// Whether the byte at `at` is one of `members`.
    #[inline(always)]
    fn has(self, at: usize, members: &ByteSet) -> bool {
        matches!(self.byte(at), Some(byte) if members.has(byte))
    }
}

impl<'a> Text<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The [`WINDOW`] bytes from `at` on, if there are that many.
    #[inline(always)]
    pub(super) fn window(self, at: usize) -> Option<&'a [u8; WINDOW]> {
        steps::count();
        target::chunk(self.0, at)
    }
}

/// A set of bytes, as a table.
#[derive(Debug)]
pub struct ByteSet([bool; 256]);

impl ByteSet {
    pub const fn of(mut ranges: &[(u8, u8)]) -> Self {
        let mut table = [false; 256];
        while let [(first, last), rest @ ..] = ranges {
            let mut byte = *first as usize;
            while byte <= *last as usize {
                table[byte] = true;
                byte += 1;
            }
            ranges = rest;
        }
        Self(table)
    }

    #[inline(always)]
    pub fn has(&self, byte: u8) -> bool {
        self.0[byte as usize]
    }
}
