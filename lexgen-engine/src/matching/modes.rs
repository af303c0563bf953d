//! The current mode, and those remembered under it.

use core::ops::Range;

#[cfg(feature = "alloc")]
use super::pile::Pile;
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

/// How many modes a stack holds in itself.
const INLINE: usize = 32;
/// Only half of those move at a time, so pushing and popping at the edge moves nothing.
#[cfg(feature = "alloc")]
const HALF: usize = INLINE / 2;

/// A remembered mode, and the token at which it was left.
#[derive(Clone, Copy)]
struct Frame {
    mode: ModeId,
    start: usize,
    end: usize,
}

/// A stack that allocates only beyond 32 modes.
pub struct ModeStack {
    current: ModeId,
    /// How much of `top` is in use. Only that much is copied, since parsers do so at each token.
    len: usize,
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
        (self.current, self.len) = (source.current, source.len);
        self.top[..source.len].copy_from_slice(&source.top[..source.len]);
        #[cfg(feature = "alloc")]
        self.below.clone_from(&source.below);
    }
}

impl Modes for ModeStack {
    const INITIAL: Self = Self {
        current: ModeId::INITIAL,
        len: 0,
        top: [Frame { mode: ModeId::INITIAL, start: 0, end: 0 }; INLINE],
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
    fn push(&mut self, mode: ModeId, Range { start, end }: Range<usize>) -> Option<()> {
        #[cfg(feature = "alloc")]
        if self.len == INLINE {
            self.spill();
        }
        *self.top.get_mut(self.len)? = Frame { mode: self.current, start, end };
        (self.current, self.len) = (mode, self.len + 1);
        Some(())
    }

    #[inline]
    fn pop(&mut self) -> Option<()> {
        self.current = self.top.get(self.len.wrapping_sub(1))?.mode;
        self.len -= 1;
        #[cfg(feature = "alloc")]
        if self.len == 0 && self.below.height() > 0 {
            self.refill();
        }
        Some(())
    }

    #[inline]
    fn opener(&self) -> Option<Range<usize>> {
        self.top.get(self.len.wrapping_sub(1)).map(|frame| frame.start..frame.end)
    }

    fn depth(&self) -> usize {
        #[cfg(feature = "alloc")]
        return self.below.height() * HALF + self.len;
        #[cfg(not(feature = "alloc"))]
        return self.len;
    }

    #[inline]
    fn swap(&mut self, other: &mut Self) {
        let used = self.len.max(other.len);
        self.top[..used].swap_with_slice(&mut other.top[..used]);
        core::mem::swap(&mut self.current, &mut other.current);
        core::mem::swap(&mut self.len, &mut other.len);
        #[cfg(feature = "alloc")]
        core::mem::swap(&mut self.below, &mut other.below);
    }
}

#[cfg(feature = "alloc")]
impl ModeStack {
    #[cold]
    fn spill(&mut self) {
        if self.below.height() * HALF + INLINE < Self::LIMIT {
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
