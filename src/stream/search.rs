//! Finds the next match in a buffer that may end in the middle of it.
//!
//! The quick path knows nothing of streams. It never reads far beyond the match that it reports,
//! so a match well before the end of the buffer is final. Nearer the end the careful scanner takes
//! over, since it can pause and resume.

use crate::__private::{
    Input, Memory, Modes, Munch, QUICK_MARGIN, Rules, SKIP, STUCK, Text, Verdict,
};
use crate::Source;
use crate::scanner::State;
use crate::source::floor_boundary;

/// The search for the next match, kept from one chunk to the next.
#[derive(Debug)]
pub(super) struct Search {
    pub token_limit: usize,
    pub lookahead: usize,
    /// The quick path sees the buffer up to here, so that it can pass no token over the limit.
    horizon: usize,
    stage: Stage,
}

#[derive(Clone, Copy, Debug)]
enum Stage {
    Quick,
    Careful(Option<Munch>),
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
        Self { token_limit, lookahead: 0, horizon: 0, stage: Stage::Quick }
    }

    #[inline(always)]
    pub fn next<R: Rules, S: Source + ?Sized>(
        &mut self,
        source: &S,
        is_complete: bool,
        state: &mut State<R>,
    ) -> Result<Verdict, Stop> {
        // A context may read any distance ahead.
        if matches!(self.stage, Stage::Quick) && !R::HAS_CONTEXTS && !state.memory.is_in_use() {
            let text = Text(&source.as_ref()[..self.horizon]);
            let found = R::scan(text, state.position.end, state.position.modes.current());
            if found.rule != STUCK
                && self.horizon.saturating_sub(found.end) > QUICK_MARGIN.max(self.lookahead)
            {
                return Ok(found.into());
            }
        }
        self.next_carefully(source, is_complete, state)
    }

    /// Also takes the silent skips before the match: the quick path would read all of them again
    /// after each one.
    #[cold]
    fn next_carefully<R: Rules, S: Source + ?Sized>(
        &mut self,
        source: &S,
        is_complete: bool,
        state: &mut State<R>,
    ) -> Result<Verdict, Stop> {
        let (bytes, mode) = (source.as_ref(), state.position.modes.current());
        loop {
            let start = state.position.end;
            self.horizon = floor_boundary(source, start.saturating_add(self.token_limit));
            let mut munch = match self.stage {
                Stage::Decided(verdict) if verdict.found.rule == SKIP => {
                    (state.position.start, state.position.end) =
                        (verdict.found.end, verdict.found.end);
                    self.stage = Stage::Careful(None);
                    continue;
                }
                Stage::Decided(verdict)
                    if is_complete || bytes.len() - verdict.found.end >= self.lookahead =>
                {
                    self.stage = Stage::Quick;
                    return Ok(verdict);
                }
                Stage::Decided(_) => return Err(Stop::Pending),
                _ if start == bytes.len() => {
                    return Err(if is_complete { Stop::End } else { Stop::Pending });
                }
                Stage::Careful(Some(munch)) => munch,
                _ => Munch::new(start),
            };
            let sees_all = self.horizon == bytes.len();
            let input =
                Input { text: Text(&bytes[..self.horizon]), is_complete: is_complete && sees_all };
            match munch.resume::<R>(input, mode, &mut state.memory) {
                Ok(verdict) => self.stage = Stage::Decided(verdict),
                Err(_) if sees_all => {
                    self.stage = Stage::Careful(Some(munch));
                    return Err(Stop::Pending);
                }
                Err(_) => return Err(Stop::TooLong(self.horizon)),
            }
        }
    }

    /// Forgets the progress on the next match.
    pub fn restart(&mut self) {
        self.stage = Stage::Quick;
    }

    /// Notes that the first `len` bytes have left the buffer.
    pub fn shift(&mut self, len: usize) {
        self.horizon = self.horizon.saturating_sub(len);
        match &mut self.stage {
            Stage::Careful(Some(munch)) => munch.shift(len),
            Stage::Decided(verdict) => verdict.found.shift(len),
            _ => {}
        }
    }
}
