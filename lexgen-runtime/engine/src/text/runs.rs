//! Runs: stretches of bytes from one set, passed a block at a time.

use super::source::Text;
use crate::simd::{Block, Lanes, WIDTH, reads, unlikely};

impl Text<'_> {
    /// The end of the run of `members` that starts at `at`.
    #[inline(always)]
    pub fn scalar_run(self, mut at: usize, members: &ByteSet) -> usize {
        // Calling no helper here saves a debug build 18% of its instructions on sqlite3.c.
        while at < self.0.len() && members.0[self.0[at] as usize] == ByteSet::MEMBER {
            reads::count();
            at += 1;
        }
        at
    }

    /// The end of such a run, found a block at a time. `is_stop` tests for the bytes that are not
    /// `members`. Against a scalar run, that gains 78% on sqlite3.c.
    #[inline(always)]
    pub fn vector_run(
        self,
        mut at: usize,
        members: &ByteSet,
        is_stop: impl Fn(Block) -> Lanes,
    ) -> usize {
        if WIDTH == 1 {
            return self.scalar_run(at, members);
        }
        while let Some(block) = self.vector(at) {
            if let Some(len) = is_stop(block).first() {
                return at + len;
            }
            unlikely();
            at += WIDTH;
        }
        self.last_run(at, members, is_stop)
    }

    /// A run in the text's last block. That overlaps what has been passed, but has no exit to
    /// mispredict.
    #[inline(always)]
    pub(super) fn last_run(
        self,
        at: usize,
        members: &ByteSet,
        is_stop: impl Fn(Block) -> Lanes,
    ) -> usize {
        unlikely();
        match self.last_vector() {
            Some(last) => at + is_stop(last).first_of_last(self.0.len() - at),
            None => self.scalar_run(at, members),
        }
    }

    /// A vector run that passes a stop, unless the byte after it is one that `is_second` finds.
    /// That gains 4% on sqlite3.c, whose comments have many stars.
    #[inline(always)]
    pub fn run_to_pair(
        self,
        at: usize,
        members: &ByteSet,
        is_stop: impl Fn(Block) -> Lanes,
        is_second: impl Fn(Block) -> Lanes,
    ) -> usize {
        if WIDTH == 1 {
            return self.scalar_run(at, members);
        }
        match self.find_pair(at, |first, second| (is_stop(first) & is_second(second)).first()) {
            Ok(at) => at,
            Err(tail) => self.scalar_run(tail, members),
        }
    }

    /// The offset of the first byte from `at` on that `find` picks, given a block and the bytes
    /// that follow each of its own. The error is the offset from which too few are left.
    #[inline(always)]
    pub(crate) fn find_pair(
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

    /// The block at `at`, unless blocks have but one byte. A scalar run is then quicker.
    #[inline(always)]
    pub(crate) fn vector(self, at: usize) -> Option<Block> {
        if WIDTH == 1 { None } else { self.window(at)?.first_chunk().map(Block::load) }
    }

    #[inline(always)]
    fn last_vector(self) -> Option<Block> {
        Some(Block::load(self.0.last_chunk()?))
    }
}

/// A set of bytes, as a table. Generated code holds that as one literal, so that rustc need not
/// fill it in its interpreter.
#[derive(Debug)]
pub struct ByteSet(pub [u8; 256]);

impl ByteSet {
    /// The set of no bytes. Its cells are printable, for those who read generated code.
    pub const EMPTY: Self = Self([b'.'; 256]);
    const MEMBER: u8 = b'1';

    /// This set, and the bytes `first..=last`.
    pub const fn with(mut self, first: u8, last: u8) -> Self {
        let mut byte = first as usize;
        while byte <= last as usize {
            self.0[byte] = Self::MEMBER;
            byte += 1;
        }
        self
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn has(&self, byte: u8) -> bool {
        self.0[byte as usize] == Self::MEMBER
    }
}
