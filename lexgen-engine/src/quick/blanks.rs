//! Guesses how far a line is indented, from the lines before it.
//!
//! All that follows a run has to wait for its count. It need not wait for a guess, which a branch
//! checks meanwhile. The processor predicts that branch well, since the brackets and commas that it
//! has just seen tell when the indentation changes.

use super::shortcuts::{Lead, Shortcuts};
use crate::simd::{BITS_PER_LANE, Lanes, Mask, WIDTH, unlikely};
use crate::text::Text;

/// The last two different lanes at which a run of blanks ended, each as its bit of a mask. They
/// never change a result.
#[derive(Clone, Copy, Debug, Default)]
pub struct IndentGuess {
    latest: Mask,
    earlier: Mask,
}

impl IndentGuess {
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

/// The first byte from `at` on that is no blank: its offset, and what it starts.
///
/// There is mostly no blank or one, and a predicted branch is quicker than any count. More are
/// mostly indentation, which repeats one byte. As a single loop, each case would take more jumps.
#[inline(always)]
pub(super) fn after_blanks(
    shortcuts: &Shortcuts,
    text: Text<'_>,
    mut at: usize,
    mut guess: Option<&mut IndentGuess>,
) -> Option<(usize, Lead)> {
    let mut lead = shortcuts.at(text, at)?;
    if lead == Lead::BLANK {
        at += 1;
        lead = shortcuts.at(text, at)?;
        if lead == Lead::BLANK {
            at = last_repeat(text, at, guess.as_deref_mut()) + 1;
            lead = shortcuts.at(text, at)?;
            while lead == Lead::BLANK {
                unlikely();
                at = last_repeat(text, at, guess.as_deref_mut()) + 1;
                lead = shortcuts.at(text, at)?;
            }
        }
    }
    Some((at, lead))
}

/// The offset of the last of the equal bytes from `at` on, or of an earlier one of them.
#[inline(always)]
fn last_repeat(text: Text<'_>, at: usize, mut guess: Option<&mut IndentGuess>) -> usize {
    let (Ok(at) | Err(at)) = text.find_pair(
        at,
        #[inline(always)]
        |first, second| match &mut guess {
            Some(guess) if WIDTH > 1 => guess.first(!first.equals(second)),
            _ => (!first.equals(second)).first(),
        },
    );
    at
}
