//! The first bytes of a token, on which a short routine works with no loop.

use crate::simd::{Block, Lanes, WIDTH, chunk, reads};
use crate::text::{Text, WINDOW};

/// The length of a window for one run: a first byte and a block.
pub const ONE_BLOCK: usize = WINDOW;
/// The length for more runs: a first byte, two blocks, and two bytes to step over.
pub const TWO_BLOCKS: usize = 2 * WIDTH + 3;

/// A place among the first `LEN` bytes of a token.
///
/// All its runs are of the same bytes, so one mask has the ends of them all. No run then waits for
/// the length of the one before.
#[derive(Debug)]
pub struct Window<'a, const LEN: usize> {
    text: Text<'a>,
    /// Where the token starts.
    start: usize,
    /// How far after that the `bytes` start.
    shift: usize,
    bytes: &'a [u8; LEN],
    /// How many of those have been passed.
    passed: usize,
    /// How many of those, after the first, would have stopped a run.
    stops_passed: usize,
}

impl<'a, const LEN: usize> Window<'a, LEN> {
    /// The place after the byte at `start`, if the text is long enough and there are vectors.
    #[inline(always)]
    pub fn new(text: Text<'a>, start: usize) -> Option<Self> {
        if WIDTH == 1 {
            return None;
        }
        reads::count();
        let bytes = chunk(text.0, start)?;
        Some(Self { text, start, shift: 0, bytes, passed: 1, stops_passed: 0 })
    }

    /// The offset of this place in the text.
    #[inline(always)]
    pub fn at(&self) -> usize {
        self.start + (self.shift + self.passed)
    }

    /// The next byte, if the window has one.
    #[inline(always)]
    pub fn byte(&self) -> Option<u8> {
        self.bytes.get(self.passed).copied()
    }

    /// Passes the next byte, which `is_stop` or not.
    #[inline(always)]
    pub fn step(&mut self, is_stop: bool) {
        self.passed += 1;
        self.stops_passed += usize::from(is_stop);
    }

    /// Passes a run, and gives the byte that stops it. The first stop must lie in the first block.
    #[inline(always)]
    pub fn run(&mut self, is_stop: impl Fn(Block) -> Lanes) -> Option<u8> {
        let stops = |at: usize| Some(is_stop(Block::load(self.bytes.get(at..)?.first_chunk()?)));
        self.passed = 1 + match self.stops_passed {
            0 => stops(1)?.first()?,
            skipped => stops(1)?.nth(stops(1 + WIDTH)?, skipped)?,
        };
        self.byte()
    }

    /// The window one block further on, for a run that has not stopped in the first.
    #[inline(always)]
    pub fn slide(self) -> Option<Self> {
        let next = Self::new(self.text, self.start + WIDTH)?;
        Some(Self { start: self.start, shift: WIDTH, ..next })
    }
}
