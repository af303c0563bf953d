//! The tables of the bulk scanner: where to cut a text into *pieces*, and which of those are tokens.

use super::code::Code;
use super::id::ModeId;
use super::keyword_hash::{Key, KeywordHash};
use crate::simd::chunk;

/// What the bulk scanner knows of one mode.
#[derive(Clone, Copy, Debug)]
pub struct Bulk<'a> {
    /// The mode in which the bulk scanner works.
    pub mode: ModeId,
    /// Where pieces start and end.
    pub cuts: Cuts,
    /// Finds the slot of a piece's key.
    pub hash: KeywordHash<'a>,
    /// What each piece is.
    pub lookup: Lookup<'a>,
}

/// A set of ASCII bytes. For each low nibble, it has a bit for each high nibble that makes a member.
pub type Nibbles = [u8; 16];

/// The sets by which a text is cut. A byte that is in none is a piece by itself, or with its pair.
#[derive(Clone, Copy, Debug)]
pub struct Cuts {
    /// The bytes that are silent skips, and so belong to no piece.
    pub blanks: Nibbles,
    /// The bytes before which a blank counts as none, since its skip goes on.
    pub after_blanks: Nibbles,
    /// Each longest run of one of these is a piece. They share no byte with each other or the blanks.
    pub runs: [Nibbles; 3],
    /// A part of the first of those. A piece that starts with one of its bytes has no others.
    pub inner: Nibbles,
    /// Two bytes stay together if these tables have a bit in common. They are indexed by the low and
    /// the high nibble of the first byte, and then by those of the second.
    pub pairs: [[u8; 16]; 4],
}

/// What a piece is: the code of a plain token, and above that a bit for the bytes that must not follow.
///
/// Each byte has a *mask*, which keeps the code and the bits of the sets that the byte is in. So
/// the two together give a code just if the piece is sure to be that token.
pub type Ruling = u32;

/// The parts of a [`Lookup`], before they are joined.
#[derive(Debug)]
pub struct LookupParts<'a> {
    /// The mask of each byte.
    pub masks: [Ruling; 256],
    /// For each first byte, the ruling on the pieces that are in no slot.
    pub usual: [Ruling; 256],
    /// The key and the ruling in each slot of the hash.
    pub slots: &'a [(u64, Ruling)],
    /// Whether the case of a piece is ignored if it starts with each byte.
    pub is_folded: [bool; 256],
}

/// All that is looked up for a piece. In one array, it takes one register.
#[derive(Clone, Copy, Debug)]
pub struct Lookup<'a>(pub &'a [u8]);

impl Lookup<'_> {
    /// The length of the longest piece that its key tells from all others.
    pub const KEY_LEN: usize = 8;
    /// The lowest code that a ruling cannot hold.
    pub const CODE_LIMIT: Code = 1 << 12;
    /// The ruling on a piece that is left to the direct code, whatever follows.
    pub const DOUBTFUL: Ruling = Ruling::MAX;

    const CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);
    // Where the parts start. The marks are for each `end - start` of two offsets up to 64, so that
    // they need no test of bounds. After the keys come the slots' rulings, and any case bits.
    const MARKS: usize = 0;
    const MASKS: usize = Self::MARKS + 8 * 129;
    const USUAL: usize = Self::MASKS + 4 * 256;
    const KEYS: usize = Self::USUAL + 4 * 256;

    /// Writes the bytes of a lookup to `out`.
    pub fn encode(parts: &LookupParts<'_>, mut out: impl FnMut(&[u8])) {
        (0..129usize).for_each(|it| out(&Self::mark(it.saturating_sub(64)).to_le_bytes()));
        parts.masks.iter().chain(&parts.usual).for_each(|it| out(&it.to_le_bytes()));
        parts.slots.iter().for_each(|it| out(&it.0.to_le_bytes()));
        parts.slots.iter().for_each(|it| out(&it.1.to_le_bytes()));
        if parts.is_folded.contains(&true) {
            parts
                .is_folded
                .iter()
                .for_each(|&it| out(&(Self::CASE_BITS * it as u64).to_le_bytes()));
        }
    }

    /// The key of `piece`.
    pub fn key(piece: &[u8], is_folded: bool) -> u64 {
        let bytes = Key::load(&piece[..piece.len().min(Self::KEY_LEN)]) as u64;
        bytes | (Self::CASE_BITS * is_folded as u64) | Self::mark(piece.len())
    }

    /// A piece of several bytes is ASCII. So `0xFF` can pad a short one, and a high bit mark a long one.
    fn mark(len: usize) -> u64 {
        if (1..=Self::KEY_LEN).contains(&len) { u64::MAX << (8 * len - 1) << 1 } else { 0x80 }
    }

    /// The key of the piece at `start..end`, if the text from its start on has these `bytes`.
    #[inline(always)]
    pub(crate) fn key_at(self, slots: usize, bytes: [u8; 8], start: usize, end: usize) -> u64 {
        let case_bits = self.word(Self::KEYS + 12 * slots, bytes[0].into());
        u64::from_le_bytes(bytes) | case_bits | self.word(Self::MARKS, 64 + end - start)
    }

    /// The key and the ruling in one of so many `slots`.
    #[inline(always)]
    pub(crate) fn slot(self, slots: usize, slot: usize) -> (u64, Ruling) {
        (self.word(Self::KEYS, slot), self.ruling(Self::KEYS + 8 * slots, slot))
    }

    #[inline(always)]
    pub(crate) fn usual(self, first: u8) -> Ruling {
        self.ruling(Self::USUAL, first.into())
    }

    #[inline(always)]
    pub(crate) fn mask(self, next: u8) -> Ruling {
        self.ruling(Self::MASKS, next.into())
    }

    /// A word is 0 past the end.
    #[inline(always)]
    fn word(self, part: usize, index: usize) -> u64 {
        chunk(self.0, part + 8 * index).map_or(0, |&it| u64::from_le_bytes(it))
    }

    #[inline(always)]
    fn ruling(self, part: usize, index: usize) -> Ruling {
        chunk(self.0, part + 4 * index).map_or(Self::DOUBTFUL, |&it| Ruling::from_le_bytes(it))
    }
}
