//! Drives lexgen's engine.

use lexgen_engine::Engine;
use lexgen_engine::driver::{self, Driver, ItemSlot, Outcome};
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{Found, NoModes};
use lexgen_engine::tables::code::{Code, EOF, NONE, UNFINISHED, UNMATCHED};
use lexgen_engine::text::Text;

use crate::dead_ends::DeadEndRoom;
use crate::item::{self, Error, Item};
use crate::{Lexer, Logos, Source, version};

/// What the derive generates besides `Logos`.
pub trait Derived<'s>: Logos<'s> {
    /// The lexer, for the engine.
    type Rules: Rules<Modes = NoModes>;

    /// For each first byte from `0xC2` on, the classes of the characters that start with it.
    const LEAD_CLASSES: &'static [&'static [u32]] = &[];

    /// Whether any rule has a field or a callback.
    const HAS_ACTIONS: bool;

    /// Whether a callback makes the errors.
    const HAS_ERROR_CALLBACK: bool;

    /// The token for a rule that has neither a field nor a callback.
    fn plain(_code: Code) -> Option<Self> {
        None
    }

    /// The item for a match of any other rule, or of `UNMATCHED`. `None` drops the match.
    fn act(lexer: &mut Lexer<'s, Self>, code: Code) -> Option<Result<Self, Error<'s, Self>>>;
}

#[doc(hidden)]
impl<'s, T: Derived<'s>> Driver for Lexer<'s, T> {
    type Rules = T::Rules;
    type Room = DeadEndRoom;
    type Token = T;
    type Error = Error<'s, T>;
    const HAS_ACTIONS: bool = T::HAS_ACTIONS;

    #[inline(always)]
    fn plain(code: Code) -> Option<T> {
        T::plain(code)
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut Engine<NoModes, DeadEndRoom>, Text<'_>) {
        (&mut self.engine, self.reach.text(self.source))
    }

    #[inline(always)]
    fn stray(&self, _: usize, end: usize) -> driver::Item<Self> {
        // Only a `Source` of one's own knows where its characters end.
        let is_whole = T::Rules::TABLES.classes.is_text || self.source.is_boundary(end);
        (is_whole && !T::HAS_ERROR_CALLBACK).then(item::unmatched::<T>)
    }

    #[inline(always)]
    fn stable_len(&self) -> Option<usize> {
        self.reach.stable_len()
    }

    #[inline(always)]
    fn act(&mut self, code: Code, slot: &mut ItemSlot<T, Error<'s, T>>) -> Outcome {
        T::act(self, code).map_or(Outcome::Dropped, |item| slot.put(item))
    }

    #[inline(always)]
    fn resolve(&mut self, mut found: Found, _: &mut ItemSlot<T, Error<'s, T>>) -> Option<Code> {
        if matches!(found.code, UNMATCHED | UNFINISHED) {
            found = version::error(self, found);
        }
        if found.code == NONE {
            self.engine.move_to(if self.reach.is_partial() {
                self.engine.end
            } else {
                found.start
            });
            found = find(self)?;
        }
        (self.engine.start, self.engine.end) = (found.start, found.end);
        Some(found.code)
    }
}

/// Reads the token after the lexer's span.
#[inline(always)]
pub fn next<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Item<'s, T>> {
    item::item(driver::next(lexer))
}

/// Reads a token from the start of the lexer's span, which is what `Logos::lex` means.
#[inline]
pub fn lex_again<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Item<'s, T>> {
    lexer.engine.end = lexer.engine.start;
    T::__next(lexer)
}

/// The next match or error, by the tables. Without one, the span is left empty.
#[cold]
fn find<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Found> {
    if lexer.engine.end == lexer.source.len() {
        return None;
    }
    version::search(lexer).filter(|found| found.code != EOF)
}
