//! The current mode, and those remembered under it.

use core::ops::Range;

use super::saved_modes::{Frame, INLINE, SavedModes};
#[cfg(feature = "alloc")]
use super::{pile::Pile, saved_modes::HALF};
use crate::tables::{Flags, ModeId};

/// A mode stack, or its absence. A clone takes constant time, however deep it is.
///
/// The default is in the initial mode, with none remembered.
pub trait Modes: Clone + Default + Send + Sync + Unpin {
    /// How many modes can be remembered.
    const LIMIT: usize;

    /// The flags that are on. Only [`Flagged`](super::Flagged) modes have any.
    #[inline(always)]
    fn flags(&self) -> Flags {
        Flags::NONE
    }
    /// Replaces them.
    #[inline(always)]
    fn set_flags(&mut self, _flags: Flags) {}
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
    /// Becomes `other`, which is then of no use until it takes over in turn.
    fn take_over(&mut self, _other: &mut Self) {}
}

/// The stack of a lexer that has no use for one.
#[derive(Clone, Debug, Default)]
pub struct NoModes;

impl Modes for NoModes {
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
    /// The array is cleared at the first push, since a stream makes a new stack for each callback.
    top: Option<[Frame; INLINE]>,
    #[cfg(feature = "alloc")]
    below: Pile<[Frame; HALF]>,
}

impl Clone for ModeStack {
    #[inline]
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.clone_from(self);
        copy
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        (self.current, self.depth, self.extremes) = (source.current, source.depth, source.extremes);
        self.fill(source.used());
        #[cfg(feature = "alloc")]
        self.below.clone_from(&source.below);
    }
}

impl Default for ModeStack {
    // Inlined, it is built elsewhere and then copied, room and all. A stream of typescript.js gains 20%.
    #[inline(never)]
    fn default() -> Self {
        Self {
            current: ModeId::INITIAL,
            len: 0,
            depth: 0,
            extremes: [0; 2],
            top: None,
            #[cfg(feature = "alloc")]
            below: Pile::EMPTY,
        }
    }
}

impl Modes for ModeStack {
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
        let (frame, len) =
            (self.used().last().unwrap_or(&Frame::NONE).then(self.current, opener), self.len);
        *self.room().get_mut(len)? = frame;
        (self.current, self.len, self.depth) = (mode, self.len + 1, self.depth + 1);
        self.extremes[1] = self.extremes[1].max(self.depth);
        Some(())
    }

    #[inline]
    fn pop(&mut self) -> Option<()> {
        self.current = self.used().last()?.mode;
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
        self.used().last().map(Frame::opener)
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
            flags: Flags::NONE,
            depth: self.depth,
            #[cfg(not(feature = "alloc"))]
            top: self.top.unwrap_or([Frame::NONE; INLINE]),
            #[cfg(feature = "alloc")]
            top: self.used().into(),
            #[cfg(feature = "alloc")]
            below: self.below.clone(),
        }
    }

    #[inline]
    fn load(&mut self, saved: &SavedModes) {
        (self.current, self.depth, self.extremes) = (saved.current, saved.depth, [saved.depth; 2]);
        self.fill(saved.top());
        #[cfg(feature = "alloc")]
        self.below.clone_from(&saved.below);
    }

    #[inline(always)]
    fn take_over(&mut self, other: &mut Self) {
        self.current = other.current;
        if self.depth | other.depth != 0 {
            self.depth = other.depth;
            self.fill(other.used());
            #[cfg(feature = "alloc")]
            core::mem::swap(&mut self.below, &mut other.below);
        }
    }
}

impl ModeStack {
    #[inline(always)]
    fn used(&self) -> &[Frame] {
        self.top.as_ref().and_then(|top| top.get(..self.len)).unwrap_or_default()
    }

    #[inline(always)]
    fn room(&mut self) -> &mut [Frame; INLINE] {
        #[cold]
        fn clear(top: &mut Option<[Frame; INLINE]>) -> &mut [Frame; INLINE] {
            top.insert([Frame::NONE; INLINE])
        }
        match self.top {
            Some(ref mut top) => top,
            None => clear(&mut self.top),
        }
    }

    #[inline(always)]
    fn fill(&mut self, frames: &[Frame]) {
        self.len = frames.len();
        if !frames.is_empty() {
            self.room()[..frames.len()].copy_from_slice(frames);
        }
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn spill(&mut self) {
        if self.depth < Self::LIMIT {
            let top = self.room();
            let lower = core::array::from_fn(|index| top[index]);
            top.copy_within(HALF.., 0);
            self.below.push(lower);
            self.len = HALF;
        }
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn refill(&mut self) {
        if let Some(frames) = self.below.pop() {
            self.fill(&frames);
        }
    }
}
