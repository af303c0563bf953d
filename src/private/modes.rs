//! The current mode and those remembered under it, as numbers.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// A mode stack, or its absence.
pub trait Modes: Clone + Send + Sync + Unpin {
    const INITIAL: Self;

    fn current(&self) -> u16;
    fn set(&mut self, mode: u16);
    /// When the stack is full, the error is its limit.
    fn push(&mut self, mode: u16) -> Result<(), usize>;
    fn pop(&mut self) -> Option<()>;
    /// Whether any mode is remembered.
    fn is_nested(&self) -> bool;
}

/// The stack of a lexer that has no use for one.
#[derive(Clone, Debug)]
pub struct NoModes;

impl Modes for NoModes {
    const INITIAL: Self = Self;

    #[inline(always)]
    fn current(&self) -> u16 {
        0
    }

    fn set(&mut self, _: u16) {}

    fn push(&mut self, _: u16) -> Result<(), usize> {
        Err(0)
    }

    fn pop(&mut self) -> Option<()> {
        None
    }

    #[inline(always)]
    fn is_nested(&self) -> bool {
        false
    }
}

const INLINE: usize = 32;
const LIMIT: usize = if cfg!(feature = "alloc") { 1 << 20 } else { INLINE };

/// A stack that allocates only beyond `INLINE` modes.
#[derive(Clone, Debug)]
pub struct ModeStack {
    current: u16,
    depth: usize,
    shallow: [u16; INLINE],
    #[cfg(feature = "alloc")]
    deep: Vec<u16>,
}

impl Modes for ModeStack {
    const INITIAL: Self = Self {
        current: 0,
        depth: 0,
        shallow: [0; INLINE],
        #[cfg(feature = "alloc")]
        deep: Vec::new(),
    };

    #[inline(always)]
    fn current(&self) -> u16 {
        self.current
    }

    #[inline]
    fn set(&mut self, mode: u16) {
        self.current = mode;
    }

    #[inline]
    fn push(&mut self, mode: u16) -> Result<(), usize> {
        match self.shallow.get_mut(self.depth) {
            Some(slot) => *slot = self.current,
            #[cfg(feature = "alloc")]
            None if self.depth < LIMIT => self.deep.push(self.current),
            None => return Err(LIMIT),
        }
        self.depth += 1;
        self.current = mode;
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Option<()> {
        self.depth = self.depth.checked_sub(1)?;
        let remembered = self.shallow.get(self.depth).copied();
        #[cfg(feature = "alloc")]
        let remembered = remembered.or_else(|| self.deep.pop());
        remembered.map(|mode| self.current = mode)
    }

    #[inline]
    fn is_nested(&self) -> bool {
        self.depth > 0
    }
}
