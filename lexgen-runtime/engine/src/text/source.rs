//! The bytes of the source.

use crate::simd::{self, reads, unlikely};

/// The most bytes that are read at once. Every wide read asks for as many, so that one register
/// holds the limit for all of them.
pub(crate) const WINDOW: usize = 17;

/// The bytes of the source that are at hand.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a>(pub &'a [u8]);

/// A text, and whether the input ends with it.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// What has arrived.
    pub text: Text<'a>,
    /// Whether nothing more will.
    pub is_complete: bool,
}

/// The answer depends on input that has not arrived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NeedsMore;

impl<'a> Text<'a> {
    /// The byte at `at`.
    #[inline(always)]
    pub fn byte(self, at: usize) -> Option<u8> {
        reads::count();
        if at < self.0.len() {
            Some(self.0[at])
        } else {
            unlikely();
            None
        }
    }

    /// The [`WINDOW`] bytes from `at` on, if there are that many.
    #[inline(always)]
    pub(crate) fn window(self, at: usize) -> Option<&'a [u8; WINDOW]> {
        reads::count();
        simd::chunk(self.0, at)
    }
}

impl<'a> Input<'a> {
    /// An input that is all there.
    #[inline(always)]
    pub fn whole(text: Text<'a>) -> Self {
        Self { text, is_complete: true }
    }

    /// This input, as if what follows `end` had not arrived.
    #[inline]
    pub fn up_to(self, end: usize) -> Self {
        match self.text.0.len() > end {
            true => Self { text: Text(&self.text.0[..end]), is_complete: false },
            false => self,
        }
    }
}
