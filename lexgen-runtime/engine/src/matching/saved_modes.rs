//! A mode stack at rest, as a value that can be compared.

use core::hash::{Hash, Hasher};
use core::ops::Range;

#[cfg(feature = "alloc")]
use super::pile::Pile;
use crate::tables::{Flags, ModeId};

/// How many modes a stack holds in itself.
pub(super) const INLINE: usize = 32;
/// Only half of those move at a time, so pushing and popping at the edge moves nothing.
pub(super) const HALF: usize = INLINE / 2;

/// A remembered mode, and the token at which it was left.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The mode.
    pub mode: ModeId,
    /// A hash of it and all below it, so that unequal stacks are told apart at once.
    digest: u32,
    start: usize,
    end: usize,
}

impl Frame {
    pub(super) const NONE: Self = Self { mode: ModeId::INITIAL, digest: 0, start: 0, end: 0 };

    /// A frame to put on this one.
    #[inline]
    pub(super) fn then(&self, mode: ModeId, Range { start, end }: Range<usize>) -> Self {
        let digest = (self.digest.rotate_left(5) ^ u32::from(mode.0)).wrapping_mul(0x9E37_79B1);
        Self { mode, digest, start, end }
    }

    /// The token.
    #[inline]
    pub fn opener(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// The modes of a stack. The tokens that pushed them are kept, but not compared.
#[derive(Clone)]
pub struct SavedModes {
    /// The mode that the next token is read in.
    pub current: ModeId,
    /// The flags that are on.
    pub flags: Flags,
    pub(super) depth: usize,
    #[cfg(not(feature = "alloc"))]
    pub(super) top: [Frame; INLINE],
    #[cfg(feature = "alloc")]
    pub(super) top: alloc::vec::Vec<Frame>,
    #[cfg(feature = "alloc")]
    pub(super) below: Pile<[Frame; HALF]>,
}

impl SavedModes {
    pub(crate) const INITIAL: Self = Self {
        current: ModeId::INITIAL,
        flags: Flags::NONE,
        depth: 0,
        #[cfg(not(feature = "alloc"))]
        top: [Frame::NONE; INLINE],
        #[cfg(feature = "alloc")]
        top: alloc::vec::Vec::new(),
        #[cfg(feature = "alloc")]
        below: Pile::EMPTY,
    };

    /// How many modes are remembered.
    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The remembered modes, from the top down.
    #[inline]
    pub fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.blocks().flat_map(|block| block.iter().rev())
    }

    #[inline]
    pub(super) fn top(&self) -> &[Frame] {
        &self.top[..self.top.len().min(self.depth)]
    }

    /// Stacks of one depth are cut at the same places.
    #[inline]
    fn blocks(&self) -> impl Iterator<Item = &[Frame]> {
        let blocks = self.top().chunks(HALF).rev();
        #[cfg(feature = "alloc")]
        let blocks = blocks.chain(self.below.iter().map(|block| &block[..]));
        blocks
    }

    #[inline]
    fn outline(&self) -> (ModeId, Flags, usize, Option<u32>) {
        (self.current, self.flags, self.depth, self.top().last().map(|frame| frame.digest))
    }
}

impl PartialEq for SavedModes {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let mut unshared =
            self.blocks().zip(other.blocks()).take_while(|(a, b)| !core::ptr::eq(*a, *b));
        self.outline() == other.outline()
            && unshared.all(|(ours, theirs)| ours.iter().zip(theirs).all(|(a, b)| a.mode == b.mode))
    }
}

impl Eq for SavedModes {}

impl Hash for SavedModes {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.outline().hash(hasher);
    }
}
