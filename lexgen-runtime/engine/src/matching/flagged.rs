//! The flags of a scan. They go with its modes, and so wherever those are saved or handed on.

use core::ops::Range;

use super::modes::Modes;
use super::saved_modes::SavedModes;
use crate::tables::{Flags, ModeId};

/// The modes `M` of a lexer that has flags.
#[derive(Debug, Default)]
pub struct Flagged<M> {
    flags: Flags,
    modes: M,
}

impl<M: Clone> Clone for Flagged<M> {
    #[inline]
    fn clone(&self) -> Self {
        Self { flags: self.flags, modes: self.modes.clone() }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.flags = source.flags;
        self.modes.clone_from(&source.modes);
    }
}

impl<M: Modes> Modes for Flagged<M> {
    const LIMIT: usize = M::LIMIT;

    #[inline(always)]
    fn flags(&self) -> Flags {
        self.flags
    }

    #[inline(always)]
    fn set_flags(&mut self, flags: Flags) {
        self.flags = flags;
    }

    #[inline(always)]
    fn current(&self) -> ModeId {
        self.modes.current()
    }

    #[inline(always)]
    fn set(&mut self, mode: ModeId) {
        self.modes.set(mode);
    }

    #[inline(always)]
    fn push(&mut self, mode: ModeId, opener: Range<usize>) -> Option<()> {
        self.modes.push(mode, opener)
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<()> {
        self.modes.pop()
    }

    #[inline(always)]
    fn opener(&self) -> Option<Range<usize>> {
        self.modes.opener()
    }

    #[inline]
    fn depth(&self) -> usize {
        self.modes.depth()
    }

    #[inline]
    fn take_extremes(&mut self) -> [usize; 2] {
        self.modes.take_extremes()
    }

    #[inline]
    fn save(&self) -> SavedModes {
        SavedModes { flags: self.flags, ..self.modes.save() }
    }

    #[inline]
    fn load(&mut self, saved: &SavedModes) {
        self.flags = saved.flags;
        self.modes.load(saved);
    }

    #[inline(always)]
    fn take_over(&mut self, other: &mut Self) {
        self.flags = other.flags;
        self.modes.take_over(&mut other.modes);
    }
}
