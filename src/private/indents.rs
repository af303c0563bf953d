//! Guesses how far a line is indented, from the lines before it.
//!
//! All that follows a run has to wait for its count. It need not wait for a guess, which a branch
//! checks meanwhile. The processor predicts that branch well, since the brackets and commas that it
//! has just seen tell when the indentation changes.

use super::Lanes;
use super::target::{BITS_PER_LANE, Mask};

/// The last two different lanes at which a run of blanks ended, each as its bit of a mask. They
/// never change a result.
#[derive(Clone, Copy, Debug, Default)]
pub struct Indents {
    latest: Mask,
    earlier: Mask,
}

impl Indents {
    /// The index of the first of `stops`.
    #[inline(always)]
    pub(super) fn first(&mut self, stops: Lanes) -> Option<usize> {
        // After a test for equality, LLVM would go on with `actual` in place of the guess.
        let actual = stops.first_bit();
        if actual & self.latest == 0 {
            let latest = match actual {
                _ if actual & self.earlier != 0 => self.earlier,
                0 => return None,
                _ => actual,
            };
            *self = Self { latest, earlier: self.latest };
        }
        Some(self.latest.trailing_zeros() as usize / BITS_PER_LANE)
    }
}
