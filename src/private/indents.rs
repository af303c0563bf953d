//! Guesses how far a line is indented, from the lines before it.
//!
//! All that follows a run has to wait for its count. It need not wait for a guess, which a branch
//! checks meanwhile. The processor predicts that branch well, since the brackets and commas that it
//! has just seen tell when the indentation changes.

use super::target::WIDTH;
use super::{Lanes, Rules};

/// The last two different lengths of a run of blanks, within its last block. They never change the
/// result.
#[derive(Clone, Copy, Debug, Default)]
pub struct Indents {
    latest: u32,
    earlier: u32,
}

impl Indents {
    /// The index of the first of `stops`.
    #[inline(always)]
    pub(super) fn first<R: Rules>(&mut self, stops: Lanes) -> Option<usize> {
        // Keywords mean source code, where wrong guesses cost more than right ones gain.
        if R::HAS_KEYWORDS || WIDTH == 1 {
            return stops.first();
        }
        if !stops.is_first(self.latest) {
            let len = match stops.is_first(self.earlier) {
                true => self.earlier,
                false => stops.first()? as u32,
            };
            *self = Self { latest: len, earlier: self.latest };
        }
        Some(self.latest as usize)
    }
}
