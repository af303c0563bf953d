//! The current mode, and those remembered under it.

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
    /// Remembers it and enters `mode`, unless the stack is full.
    fn push(&mut self, mode: ModeId) -> Option<()>;
    /// Returns to the mode remembered last, if there is one.
    fn pop(&mut self) -> Option<()>;
    /// Whether any mode is remembered.
    fn is_nested(&self) -> bool;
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
    fn push(&mut self, _: ModeId) -> Option<()> {
        None
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<()> {
        None
    }

    #[inline(always)]
    fn is_nested(&self) -> bool {
        false
    }
}

/// How many modes a stack holds in itself.
const INLINE: usize = 32;
/// Only half of those move at a time, so pushing and popping at the edge moves nothing.
#[cfg(feature = "alloc")]
const HALF: usize = INLINE / 2;

/// A stack that allocates only beyond 32 modes.
#[derive(Clone)]
pub struct ModeStack {
    current: ModeId,
    /// How much of `top` is in use.
    len: usize,
    top: [ModeId; INLINE],
    #[cfg(feature = "alloc")]
    below: Pile<[ModeId; HALF]>,
}

impl Modes for ModeStack {
    const INITIAL: Self = Self {
        current: ModeId::INITIAL,
        len: 0,
        top: [ModeId::INITIAL; INLINE],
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
    fn push(&mut self, mode: ModeId) -> Option<()> {
        #[cfg(feature = "alloc")]
        if self.len == INLINE {
            self.spill();
        }
        *self.top.get_mut(self.len)? = self.current;
        (self.current, self.len) = (mode, self.len + 1);
        Some(())
    }

    #[inline]
    fn pop(&mut self) -> Option<()> {
        #[cfg(feature = "alloc")]
        if self.len == 0 {
            self.refill();
        }
        self.current = *self.top.get(self.len.wrapping_sub(1))?;
        self.len -= 1;
        Some(())
    }

    #[inline]
    fn is_nested(&self) -> bool {
        #[cfg(feature = "alloc")]
        return self.len > 0 || self.below.height() > 0;
        #[cfg(not(feature = "alloc"))]
        return self.len > 0;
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
        if let Some(modes) = self.below.pop() {
            self.top[..HALF].copy_from_slice(&modes);
            self.len = HALF;
        }
    }
}
