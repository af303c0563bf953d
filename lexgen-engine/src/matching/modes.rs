//! The current mode, and those remembered under it.

use core::ops::Range;

use super::saved_modes::{Frame, INLINE, SavedModes};
#[cfg(feature = "alloc")]
use super::{pile::Pile, saved_modes::HALF};
use crate::tables::ModeId;

/// A mode stack, or its absence. A clone takes constant time, however deep it is.
pub trait Modes: Clone + Send + Sync + Unpin {
    /// In the initial mode, with none remembered.
    const INITIAL: Self;
    /// How many modes can be remembered.
    const LIMIT: usize;

    /// The mode that the next token is read in.
    fn current(&self) -> ModeId;
    /// Replaces it.
    fn set(&mut self, mode: ModeId);
    /// Remembers it and enters `mode`, unless the stack is full. `opener` is the current token.
    fn push(&mut self, mode: ModeId, opener: Range<usize>) -> Option<()>;
    /// Returns to the mode remembered last, if there is one.
    fn pop(&mut self) -> Option<()>;
    /// The token at which a mode was remembered last, if any is.
    fn opener(&self) -> Option<Range<usize>>;
    /// How many modes are remembered.
    fn depth(&self) -> usize {
        0
    }
    /// The fewest and the most that were remembered since the last call.
    fn take_extremes(&mut self) -> [usize; 2] {
        [0; 2]
    }
    /// A copy that is small enough to keep.
    fn save(&self) -> SavedModes {
        SavedModes::INITIAL
    }
    /// Becomes what has been saved.
    fn load(&mut self, _saved: &SavedModes) {}
    /// Exchanges two stacks.
    fn swap(&mut self, _other: &mut Self) {}
}

/// The stack of a lexer that has no use for one.
#[derive(Clone, Debug)]
pub struct NoModes;

impl Modes for NoModes {
    const INITIAL: Self = Self;
    const LIMIT: usize = 0;

    #[inline(always)]
    fn current(&self) -> ModeId {
        ModeId::INITIAL
    }

    #[inline(always)]
    fn set(&mut self, _: ModeId) {}

    #[inline(always)]
    fn push(&mut self, _: ModeId, _: Range<usize>) -> Option<()> {
        None
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<()> {
        None
    }

    #[inline(always)]
    fn opener(&self) -> Option<Range<usize>> {
        None
    }
}

/// A stack that allocates only beyond 32 modes.
pub struct ModeStack {
    current: ModeId,
    /// How much of `top` is in use. Only that much is copied, since parsers do so at each token.
    len: usize,
    depth: usize,
    extremes: [usize; 2],
    top: [Frame; INLINE],
    #[cfg(feature = "alloc")]
    below: Pile<[Frame; HALF]>,
}

impl Clone for ModeStack {
    #[inline]
    fn clone(&self) -> Self {
        let mut copy = Self::INITIAL;
        copy.clone_from(self);
        copy
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        (self.current, self.len, self.depth) = (source.current, source.len, source.depth);
        self.extremes = source.extremes;
        if source.len > 0 {
            self.top[..source.len].copy_from_slice(&source.top[..source.len]);
        }
        #[cfg(feature = "alloc")]
        self.below.clone_from(&source.below);
    }
}

impl Modes for ModeStack {
    const INITIAL: Self = Self {
        current: ModeId::INITIAL,
        len: 0,
        depth: 0,
        extremes: [0; 2],
        top: [Frame::NONE; INLINE],
        #[cfg(feature = "alloc")]
        below: Pile::EMPTY,
    };
    const LIMIT: usize = match cfg!(feature = "alloc") {
        true => 1 << if usize::BITS > 16 { 20 } else { 15 },
        false => INLINE,
    };

    #[inline(always)]
    fn current(&self) -> ModeId {
        self.current
    }

    #[inline(always)]
    fn set(&mut self, mode: ModeId) {
        self.current = mode;
    }

    #[inline]
    fn push(&mut self, mode: ModeId, opener: Range<usize>) -> Option<()> {
        #[cfg(feature = "alloc")]
        if self.len == INLINE {
            self.spill();
        }
        let frame = self
            .top
            .get(self.len.wrapping_sub(1))
            .unwrap_or(&Frame::NONE)
            .then(self.current, opener);
        *self.top.get_mut(self.len)? = frame;
        (self.current, self.len, self.depth) = (mode, self.len + 1, self.depth + 1);
        self.extremes[1] = self.extremes[1].max(self.depth);
        Some(())
    }

    #[inline]
    fn pop(&mut self) -> Option<()> {
        self.current = self.top.get(self.len.wrapping_sub(1))?.mode;
        (self.len, self.depth) = (self.len - 1, self.depth - 1);
        self.extremes[0] = self.extremes[0].min(self.depth);
        #[cfg(feature = "alloc")]
        if self.len == 0 && self.depth > 0 {
            self.refill();
        }
        Some(())
    }

    #[inline]
    fn opener(&self) -> Option<Range<usize>> {
        self.top.get(self.len.wrapping_sub(1)).map(Frame::opener)
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    fn take_extremes(&mut self) -> [usize; 2] {
        core::mem::replace(&mut self.extremes, [self.depth; 2])
    }

    #[inline]
    fn save(&self) -> SavedModes {
        SavedModes {
            current: self.current,
            depth: self.depth,
            #[cfg(not(feature = "alloc"))]
            top: self.top,
            #[cfg(feature = "alloc")]
            top: self.top[..self.len].into(),
            #[cfg(feature = "alloc")]
            below: self.below.clone(),
        }
    }

    #[inline]
    fn load(&mut self, saved: &SavedModes) {
        (self.current, self.len, self.depth) = (saved.current, saved.top().len(), saved.depth);
        self.extremes = [saved.depth; 2];
        self.top[..self.len].copy_from_slice(saved.top());
        #[cfg(feature = "alloc")]
        self.below.clone_from(&saved.below);
    }

    #[inline]
    fn swap(&mut self, other: &mut Self) {
        let used = self.len.max(other.len);
        self.top[..used].swap_with_slice(&mut other.top[..used]);
        core::mem::swap(&mut self.current, &mut other.current);
        core::mem::swap(&mut self.len, &mut other.len);
        core::mem::swap(&mut self.depth, &mut other.depth);
        #[cfg(feature = "alloc")]
        core::mem::swap(&mut self.below, &mut other.below);
    }
}

#[cfg(feature = "alloc")]
impl ModeStack {
    #[cold]
    fn spill(&mut self) {
        if self.depth < Self::LIMIT {
            self.below.push(core::array::from_fn(|index| self.top[index]));
            self.top.copy_within(HALF.., 0);
            self.len = HALF;
        }
    }

    #[cold]
    fn refill(&mut self) {
        if let Some(frames) = self.below.pop() {
            self.top[..HALF].copy_from_slice(&frames);
            self.len = HALF;
        }
    }
}
