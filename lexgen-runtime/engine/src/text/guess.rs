//! A run whose length mostly comes again, as that of an indentation does.
//!
//! All that follows a run has to wait for the count of its bytes. It need not wait for a guess, which
//! a branch checks meanwhile. For blanks, that gains 11% in a loop on twitter.json.

use super::runs::ByteSet;
use super::source::Text;
use crate::simd::{Block, Lanes, Mask, WIDTH};

/// The last two different lengths of a run in its last block. They never change a result.
#[derive(Clone, Copy, Debug)]
pub struct Guess {
    latest: Length,
    earlier: Length,
}

/// The lanes are compared and the number is used. Were they one value, the compiler would go on with
/// the count in place of the guess.
#[derive(Clone, Copy, Debug)]
struct Length {
    lanes: Mask,
    bytes: u32,
}

impl Guess {
    /// One that fits no run.
    pub const NONE: Self = {
        let none = Length { lanes: 0, bytes: 0 };
        Self { latest: none, earlier: none }
    };

    /// What [`Text::vector_run`] gives.
    #[inline(always)]
    pub fn run(
        &mut self,
        text: Text<'_>,
        mut at: usize,
        members: &ByteSet,
        is_stop: impl Fn(Block) -> Lanes,
    ) -> usize {
        if WIDTH == 1 {
            return text.scalar_run(at, members);
        }
        while let Some(block) = text.vector(at) {
            let stops = is_stop(block);
            if stops.through_first() == self.latest.lanes {
                return at + self.latest.bytes as usize;
            }
            if stops.through_first() == self.earlier.lanes {
                *self = Self { latest: self.earlier, earlier: self.latest };
                return at + self.latest.bytes as usize;
            }
            if let Some(len) = stops.first() {
                let latest = Length { lanes: stops.through_first(), bytes: len as u32 };
                *self = Self { latest, earlier: self.latest };
                return at + len;
            }
            at += WIDTH;
        }
        text.last_run(at, members, is_stop)
    }
}
