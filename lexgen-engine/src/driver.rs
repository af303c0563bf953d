//! `next()`, written once for every driver.
//!
//! It has two halves. The first, inlined wherever a parser takes a token, settles a token of one
//! byte. It is kept so small that LLVM goes on to inline the adapters around it, such as
//! `Peekable::peek`. The second is one call, and holds the states and the actions.

use core::mem::ManuallyDrop;

use crate::engine::Engine;
use crate::matching::{Found, HasTables, Modes, Words};
use crate::quick::{self, Rules};
use crate::tables::EntryId;
use crate::tables::code::{Code, NONE, SKIP, UNMATCHED};
use crate::text::Text;

/// What a driver yields.
pub type Item<D> = Option<Result<<D as Driver>::Token, <D as Driver>::Error>>;

/// What a match comes to, if it is no plain token of the quick path.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    /// What is in the [`ItemSlot`].
    Item,
    /// Nothing: the scan goes on.
    Dropped,
}

/// The place for such an item. Left empty, it stands for the end.
///
/// Were items returned, LLVM would cut each token along the fields of an error, and the load of a
/// field would wait for the stores of its pieces. The benchmark's tokens with fields show it.
#[derive(Debug)]
pub struct ItemSlot<T, E>(ManuallyDrop<Option<Result<T, E>>>);

impl<T, E> ItemSlot<T, E> {
    /// Fills it. It must be empty, or what it held is leaked.
    #[inline(always)]
    pub fn put(&mut self, item: Result<T, E>) -> Outcome {
        self.0 = ManuallyDrop::new(Some(item));
        Outcome::Item
    }

    /// Drops what it holds.
    pub fn clear(&mut self) {
        *self.0 = None;
    }
}

type SlotOf<D> = ItemSlot<<D as Driver>::Token, <D as Driver>::Error>;

/// Something that gives an engine its text, and makes items of its matches.
pub trait Driver {
    /// The lexer.
    type Rules: Rules;
    /// The engine's mode stack.
    type Modes: Modes;
    /// The engine's room for dead ends.
    type Words: Words;
    /// The user's enum.
    type Token;
    /// The user's error.
    type Error;

    /// Whether any token is not plain.
    const HAS_ACTIONS: bool;

    /// Whether the first half of [`next`] asks for [`Driver::stray`]. That is for a lexer whose items
    /// may be mostly errors.
    const INLINES_STRAYS: bool = false;

    /// The engine, and the text that its quick path may read.
    fn parts(&mut self) -> (&mut Engine<Self::Modes, Self::Words>, Text<'_>);

    /// The token for a rule that has no field, callback, `push` or `pop`.
    fn plain(code: Code) -> Option<Self::Token>;

    /// The error for a stray unit, if that takes no call.
    #[inline(always)]
    fn stray(&self, _unit: Found) -> Item<Self> {
        None
    }

    /// The entry of the initial mode after `token`.
    #[inline(always)]
    fn after(_token: &Self::Token) -> EntryId {
        EntryId::INITIAL
    }

    /// Whether no further input could change a match of the quick path.
    #[inline(always)]
    fn is_final(&self, _found: Found) -> bool {
        true
    }

    /// Takes anything else that the quick path has found, or goes on where that gave up.
    fn finish(&mut self, found: Found, slot: &mut SlotOf<Self>) -> Outcome;

    /// Takes over an item from the half that is not inlined.
    #[inline(always)]
    fn receive(item: Item<Self>) -> Item<Self> {
        item
    }
}

/// The next item.
// Left to itself, LLVM would inline this only into a crate's one caller.
#[inline(always)]
pub fn next<D: Driver>(driver: &mut D) -> Item<D> {
    let (item, start, end) = loop {
        let (engine, text) = driver.parts();
        let mut found = engine.glance::<D::Rules>(text);
        let token = match D::plain(found.code) {
            Some(token) => token,
            None => {
                if D::INLINES_STRAYS && found.code == UNMATCHED {
                    let unit = quick::stray::<D::Rules>(text, found.start);
                    if let item @ Some(_) = driver.stray(unit) {
                        break (item, unit.start, unit.end);
                    }
                }
                // Were this the place of our own result, that would be in memory for all tokens.
                let mut other = ItemSlot(ManuallyDrop::new(None));
                // As a pointer, it is left to LLVM. rustc would inline it by a rougher measure.
                let go_on = const { go_on::<D> as fn(&mut D, _, _, &mut _) -> _ };
                (found.code, found.end) = go_on(driver, found.code, found.start, &mut other);
                found.start = driver.parts().0.start;
                match D::plain(found.code) {
                    Some(token) => token,
                    None if D::HAS_ACTIONS && found.code == SKIP => continue,
                    None => {
                        break (
                            D::receive(ManuallyDrop::into_inner(other.0)),
                            found.start,
                            found.end,
                        );
                    }
                }
            }
        };
        let (engine, _) = driver.parts();
        engine.switch_mode(D::Rules::default(), found.code);
        if D::Rules::HAS_AFTER {
            engine.after = D::after(&token);
        }
        break (Some(Ok(token)), found.start, found.end);
    };
    // Stored after the paths have met, the span need not be loaded again by whoever asks for it.
    let (engine, _) = driver.parts();
    (engine.start, engine.end) = (start, end);
    item
}

/// Goes on from a glance. It sets the token's start, and returns its code and its end, in registers.
/// The code is `SKIP` for a match that is dropped, and `NONE` for any item that is put in `other`.
#[inline]
fn go_on<D: Driver>(
    driver: &mut D,
    code: Code,
    start: usize,
    other: &mut SlotOf<D>,
) -> (Code, usize) {
    let (engine, text) = driver.parts();
    let found = engine.find_quickly::<D::Rules>(text, Found { code, start, end: start + 1 });
    if D::plain(found.code).is_some() && driver.is_final(found) {
        driver.parts().0.start = found.start;
        return (found.code, found.end);
    }
    match D::HAS_ACTIONS || D::Rules::IS_FOR_FREE_TEXT {
        true => finish(driver, found, other),
        false => finish_rarely(driver, found.code, found.start, found.end, other),
    }
}

/// As a tail call, this leaves `go_on` with no registers to save.
#[cold]
#[inline(never)]
fn finish_rarely<D: Driver>(
    driver: &mut D,
    code: Code,
    start: usize,
    end: usize,
    other: &mut SlotOf<D>,
) -> (Code, usize) {
    finish(driver, Found { code, start, end }, other)
}

#[inline(always)]
fn finish<D: Driver>(driver: &mut D, found: Found, other: &mut SlotOf<D>) -> (Code, usize) {
    let code = match driver.finish(found, other) {
        Outcome::Item => NONE,
        Outcome::Dropped => SKIP,
    };
    match &*other.0 {
        Some(Ok(token)) if D::Rules::HAS_AFTER => driver.parts().0.after = D::after(token),
        Some(Err(_)) if D::Rules::HAS_AFTER => driver.parts().0.after = EntryId::INITIAL,
        _ => {}
    }
    (code, driver.parts().0.end)
}
