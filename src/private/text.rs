//! The source as direct code reads it.

use super::steps;
use super::vector::{self, Block, Lanes, WIDTH};

/// The bytes of the source.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a>(pub(crate) &'a [u8]);

impl Text<'_> {
    #[inline(always)]
    pub fn byte(self, at: usize) -> Option<u8> {
        steps::count();
        if at < self.0.len() { Some(self.0[at]) } else { None }
    }

    /// The end of the run of `members` that starts at `at`.
    #[inline(always)]
    pub fn scalar_run(self, mut at: usize, members: &ByteSet) -> usize {
        while self.has(at, members) {
            at += 1;
        }
        at
    }

    /// The same, a block at a time. `is_member` tests for the same bytes as `members`.
    #[inline(always)]
    pub fn vector_run(
        self,
        mut at: usize,
        members: &ByteSet,
        is_member: impl Fn(Block) -> Lanes,
    ) -> usize {
        while let Some(bytes) = self.chunk::<WIDTH>(at).filter(|_| WIDTH > 1) {
            if let Some(len) = is_member(Block::load(bytes)).first_failure() {
                return at + len;
            }
            at += WIDTH;
        }
        self.scalar_run(at, members)
    }

    /// The end of the blanks before a token. There is mostly none or one, which is not worth `run`.
    #[inline(always)]
    pub fn blanks(self, at: usize, members: &ByteSet, run: impl Fn(Self, usize) -> usize) -> usize {
        if !self.has(at, members) {
            at
        } else if !self.has(at + 1, members) {
            at + 1
        } else {
            run(self, at + 2)
        }
    }

    #[inline(always)]
    fn has(self, at: usize, members: &ByteSet) -> bool {
        matches!(self.byte(at), Some(byte) if members.has(byte))
    }
}

impl<'a> Text<'a> {
    /// The `N` bytes from `at` on, if there are that many.
    #[inline(always)]
    pub(super) fn chunk<const N: usize>(self, at: usize) -> Option<&'a [u8; N]> {
        steps::count();
        vector::chunk(self.0, at)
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
        let mut table = [0; 256];
        while let [(byte, rule), rest @ ..] = entries {
            table[*byte as usize] = *rule;
            entries = rest;
        }
        Self(table)
    }

    #[inline(always)]
    pub fn get(&self, byte: u8) -> u32 {
        self.0[byte as usize]
    }
}
