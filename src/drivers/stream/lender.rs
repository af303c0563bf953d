//! A stream while it lends its buffer to one token.

use lexgen_engine::Engine;
use lexgen_engine::driver::{Driver, Item, ItemSlot, Outcome};
use lexgen_engine::matching::Found;
use lexgen_engine::quick::{self, Rules};
use lexgen_engine::tables::EntryId;
use lexgen_engine::tables::code::Code;
use lexgen_engine::text::Text;

use super::feed::Feed;
use crate::drivers::lexer::{EngineOf, Lexer, Scanner};
use crate::text::source::floor_boundary;

pub(super) const PANICKED: &str = "a callback of this stream has panicked";

pub(super) struct Lender<'b, T: Lexer<'b>> {
    pub source: &'b T::Source,
    pub feed: &'b mut Feed<T::__Rules>,
    pub extras: &'b mut Option<T::Extras>,
}

impl<'b, T: Lexer<'b>> Driver for Lender<'b, T> {
    type Rules = T::__Rules;
    type Modes = <T::__Rules as Rules>::Modes;
    type Words = <T::__Rules as Rules>::Words;
    type Token = T;
    type Error = T::Error;
    const HAS_ACTIONS: bool = T::__HAS_ACTIONS;

    #[inline(always)]
    fn parts(&mut self) -> (&mut EngineOf<T::__Rules>, Text<'_>) {
        let text = self.source.as_ref();
        (&mut self.feed.engine, Text(&text[..text.len().min(self.feed.quick_len)]))
    }

    #[inline(always)]
    fn plain(code: Code) -> Option<T> {
        T::__plain(code)
    }

    #[inline(always)]
    fn after(token: &T) -> EntryId {
        EntryId(token.__after())
    }

    #[inline(always)]
    fn is_final(&self, found: Found) -> bool {
        self.feed.is_final(found)
    }

    /// Actions get a scanner, which sees the buffer up to the end of the lookahead.
    #[inline(always)]
    fn finish(&mut self, found: Found, slot: &mut ItemSlot<T, T::Error>) -> Outcome {
        let Self { source, feed, extras } = self;
        let verdict = quick::verdict::<T::__Rules>(Text(source.as_ref()), found);
        let verdict = match verdict.filter(|it| feed.is_final(it.found)) {
            Some(verdict) => verdict,
            None => match feed.find(*source) {
                Some(Ok(verdict)) => verdict,
                Some(Err(error)) => return slot.put(Err(error.into())),
                None => return Outcome::Item,
            },
        };
        let event = feed.engine.take(T::__Rules::default(), verdict);
        let visible = floor_boundary(*source, feed.engine.end.saturating_add(feed.lookahead));
        let mut scanner = Scanner::<T> {
            source: &source[0..visible],
            extras: extras.take().expect(PANICKED),
            engine: Engine::new(T::__Rules::NO_DEAD_ENDS),
            locator: feed.locator.copy(),
            asked: Default::default(),
        };
        scanner.engine.swap_position::<T::__Rules>(&mut feed.engine);
        let outcome = scanner.outcome(event, slot);
        scanner.engine.swap_position::<T::__Rules>(&mut feed.engine);
        (feed.locator, **extras) = (scanner.locator, Some(scanner.extras));
        outcome
    }

    #[inline(always)]
    fn receive(item: Item<Self>) -> Item<Self> {
        T::__receive(item)
    }
}
