//! The code of *short routines*. Each reads a block or two with no loop, or else gives `None`.

use crate::simd::{Block, Lanes, WIDTH, add_last, unlikely};
use crate::text::{ByteSet, Text};

/// The bytes with which a longer match could go on, if there are any.
type Exits = Option<&'static ByteSet>;

#[inline(always)]
fn is_exit(exits: Exits, byte: u8) -> bool {
    exits.is_some_and(|exits| exits.has(byte))
}

#[inline(always)]
fn is_in([first, last]: [u8; 2], byte: u8) -> bool {
    first <= byte && byte <= last
}

/// What `finish` makes of the end of the run of `members` after the byte at `start`.
///
/// The blocks are spelt out, and the length is summed first, so that LLVM knows its range in each
/// copy of `finish`. A keyword's lookup then need not test it.
#[inline(always)]
pub fn word<T>(
    text: Text<'_>,
    start: usize,
    members: &ByteSet,
    is_stop: impl Fn(Block) -> Lanes,
    exits: Exits,
    finish: impl Fn(usize) -> T,
) -> Option<T> {
    if WIDTH == 1 {
        let end = text.scalar_run(start + 1, members);
        return (!is_exit(exits, text.byte(end)?)).then(|| finish(end));
    }
    let window = text.window(start)?;
    if let Some(len) = is_stop(Block::load(window[1..].first_chunk()?)).first() {
        return if is_exit(exits, window[1 + len]) {
            None
        } else {
            Some(finish(start + (1 + len)))
        };
    }
    let window = text.window(start + WIDTH)?;
    let len = is_stop(Block::load(window[1..].first_chunk()?)).first()?;
    if is_exit(exits, window[1 + len]) { None } else { Some(finish(start + (WIDTH + 1 + len))) }
}

/// The end of the first `quote` after the byte at `start`.
#[inline(always)]
pub fn quoted(text: Text<'_>, start: usize, quote: u8, exits: Exits) -> Option<usize> {
    let window = text.wide_window(start)?;
    let [low, high] = Block::both(window);
    let len = low.is(quote).with(high.is(quote)).first()?;
    if is_exit(exits, window[2 + len]) { None } else { Some(add_last(start + 2, len)) }
}

/// The shape of a number: an optional sign, digits, and optionally a point and more digits.
#[derive(Debug)]
pub struct Number {
    /// A byte that may come before the digits.
    pub sign: Option<u8>,
    /// The range of the first digit.
    pub first: [u8; 2],
    /// Another first digit, after which no more may come before the point.
    pub lone: Option<u8>,
    /// The byte before the fraction.
    pub point: u8,
    /// The range of the digit after that.
    pub after_point: [u8; 2],
    /// The bytes with which it could go on otherwise.
    pub exits: Exits,
}

impl Number {
    /// Whether the number at `start` has a fraction, and its end. `is_stop` finds what is no digit.
    #[inline(always)]
    pub fn read(
        &self,
        text: Text<'_>,
        start: usize,
        is_stop: impl Fn(Block) -> Lanes,
    ) -> Option<(bool, usize)> {
        let window = text.wide_window(start)?;
        let [low, high] = Block::both(window);
        let len = is_stop(low).first()?;
        // Signs come at random, so there is no branch for them.
        let signs = usize::from(self.sign == Some(window[0]));
        let may_differ = self.sign.is_some() || self.lone.is_some();
        if may_differ && !is_in(self.first, window[signs]) {
            unlikely();
            if self.lone != Some(window[signs]) || len != signs {
                return None;
            }
        }
        let ending = |has_fraction: bool, len: usize| {
            (!is_exit(self.exits, window[1 + len]))
                .then(|| (has_fraction, add_last(start + 1, len)))
        };
        if window[1 + len] != self.point {
            return ending(false, len);
        }
        if !is_in(self.after_point, window[2 + len]) {
            return None;
        }
        ending(true, is_stop(low).second(is_stop(high))?)
    }
}
