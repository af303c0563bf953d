//! Finds the next match in a buffer that may end in the middle of it.
//!
//! The quick path knows nothing of streams. It never reads far beyond the match that it reports,
//! so a match well before the end of the buffer is final. Nearer the end the careful scanner takes
//! over, since it can pause and resume.

use crate::__private::{
    AnyDeadEnds, Found, Input, Memory, Modes, Munch, QUICK_MARGIN, Rules, SKIP, Text, Verdict,
    scan_quickly,
};
use crate::Source;
use crate::scanner::State;
use crate::source::floor_boundary;

/// The search for the next match, kept from one chunk to the next.
#[derive(Debug)]
pub(super) struct Search {
    pub token_limit: usize,
    pub lookahead: usize,
    /// How much of the buffer the quick path sees: none while it is off, and never so much that it
    /// could pass a token that is over the limit.
    quick_len: usize,
    /// A match of the quick path is final if it ends before this.
    safe_end: usize,
    stage: Stage,
}

#[derive(Clone, Copy, Debug)]
enum Stage {
    Idle,
    Reading(Munch),
    /// The match is known, but the lookahead for its callback has not arrived.
    Decided(Verdict),
}

/// Why there is no match.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stop {
    Pending,
    End,
    /// No token was complete at this offset, which is as far as the limit allows.
    TooLong(usize),
}

impl Search {
    pub fn new(token_limit: usize) -> Self {
        Self { token_limit, lookahead: 0, quick_len: 0, safe_end: 0, stage: Stage::Idle }
    }

    /// What the quick path makes of the buffer.
    #[inline(always)]
    pub fn quickly<R: Rules>(&self, bytes: &[u8], state: &mut State<R>) -> Found {
        // Read before the bounds check, the position stays in a register in the caller's loop.
        let (at, mode) = (state.position.end, state.position.modes.current());
        scan_quickly::<R>(
            Text(&bytes[..self.quick_len]),
            at,
            mode,
            AnyDeadEnds::NONE,
            &mut state.indents,
            |_| true,
        )
    }

    /// Whether no further input could change a match of the quick path.
    #[inline(always)]
    pub fn is_final(&self, found: Found) -> bool {
        found.end < self.safe_end
    }

    /// The next match or error. This also takes the silent skips before it: the quick path would
    /// read all of them again after each one.
    #[cold]
    pub fn carefully<R: Rules, S: Source + ?Sized>(
        &mut self,
        source: &S,
        is_complete: bool,
        state: &mut State<R>,
    ) -> Result<Verdict, Stop> {
        self.quick_len = 0;
        let (bytes, mode) = (source.as_ref(), state.position.modes.current());
        loop {
            let start = state.position.end;
            let horizon = floor_boundary(source, start.saturating_add(self.token_limit));
            let mut munch = match self.stage {
                Stage::Decided(verdict) if verdict.found.rule == SKIP => {
                    (state.position.start, state.position.end) =
                        (verdict.found.end, verdict.found.end);
                    self.stage = Stage::Idle;
                    continue;
                }
                Stage::Decided(verdict)
                    if is_complete || bytes.len() - verdict.found.end >= self.lookahead =>
                {
                    self.stage = Stage::Idle;
                    // A context may read any distance ahead.
                    if !R::HAS_CONTEXTS && !state.memory.dead_ends().exist() {
                        self.quick_len = horizon;
                        self.safe_end = horizon.saturating_sub(QUICK_MARGIN.max(self.lookahead));
                    }
                    return Ok(verdict);
                }
                Stage::Decided(_) => return Err(Stop::Pending),
                _ if start == bytes.len() => {
                    return Err(if is_complete { Stop::End } else { Stop::Pending });
                }
                Stage::Reading(munch) => munch,
                _ => Munch::new(start),
            };
            let sees_all = horizon == bytes.len();
            let input =
                Input { text: Text(&bytes[..horizon]), is_complete: is_complete && sees_all };
            match munch.resume::<R>(input, mode, &mut state.memory) {
                Ok(verdict) => self.stage = Stage::Decided(verdict),
                Err(_) if sees_all => {
                    self.stage = Stage::Reading(munch);
                    return Err(Stop::Pending);
                }
                Err(_) => return Err(Stop::TooLong(horizon)),
            }
        }
    }

    /// Forgets the progress on the next match.
    pub fn restart(&mut self) {
        self.stage = Stage::Idle;
    }

    /// Notes that the first `len` bytes have left the buffer.
    pub fn shift(&mut self, len: usize) {
        self.quick_len = self.quick_len.saturating_sub(len);
        self.safe_end = self.safe_end.saturating_sub(len);
        match &mut self.stage {
            Stage::Reading(munch) => munch.shift(len),
            Stage::Decided(verdict) => verdict.found.shift(len),
            _ => {}
        }
    }
}
