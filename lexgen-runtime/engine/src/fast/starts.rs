//! Finds the next byte that a match can start with, in text that has few.

use super::rules::Rules;
use crate::simd::{Block, WIDTH};
use crate::tables::FirstByteTable;
use crate::text::Text;

/// The first offset from `at` on at which some mode has a match to try, or else `end`.
///
/// To read whole blocks saves a third of the instructions where the strings of twitter.json are decoded.
#[inline(always)]
pub fn next_start<R: Rules>(text: Text<'_>, mut at: usize, end: usize) -> usize {
    if let Some([a, b, c]) = const { ranges(R::FIRST_BYTES) } {
        let holds = |block: Block, (first, last)| match first == last {
            true => block.is(first),
            false => block.between(first, last),
        };
        while let Some(block) = text.vector(at) {
            let len = (holds(block, a) | holds(block, b) | holds(block, c)).first_of_last(WIDTH);
            at += len;
            if at >= end {
                return end;
            } else if len < WIDTH {
                return at;
            }
        }
    }
    let is_stray = |byte| !FirstByteTable::may_start(R::FIRST_BYTES, byte);
    while at < end && text.byte(at).is_some_and(is_stray) {
        at += 1;
    }
    at
}

/// The bytes that are not stray in all `tables`, if they make up to three ranges. The last is repeated.
const fn ranges(tables: &[FirstByteTable]) -> Option<[(u8, u8); 3]> {
    let (mut ranges, mut count, mut byte) = ([(0, 0); 3], 0, 0);
    while byte <= u8::MAX as usize {
        if FirstByteTable::may_start(tables, byte as u8) {
            if count == 0 || ranges[count - 1].1 as usize + 1 < byte {
                if count == ranges.len() {
                    return None;
                }
                ranges[count].0 = byte as u8;
                count += 1;
            }
            ranges[count - 1].1 = byte as u8;
        }
        byte += 1;
    }
    match (count, ranges) {
        (0, _) => None,
        (1, [a, ..]) => Some([a, a, a]),
        (2, [a, b, _]) => Some([a, b, b]),
        _ => Some(ranges),
    }
}
