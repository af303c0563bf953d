//! Crochemore and Perrin's search for a string: linear, and with no table to allocate.
//!
//! The needle is cut in two where no repetition spans the cut but the needle's own period. Each
//! attempt compares the right half and then the left. A mismatch on the right rules out every start
//! up to there, and anything else rules out a whole period.

use crate::text::Text;

/// A search for every occurrence of one needle, those that overlap included.
#[derive(Clone, Copy, Debug)]
pub(super) struct TwoWay {
    /// The first offset at which the needle may still start.
    pub at: usize,
    /// How many of its bytes are known to match there.
    known: usize,
    cut: usize,
    /// How far to move once the right half has matched, and what is then known.
    leap: (usize, usize),
}

impl TwoWay {
    pub fn new(needle: Text<'_>) -> Self {
        let len = needle.0.len();
        let (cut, period) = greatest_suffix(needle, false).max(greatest_suffix(needle, true));
        let leap = match needle.0.get(period..period + cut) == Some(&needle.0[..cut]) {
            true => (period, len - period),
            false => (cut.max(len - cut) + 1, 0),
        };
        Self { at: 0, known: 0, cut, leap }
    }

    /// Whether `at` may be raised. Otherwise bytes would be compared again and again.
    pub fn may_pass(&self) -> bool {
        self.known == 0
    }

    /// Whether `window`, the text at `at`, is the needle. It moves on in any case.
    pub fn attempt(&mut self, needle: Text<'_>, window: Text<'_>) -> bool {
        let differs = |index: &usize| needle.byte(*index) != window.byte(*index);
        if let Some(index) = (self.cut.max(self.known)..needle.0.len()).find(differs) {
            (self.at, self.known) = (self.at + index - self.cut + 1, 0);
            return false;
        }
        let is_match = (self.known..self.cut).rfind(differs).is_none();
        (self.at, self.known) = (self.at + self.leap.0, self.leap.1);
        is_match
    }
}

/// The start and the period of the suffix that sorts last, or first if `is_reversed`.
fn greatest_suffix(needle: Text<'_>, is_reversed: bool) -> (usize, usize) {
    let (mut best, mut period, mut at) = (0, 1, 1);
    // From `best` up to `at`, the needle has that period.
    while let Some(byte) = needle.byte(at) {
        let expected = needle.0[at - period];
        if byte != expected && (byte < expected) != is_reversed {
            period = at + 1 - best;
        } else if byte != expected {
            // The last repeat, which this byte has broken, begins a greater suffix.
            best = at - (at - best) % period;
            (period, at) = (1, best);
        }
        at += 1;
    }
    (best, period)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text of `len` bytes whose digits in base 3 are those of `number`.
    fn spell<const N: usize>(number: usize) -> [u8; N] {
        core::array::from_fn(|place| (number / 3usize.pow(place as u32) % 3) as u8)
    }

    #[test]
    fn it_finds_just_the_occurrences() {
        for text in (0..3usize.pow(9)).map(spell::<9>) {
            for needle in (0..6).flat_map(|len| [&text[..len], &text[3..3 + len]]) {
                let mut search = TwoWay::new(Text(needle));
                for at in 0..=text.len() - needle.len() {
                    let window = &text[at..at + needle.len()];
                    let is_found = search.at == at && search.attempt(Text(needle), Text(window));
                    assert_eq!(is_found, window == needle, "{needle:?} at {at} of {text:?}");
                }
            }
        }
    }
}
