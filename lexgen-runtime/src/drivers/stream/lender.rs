//! A stream while it lends its buffer to one token.

use lexgen_engine::driver::{self, Driver, ItemSlot, Outcome};
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{Found, Modes};
use lexgen_engine::tables::code::Code;
use lexgen_engine::text::Text;
use lexgen_engine::{Engine, Event};

use super::feed::Feed;
use crate::drivers::failure;
use crate::drivers::lexer::{EngineOf, Lexer};
use crate::drivers::scanner::Scanner;
use crate::drivers::tokens::drives;
use crate::error::Detail;
use crate::error::ledger::Ledger;
use crate::text::source::floor_boundary;

pub(super) const PANICKED: &str = "a callback of this stream has panicked";

pub(super) struct Lender<'a, 'b, T: Lexer<'b>> {
    pub source: &'b T::Source,
    pub feed: &'a mut Feed<T::__Rules>,
    pub extras: &'a mut Option<T::Extras>,
}

impl<'b, T: Lexer<'b>> Driver for Lender<'_, 'b, T> {
    drives!(T);

    #[inline(always)]
    fn parts(&mut self) -> (&mut EngineOf<T::__Rules>, Text<'_>) {
        let text = self.source.as_ref();
        (&mut self.feed.engine, Text(&text[..text.len().min(self.feed.fast_len)]))
    }

    #[inline(always)]
    fn stable_len(&self) -> Option<usize> {
        Some(self.feed.fast_len)
    }

    /// Actions get a scanner, which sees the buffer up to the end of the lookahead.
    #[inline(always)]
    fn act(&mut self, code: Code, slot: &mut ItemSlot<T, T::Error>) -> Outcome {
        let Self { source, feed, extras } = self;
        let lent = extras.take().expect(PANICKED);
        let mut scanner = if T::__HAS_CALLBACKS {
            let visible = floor_boundary(*source, feed.engine.end.saturating_add(feed.lookahead));
            in_place::<T>(&source[0..visible], lent)
        } else {
            Scanner::new(*source, lent, Engine::new(T::__Rules::NO_DEAD_ENDS))
        };
        if T::__HAS_CALLBACKS {
            scanner.locator.start_from(&feed.locator);
            scanner.engine.modes.take_over(&mut feed.engine.modes);
        }
        scanner.engine.stand_for(T::__Rules::default(), &feed.engine);
        let mut outcome = scanner.act_into(code, slot);
        if T::__HAS_CALLBACKS {
            // Only `next` moves the start.
            let has_read_on =
                scanner.asked.take().remainder || scanner.engine.start != feed.engine.start;
            if has_read_on && feed.lookahead == 0 {
                let span = feed.engine.start..feed.engine.end;
                outcome = scanner.overrule(span, Detail::NoLookahead, slot);
            }
            feed.engine.copy_token(&scanner.engine);
            feed.engine.modes.take_over(&mut scanner.engine.modes);
            feed.locator.learn_from(&mut scanner.locator);
        }
        feed.diagnostics = scanner.ledger.replace(Default::default());
        **extras = Some(scanner.extras);
        outcome
    }

    #[inline(always)]
    fn resolve(&mut self, found: Found, slot: &mut ItemSlot<T, T::Error>) -> Option<Code> {
        let Self { source, feed, .. } = self;
        let verdict =
            feed.engine.verdict(found).map_or_else(|| feed.find(*source), |it| Some(Ok(it)))?;
        let error = match verdict.map(|it| feed.engine.take(T::__Rules::default(), it)) {
            Ok(Event::Match(code)) => return Some(code),
            Ok(Event::End) => return None,
            Ok(Event::Failure(it)) => {
                failure::at_token::<T::__Rules>(it, &feed.engine, source.as_ref())
            }
            Err(error) => error,
        };
        slot.put(Err(error.into()));
        None
    }

    #[inline(always)]
    fn finish(&mut self, found: Found, slot: &mut ItemSlot<T, T::Error>) -> (Outcome, usize) {
        let mut copy = Lender::<T> { source: self.source, feed: self.feed, extras: self.extras };
        driver::finish(&mut copy, slot, found.end, found.start, found.code)
    }
}

/// A scanner that is built where it is used. If these calls were inlined, each part would be built
/// elsewhere and then copied, with all its empty room. A stream of typescript.js gains 15%.
#[inline(never)]
fn in_place<'b, T: Lexer<'b>>(source: &'b T::Source, extras: T::Extras) -> Scanner<'b, T> {
    #[inline(never)]
    fn engine<R: Rules>() -> EngineOf<R> {
        Engine::new(R::NO_DEAD_ENDS)
    }
    Scanner::new(source, extras, engine::<T::__Rules>())
}
