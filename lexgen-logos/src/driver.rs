//! Drives lexgen's engine.

use lexgen_engine::Engine;
use lexgen_engine::driver::{self, Driver, ItemSlot, Outcome};
use lexgen_engine::matching::{Found, NoModes};
use lexgen_engine::quick::Rules;
use lexgen_engine::tables::code::{Code, EOF, NONE, UNFINISHED, UNMATCHED};
use lexgen_engine::text::Text;

use crate::dead_ends::DeadEndWords;
use crate::item::{self, Error, Item};
use crate::{Lexer, Logos, Source, version};

/// What the derive generates besides `Logos`.
pub trait Derived<'s>: Logos<'s> {
    /// The lexer, for the engine.
    type Rules: Rules;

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
    type Modes = NoModes;
    type Words = DeadEndWords;
    type Token = T;
    type Error = Error<'s, T>;
    const HAS_ACTIONS: bool = T::HAS_ACTIONS;
    const INLINES_STRAYS: bool =
        !T::HAS_ERROR_CALLBACK && (T::Rules::IS_FOR_FREE_TEXT || T::Rules::IS_SPARSE);

    #[inline(always)]
    fn parts(&mut self) -> (&mut Engine<NoModes, DeadEndWords>, Text<'_>) {
        (&mut self.engine, self.reach.text(self.source))
    }

    #[inline(always)]
    fn plain(code: Code) -> Option<T> {
        T::plain(code)
    }

    #[inline(always)]
    fn stray(&self, unit: Found) -> driver::Item<Self> {
        // Only a `Source` of one's own knows where its characters end.
        let is_whole = T::Rules::TABLES.classes.is_text || self.source.is_boundary(unit.end);
        is_whole.then(item::unmatched::<T>)
    }

    #[inline(always)]
    fn is_final(&self, found: Found) -> bool {
        self.reach.settles(found.end + T::Rules::REACH)
    }

    #[inline(always)]
    fn finish(&mut self, mut found: Found, slot: &mut ItemSlot<T, Error<'s, T>>) -> Outcome {
        if matches!(found.code, UNMATCHED | UNFINISHED) {
            found = version::error(self, found);
        }
        if found.code == NONE || !self.is_final(found) {
            self.engine.move_to(if self.reach.is_partial() {
                self.engine.end
            } else {
                found.start
            });
            let Some(searched) = find(self) else { return Outcome::Item };
            found = searched;
        }
        (self.engine.start, self.engine.end) = (found.start, found.end);
        let item = match T::plain(found.code) {
            Some(token) => Some(Ok(token)),
            None => T::act(self, found.code),
        };
        item.map_or(Outcome::Dropped, |item| slot.put(item))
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
