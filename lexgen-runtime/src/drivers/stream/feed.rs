//! Feeds the engine with a buffer that may end in the middle of a match.

use lexgen_engine::matching::Verdict;
use lexgen_engine::tables::StartId;
use lexgen_engine::tables::code::EOF;
use lexgen_engine::text::{Input, NeedsMore, Text};
use lexgen_engine::{Engine, Pause};

use crate::drivers::lexer::EngineOf;
use crate::error::Detail;
use crate::error::ledger::{Diagnosing, ListOf};
use crate::text::locator::Locator;
use crate::text::source::floor_boundary;
use crate::{Error, Location, Source};

const DEFAULT_TOKEN_LIMIT: usize = 1 << if usize::BITS > 16 { 26 } else { 15 };

/// All of a stream's state, but for what it lends to tokens and callbacks.
pub(super) struct Feed<R: Diagnosing> {
    pub engine: EngineOf<R>,
    pause: Pause,
    pub locator: Locator,
    pub inflow: Inflow,
    pub token_limit: usize,
    pub lookahead: usize,
    /// How much of the buffer the fast path sees: none while a search is paused, and never so
    /// much that it could pass a token that is over the limit, or whose lookahead is missing.
    pub fast_len: usize,
    /// A match that waits for the lookahead of its callback, and the start that it was found at.
    pub held: Option<(Verdict, StartId)>,
    /// The diagnostics of the current item.
    pub diagnostics: ListOf<R>,
}

/// What follows the buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Inflow {
    Open,
    Finished,
    /// An error of this length, which ends the stream.
    Broken(Detail, usize),
    /// The error that ends the stream has been reported.
    Failed,
}

impl<R: Diagnosing> Feed<R> {
    pub fn new() -> Self {
        let mut engine = Engine::new(R::NO_DEAD_ENDS);
        engine.begin(R::default());
        Self {
            engine,
            pause: Pause::default(),
            locator: Locator::new(Location::START),
            inflow: Inflow::Open,
            token_limit: DEFAULT_TOKEN_LIMIT,
            lookahead: 0,
            fast_len: 0,
            held: None,
            diagnostics: Default::default(),
        }
    }

    /// Notes that the first `len` bytes are leaving `buffer`.
    pub fn shift(&mut self, buffer: &[u8], len: usize) {
        self.locator = Locator::new(self.locator.locate(buffer, len).location);
        self.pause.shift(self.engine.end, len);
        self.engine.shift(R::default(), Text(buffer), len);
        self.fast_len = self.fast_len.saturating_sub(len);
        if let Some((Verdict { found, .. }, _)) = &mut self.held {
            (found.start, found.end) = (found.start - len, found.end - len);
        }
    }

    /// What the tables make of the text at hand, if that is enough. An error ends the stream.
    #[cold]
    pub fn find<S: Source + ?Sized>(&mut self, source: &S) -> Option<Result<Verdict, Error>> {
        let len = source.as_ref().len();
        let start_id = self.engine.start_id(R::default(), Text(source.as_ref()));
        self.fast_len = 0;
        let verdict = match self.held.take() {
            _ if self.inflow == Inflow::Failed => return None,
            Some((verdict, found_at)) if found_at == start_id => verdict,
            _ => match self.find_within_limit(source)? {
                Ok(verdict) => verdict,
                Err(end) => {
                    return Some(Err(self.fail(Detail::TokenTooLong(self.token_limit), end)));
                }
            },
        };
        match self.inflow {
            Inflow::Open if len - verdict.found.end < self.lookahead => {
                self.held = Some((verdict, start_id));
                None
            }
            Inflow::Broken(detail, extra) if verdict.found.code == EOF => {
                Some(Err(self.fail(detail, len + extra)))
            }
            _ => {
                let waiting = floor_boundary(source, len.saturating_sub(self.lookahead));
                self.fast_len = self.horizon(source).min(waiting);
                Some(Ok(verdict))
            }
        }
    }

    /// The error is the offset up to which a token or skip was read in vain.
    fn find_within_limit<S>(&mut self, source: &S) -> Option<Result<Verdict, usize>>
    where
        S: Source + ?Sized,
    {
        let all = Input { text: Text(source.as_ref()), is_complete: self.inflow != Inflow::Open };
        loop {
            let (start, horizon) = (self.engine.end, self.horizon(source));
            match self.engine.find_past_skips::<R>(all.up_to(horizon), &mut self.pause) {
                Ok(verdict) => return Some(Ok(verdict)),
                Err(NeedsMore) if horizon == all.text.0.len() => return None,
                Err(NeedsMore) if self.engine.end == start => return Some(Err(horizon)),
                // A skip has moved the horizon.
                Err(NeedsMore) => {}
            }
        }
    }

    /// How far the next token may be read.
    fn horizon<S: Source + ?Sized>(&self, source: &S) -> usize {
        floor_boundary(source, self.engine.end.saturating_add(self.token_limit))
    }

    /// Ends the stream with an error that reaches from the last token to `end`.
    fn fail(&mut self, detail: Detail, end: usize) -> Error {
        self.inflow = Inflow::Failed;
        (self.engine.start, self.engine.end) = (self.engine.end, end);
        Error::new(detail, self.engine.span())
    }
}
