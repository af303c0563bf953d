//! Passes a stretch of blanks, which is mostly a line break and one repeated byte.
//!
//! All that follows has to wait for the count of those bytes. It need not wait for a guess, which a
//! branch checks meanwhile. The processor predicts that branch from the brackets and commas that
//! it has just seen.

use super::shortcuts::{BLANK, Shortcuts};
use crate::simd::{BITS_PER_LANE, Lanes, Mask, WIDTH, unlikely};
use crate::tables::code::Code;
use crate::text::Text;

/// The last two different lanes at which a stretch ended, each as its bit of a mask. They never
/// change a result.
#[derive(Clone, Copy, Debug)]
pub struct IndentGuess {
    latest: Mask,
    earlier: Mask,
}

impl IndentGuess {
    pub const NONE: Self = Self { latest: 0, earlier: 0 };

    /// The offset and the lead of the first byte after the blank at `at` that is no blank.
    #[inline(always)]
    pub(super) fn after_blanks(
        &mut self,
        shortcuts: &Shortcuts,
        text: Text<'_>,
        mut at: usize,
    ) -> (usize, Code) {
        loop {
            let (Ok(last) | Err(last)) = text.find_pair(
                at,
                #[inline(always)]
                |bytes, nexts| self.first(!bytes.equals(nexts)),
            );
            at = last + 1;
            match shortcuts.at(text, at) {
                BLANK => unlikely(),
                lead => return (at, lead),
            }
        }
    }

    /// The index of the first of `stops`.
    #[inline(always)]
    fn first(&mut self, stops: Lanes) -> Option<usize> {
        if WIDTH == 1 {
            return stops.first();
        }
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
