//! The driver of a buffer. It halts at what a scanner would pass, or turn into the user's error.

use lexgen_engine::driver::{Driver, ItemSlot, Outcome};
use lexgen_engine::matching::{DeadEnds, Found};
use lexgen_engine::tables::StartId;
use lexgen_engine::tables::code::{Code, SKIP};
use lexgen_engine::text::{Input, NeedsMore, Text};
use lexgen_engine::{Event, Failure};

use crate::drivers::asked::Scope;
#[cfg(feature = "rayon")]
use crate::drivers::lexer::Forecast;
use crate::drivers::lexer::{EngineOf, Lexer};
use crate::drivers::scanner::Scanner;
use crate::drivers::sink::Sink;
use crate::drivers::tokens::drives;
use crate::{Error, Span};

pub(super) struct Halting<'s, T: Lexer<'s>> {
    pub scanner: Scanner<'s, T>,
    /// Why the latest call of `next` has given nothing. It is to be taken after each such call.
    pub halt: Halt,
    /// The scan halts after a skip that reaches this offset.
    pub stop: usize,
    /// Whether the input ends with the scanner's source.
    pub is_complete: bool,
    /// Whether it halts where code of the user's would run.
    #[cfg(feature = "rayon")]
    pub defers: bool,
}

/// Errors are set aside before they take the user's type, so that they can move with the text.
#[derive(Default)]
pub(super) enum Halt {
    /// A skip has reached the stop.
    #[default]
    Skip,
    End,
    NeedsMore,
    Failure(Failure),
    /// An error about the whole current token.
    Whole(Error),
    /// An error to which a callback has given a place.
    Placed(Error),
    /// A diagnostic in place of its token, with a span that counts from the start of that.
    Inside(Error),
    /// The current token is a match whose action has not run.
    #[cfg(feature = "rayon")]
    Deferred(Code, Forecast),
}

impl<'s, T: Lexer<'s>> Halting<'s, T> {
    pub fn new(scanner: Scanner<'s, T>, is_complete: bool) -> Self {
        Self {
            scanner,
            halt: Halt::Skip,
            stop: usize::MAX,
            is_complete,
            #[cfg(feature = "rayon")]
            defers: false,
        }
    }

    /// Reads or changes the dead ends, if the lexer can have any.
    pub fn with_dead_ends<V>(
        &mut self,
        change: impl FnOnce(&mut DeadEnds<'_, T::__Rules>) -> V,
    ) -> Option<V> {
        let (engine, text) = self.scanner.parts();
        let input = Input { text, is_complete: self.is_complete };
        engine.with_dead_ends(T::__Rules::default(), input, change)
    }
}

impl<'s, T: Lexer<'s>> Driver for Halting<'s, T> {
    drives!(T);

    #[inline(always)]
    fn parts(&mut self) -> (&mut EngineOf<T::__Rules>, Text<'_>) {
        self.scanner.parts()
    }

    #[inline(always)]
    fn pauses_at(&self, at: usize) -> bool {
        at >= self.stop
    }

    #[inline(always)]
    fn act(&mut self, code: Code, slot: &mut ItemSlot<T, T::Error>) -> Outcome {
        #[cfg(feature = "rayon")]
        if let Some(forecast) =
            T::__forecast(code, self.scanner.engine.after().0).filter(|_| self.defers)
        {
            self.halt = Halt::Deferred(code, forecast);
            return Outcome::Item;
        }
        let start = self.scanner.engine.start;
        let mut sink = Catcher { slot, halt: &mut self.halt, has_failed: false };
        let outcome = self.scanner.act_into(code, &mut sink);
        if sink.has_failed {
            self.scanner.engine.set_after(StartId::INITIAL);
            // A callback that has called `next` may hand on an error of that, with its span.
            if self.scanner.engine.start != start {
                self.scanner.note(Scope::BEHIND);
            }
        }
        outcome
    }

    #[inline(always)]
    fn resolve(&mut self, found: Found, _: &mut ItemSlot<T, T::Error>) -> Option<Code> {
        let (engine, text) = self.scanner.parts();
        let input = Input { text, is_complete: self.is_complete };
        self.halt = match engine.resolve_before::<T::__Rules>(self.stop, input, found) {
            Ok(Event::Match(SKIP)) => Halt::Skip,
            Ok(Event::Match(code)) => return Some(code),
            Ok(Event::Failure(failure)) => {
                engine.set_after(StartId::INITIAL);
                Halt::Failure(failure)
            }
            Ok(Event::End) => Halt::End,
            Err(NeedsMore) => Halt::NeedsMore,
        };
        None
    }
}

/// Makes a halt of each [`Error`], and lets the other items through.
struct Catcher<'a, T, E> {
    slot: &'a mut ItemSlot<T, E>,
    halt: &'a mut Halt,
    has_failed: bool,
}

impl<T, E> Sink<T, E> for Catcher<'_, T, E> {
    #[inline(always)]
    fn put(&mut self, item: Result<T, E>) -> Outcome {
        self.has_failed = item.is_err();
        self.slot.put(item)
    }

    #[inline(always)]
    fn fail(&mut self, error: Error) -> Outcome {
        (*self.halt, self.has_failed) = (Halt::Whole(error), true);
        Outcome::Item
    }

    #[inline(always)]
    fn fail_within(&mut self, error: Error, _: Span) -> Outcome {
        (*self.halt, self.has_failed) = (Halt::Placed(error), true);
        Outcome::Item
    }

    fn fail_inside(&mut self, diagnostic: Error, token: Span) -> Outcome {
        (*self.halt, self.has_failed) = (Halt::Inside(diagnostic.shifted(token.start, 0)), true);
        Outcome::Item
    }

    fn clear(&mut self) {
        self.slot.clear();
    }
}
