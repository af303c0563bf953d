//! The matches of a guess whose actions hold code of the user's.
//!
//! The user's code may panic at text that is no token, and a panic may abort. So it waits until the
//! guess has proved right.

use lexgen_engine::driver::Outcome;
use lexgen_engine::matching::{Modes, Seams};
use lexgen_engine::tables::code::Code;
use lexgen_engine::tables::{ModeId, StartId};

use super::chunk::PackedItem;
use crate::drivers::lexer::{EngineOf, Forecast};
use crate::drivers::sink::Sink;
use crate::error::ledger::Ledger;
use crate::{Error, Lexer, Scanner, Span};

/// One such match, with all that its action can see but for the remembered modes and the flags.
pub(super) struct Deferred {
    code: Code,
    forecast: Forecast,
    /// The index of the match's item in the chunk.
    index: usize,
    span: Span,
    seams: Seams,
    mode: ModeId,
    after: StartId,
}

impl Deferred {
    /// The current token of `engine`. That and the `len` of the chunk go on as is forecast.
    pub fn new<'s, T: Lexer<'s>>(
        engine: &mut EngineOf<T::__Rules>,
        code: Code,
        forecast: Forecast,
        len: &mut usize,
    ) -> Self {
        let (index, mode, after) = (*len, engine.modes.current(), engine.after());
        if let Forecast::Token(after) = forecast {
            engine.set_after(StartId(after));
            *len += 1;
        }
        Self { code, forecast, index, span: engine.span(), seams: engine.seams, mode, after }
    }

    /// Runs the action, and puts its token among the `items` of a chunk that starts at `origin`.
    /// Says whether all has gone as was forecast.
    #[inline]
    pub fn run<'s, T: Lexer<'s>>(
        &self,
        scanner: &mut Scanner<'s, T>,
        items: &mut [PackedItem<T>],
        origin: usize,
    ) -> bool {
        let engine = &mut scanner.engine;
        (engine.start, engine.end, engine.seams) = (self.span.start, self.span.end, self.seams);
        engine.modes.set(self.mode);
        engine.set_after(self.after);
        let (mut token, flags) = (OnlyToken(None), engine.modes.flags());
        let outcome = scanner.act_into(self.code, &mut token);
        let is_flawless = scanner.ledger.replace(Default::default()).as_ref().is_empty();
        let modes = &mut scanner.engine.modes;
        let has_stayed = (modes.current(), modes.flags()) == (self.mode, flags)
            && modes.take_extremes() == [modes.depth(); 2];
        let fits = is_flawless && has_stayed && scanner.engine.span() == self.span;
        match (outcome, token.0) {
            (Outcome::Dropped, _) => {
                fits && self.forecast == Forecast::Skip && scanner.engine.after() == self.after
            }
            (_, Some(token)) if self.forecast == Forecast::Token(token.__after(self.after.0)) => {
                items[self.index].set(token, self.span.clone(), origin);
                fits && self.span.end - origin <= u16::MAX.into()
            }
            _ => false,
        }
    }
}

/// Keeps a token, and drops an error.
struct OnlyToken<T>(Option<T>);

impl<T, E> Sink<T, E> for OnlyToken<T> {
    #[inline(always)]
    fn put(&mut self, item: Result<T, E>) -> Outcome {
        self.0 = item.ok();
        Outcome::Item
    }

    fn fail(&mut self, _: Error) -> Outcome {
        Outcome::Item
    }

    fn fail_within(&mut self, _: Error, _: Span) -> Outcome {
        Outcome::Item
    }

    fn clear(&mut self) {
        self.0 = None;
    }
}
