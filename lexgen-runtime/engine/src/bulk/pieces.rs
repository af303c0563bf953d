//! Cuts a block of text into pieces, and looks each up. None of that takes a branch.

use core::ops::Range;

use crate::simd::wide::Wide;
use crate::simd::{chunk, reads};
use crate::tables::code::Code;
use crate::tables::{Bulk, Cuts, Key, Lookup, Nibbles};

/// How many bytes are cut at once.
const BLOCK_LEN: usize = 64;
/// The bytes of a block, and what the key of a piece may read beyond them.
const READ_LEN: usize = BLOCK_LEN + Lookup::KEY_LEN;

/// The pieces of one block that have yet to be taken.
#[derive(Debug)]
pub struct Pieces<'a, W> {
    wide: W,
    bulk: &'a Bulk<'a>,
    bytes: &'a [u8; READ_LEN],
    /// A bit for each offset at which one starts.
    starts: u64,
    /// A bit for each offset at which one ends. The last may go on beyond the block.
    ends: u64,
}

impl<'a, W: Wide> Pieces<'a, W> {
    /// The pieces from `at` on, where a match starts, unless `text` ends soon after that.
    #[inline(always)]
    pub fn new(wide: W, bulk: &'a Bulk<'a>, text: &'a [u8], at: usize) -> Option<Self> {
        reads::count();
        let bytes: &[u8; READ_LEN] = chunk(text, at)?;
        let (block, next) = (wide.load(bytes.first_chunk()?), wide.load(bytes[1..].first_chunk()?));
        let Cuts { blanks, after_blanks, runs, inner, pairs } = &bulk.cuts;
        let blanks = members(wide, blanks, block) & !members(wide, after_blanks, next);
        let (a, inner) = (members(wide, &runs[0], block), members(wide, inner, block));
        let (b, c) = (members(wide, &runs[1], block), members(wide, &runs[2], block));

        let firsts = wide.by_nibbles(pairs[0], pairs[1], block);
        let seconds = wide.by_nibbles(pairs[2], pairs[3], next);
        let others = !(blanks | a | b | c);
        let paired = ((wide.bitmap(wide.and(firsts, seconds)) & others) << 1) & others;
        // A carry runs through the inner bytes with which a piece starts, and stops after them.
        let after_inner = (inner & !(a << 1)).wrapping_add(inner) & !inner;
        let joined = (a & (a << 1) & !after_inner) | (b & (b << 1)) | (c & (c << 1)) | paired;
        Some(Self { wide, bulk, bytes, starts: !blanks & !joined, ends: (!blanks << 1) & !joined })
    }

    /// How many end within the block.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.ends.count_ones() as usize
    }

    /// The offset in the block at which the next one starts, or else the block's length.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.starts.trailing_zeros() as usize
    }

    /// The offset in the block of the piece that does not end within the block.
    #[inline(always)]
    pub fn last_start(&self) -> usize {
        (self.starts & (u64::MAX << (self.ends | 1).ilog2())).trailing_zeros() as usize
    }

    /// The next one, of which there must be any: its span in the block, and its code. That is
    /// [`Lookup::CODE_LIMIT`] or more if the piece is doubtful.
    #[inline(always)]
    pub fn peek(&self) -> (Range<usize>, Code) {
        let (Bulk { hash, lookup, .. }, slots) = (self.bulk, self.bulk.hash.slot_count());
        let (start, end) = (self.start(), self.ends.trailing_zeros() as usize);
        let bytes = self.bytes[start..].first_chunk().map_or([0; Lookup::KEY_LEN], |&it| it);
        let key = lookup.key_at(slots, bytes, start, end);
        let (listed_key, listed) = lookup.slot(slots, hash.slot(Key([key, 0])));
        let ruling = self.wide.if_equal(key, listed_key, listed, lookup.usual(bytes[0]));
        (start..end, ruling & lookup.mask(self.bytes[end]))
    }

    /// Passes that one.
    #[inline(always)]
    pub fn pass(&mut self) {
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends.wrapping_sub(1);
    }
}

/// A bit for each byte of `block` that is in `set`.
#[inline(always)]
fn members<W: Wide>(wide: W, set: &Nibbles, block: W::Bytes) -> u64 {
    const HIGH_NIBBLES: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
    match u128::from_le_bytes(*set) {
        0 => 0,
        _ => wide.bitmap(wide.by_nibbles(*set, HIGH_NIBBLES, block)),
    }
}
