//! The source as direct code reads it.

use super::target::{self, WIDTH};
use super::vector::{Block, Lanes};
use super::{SKIP, STUCK, steps, unlikely};

/// The most bytes that are read at once. Every wide read asks for as many, so that one register
/// holds the limit for all of them.
const WINDOW: usize = 17;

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
            at += WIDTH;
        }
        self.scalar_run(at, members)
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

    /// The end of the blanks before a token.
    ///
    /// There is mostly none or one, and a predicted branch is quicker than any count. More are
    /// mostly indentation, which repeats one byte.
    #[inline(always)]
    pub fn blanks(self, mut at: usize, blanks: &ByteSet) -> usize {
        if self.has(at, blanks) {
            at += 1;
            while self.has(at, blanks) {
                at = self.last_repeat(at) + 1;
            }
        }
        at
    }

    /// The offset of the last of the equal bytes from `at` on, or of an earlier one of them.
    #[inline(always)]
    fn last_repeat(self, mut at: usize) -> usize {
        while let Some([bytes, next]) =
            self.window(at).and_then(|it| Some([it.first_chunk()?, it[1..].first_chunk()?]))
        {
            if let Some(len) = (!Block::load(bytes).equals(Block::load(next))).first() {
                return at + len;
            }
            at += WIDTH;
        }
        at
    }

    /// The end of the silent skips from `at` on. `scan` finds the match at any of `first_bytes`.
    ///
    /// The error is the offset at which that got stuck.
    #[inline(never)]
    pub fn skips(
        self,
        mut at: usize,
        blanks: &ByteSet,
        first_bytes: &ByteSet,
        scan: impl Fn(Self, usize) -> (u32, usize),
    ) -> Result<usize, usize> {
        while self.has(at, first_bytes) {
            match scan(self, at) {
                (SKIP, end) => at = self.blanks(end, blanks),
                (STUCK, _) => return Err(at),
                _ => break,
            }
        }
        Ok(at)
    }

    #[inline(always)]
    fn block(self, at: usize) -> Option<Block> {
        self.window(at)?.first_chunk().map(Block::load)
    }

    /// Whether the byte at `at` is one of `members`.
    #[inline(always)]
    pub fn has(self, at: usize, members: &ByteSet) -> bool {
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

/// The code of the rule that each byte completes.
#[derive(Debug)]
pub struct ByteRules([u32; 256]);

impl ByteRules {
    pub const fn of(mut entries: &[(u8, u32)]) -> Self {
        let mut table = [STUCK; 256];
        while let [(byte, rule), rest @ ..] = entries {
            table[*byte as usize] = *rule;
            entries = rest;
        }
        Self(table)
    }

    /// The rule of the byte at `at`, if it has one.
    #[inline(always)]
    pub fn at(&self, text: Text<'_>, at: usize) -> Option<u32> {
        Some(self.0[text.byte(at)? as usize]).filter(|&rule| rule != STUCK)
    }
}
