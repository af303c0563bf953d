//! Scanning in ways that `next()` has no room for: one match at a time, in another mode, or up to a cut.

use core::mem;
use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_engine::driver::{self, Driver, Outcome};
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{Modes, Unobserved};
use lexgen_engine::tables::ModeId;
use lexgen_engine::tables::code::SKIP;
use lexgen_engine::text::Input;
use lexgen_engine::{Engine, Event, Pause};

use crate::{Lexer, Scanner};

type Item<'s, T> = Option<Result<T, <T as Lexer<'s>>::Error>>;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Takes one match, and breaks with its item unless it is dropped. It is found by the rules of
    /// `mode`, but what it does to the mode stack, it does to the real one.
    pub(crate) fn step(&mut self, mode: Option<ModeId>) -> ControlFlow<Item<'s, T>> {
        self.forget_diagnostics();
        let (rules, (engine, text)) = (T::__Rules::default(), self.parts());
        let real = engine.modes.current();
        engine.modes.set(mode.unwrap_or(real));
        let verdict =
            engine.find(rules, Input::whole(text), &mut Pause::default(), &mut Unobserved);
        engine.modes.set(real);
        let item = match verdict.map_or(Event::End, |it| engine.take(rules, it)) {
            Event::End => None,
            Event::Failure(failure) => Some(Err(self.error(failure).into())),
            Event::Match(SKIP) => return Continue(()),
            Event::Match(code) => {
                let mut item = T::__plain(code).map(Ok);
                if item.is_none() && matches!(self.act_into(code, &mut item), Outcome::Dropped) {
                    return Continue(());
                }
                item
            }
        };
        driver::note_after(self, item.as_ref());
        Break(item)
    }

    /// The next item by the rules of `mode`, as if the source ended at `end`.
    pub(crate) fn next_before(&mut self, end: usize, mode: Option<ModeId>) -> Item<'s, T> {
        // The dead ends of one text do not hold in the other.
        let (rules, mut part) = (T::__Rules::default(), Engine::new(T::__Rules::NO_DEAD_ENDS));
        part.offset = self.engine.offset;
        part.resume(self.engine.end, &self.engine.situation(rules));
        let (source, whole) = (self.source, mem::replace(&mut self.engine, part));
        self.source = &source[0..end];
        let item = loop {
            if let Break(item) = self.step(mode) {
                break item;
            }
        };
        self.source = source;
        let part = mem::replace(&mut self.engine, whole);
        self.engine.resume(part.end, &part.situation(rules));
        self.engine.start = part.start;
        item
    }
}
