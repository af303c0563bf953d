//! Passes a stretch of blanks, which is mostly a line break and an indentation.
//!
//! All that follows has to wait for the count of those bytes. It need not wait for a guess, which a
//! branch checks meanwhile. The processor predicts that branch from the brackets and commas that
//! it has just seen.

use crate::simd::{Block, Lanes, Mask, WIDTH};
use crate::text::Text;

/// The last two different lengths of a stretch in its last block. They never change a result.
#[derive(Clone, Copy, Debug)]
pub struct IndentGuess {
    latest: Stretch,
    earlier: Stretch,
}

/// A length, and its lanes. Were those one number, LLVM would go on with the count after a test for
/// equality, in place of the guess.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    lanes: Mask,
    len: u32,
}

impl IndentGuess {
    pub(super) const NONE: Self = {
        let none = Stretch { lanes: 0, len: 0 };
        Self { latest: none, earlier: none }
    };

    /// An offset from `at` on up to which all bytes are blanks. Only in the text's last block is it
    /// not the furthest. `is_stop` tests for the other bytes.
    #[inline(always)]
    pub fn pass(
        &mut self,
        text: Text<'_>,
        mut at: usize,
        is_stop: impl Fn(Block) -> Lanes,
    ) -> usize {
        while let Some(block) = text.block(at) {
            let stops = is_stop(block);
            if stops.through_first() == self.latest.lanes {
                return at + self.latest.len as usize;
            }
            if stops.through_first() == self.earlier.lanes {
                *self = Self { latest: self.earlier, earlier: self.latest };
                return at + self.latest.len as usize;
            }
            if let Some(len) = stops.first() {
                let latest = Stretch { lanes: stops.through_first(), len: len as u32 };
                *self = Self { latest, earlier: self.latest };
                return at + len;
            }
            at += WIDTH;
        }
        at
    }
}
