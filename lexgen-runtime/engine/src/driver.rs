//! `next()`, written once for every driver.
//!
//! [`next`] is inlined wherever a parser takes a token, and holds two calls: one of a routine, and one of
//! [`finish`] for whatever is no plain token. It must stay so small that `Peekable::peek` is inlined
//! around it. benches/guard checks that, and counts the instructions.

use core::ops::ControlFlow;

use crate::engine::Engine;
use crate::fast::Rules;
use crate::handover::Handover;
use crate::matching::{Found, HasTables, Room};
use crate::simd::unlikely;
use crate::tables::code::{Code, NONE, RULE_LIMIT, SKIP, UNMATCHED};
use crate::tables::{FirstByte, StartId};
use crate::text::Text;
use crate::text::utf8::char_len;

/// What a driver yields.
pub type Item<D> = Option<Result<<D as Driver>::Token, <D as Driver>::Error>>;

/// The place for one of its items.
pub type SlotOf<D> = ItemSlot<<D as Driver>::Token, <D as Driver>::Error>;

/// The place for an item that is made out of line. Left empty, it stands for the end.
#[derive(Debug)]
pub struct ItemSlot<T, E>(Handover<Result<T, E>>);

impl<T, E> ItemSlot<T, E> {
    /// One that holds nothing.
    pub const EMPTY: Self = Self(Handover::EMPTY);

    /// Empties it.
    #[inline(always)]
    pub fn take(&mut self) -> Option<Result<T, E>> {
        self.0.take()
    }

    /// Fills it. It must be empty, or what it held is leaked.
    #[inline(always)]
    pub fn put(&mut self, item: Result<T, E>) -> Outcome {
        self.0.put(item);
        Outcome::Item
    }

    /// Drops what it holds.
    pub fn clear(&mut self) {
        self.0.take();
    }
}

/// What a match comes to, if it is no plain token.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    /// What is in the [`ItemSlot`].
    Item,
    /// Nothing: the scan goes on.
    Dropped,
}

/// Something that gives an engine its text, and makes items of its matches.
pub trait Driver: Sized {
    /// The lexer.
    type Rules: Rules;
    /// The engine's room for dead ends.
    type Room: Room;
    /// The user's enum.
    type Token;
    /// The user's error.
    type Error;

    /// Whether any token is not plain.
    const HAS_ACTIONS: bool;

    /// The token of `code`, if that is *plain*: its rule has no field, callback, `push` or `pop`.
    fn plain(code: Code) -> Option<Self::Token>;

    /// The start of the initial mode after `token`. Trivia leaves it as it was `before`.
    #[inline(always)]
    fn after(_token: &Self::Token, _before: StartId) -> StartId {
        StartId::INITIAL
    }

    /// The engine, and the text that its fast path may read.
    fn parts(&mut self) -> (&mut Engine<<Self::Rules as Rules>::Modes, Self::Room>, Text<'_>);

    /// The length of that text, if more may follow it.
    #[inline(always)]
    fn stable_len(&self) -> Option<usize> {
        None
    }

    /// Whether [`next`] is to give nothing, now that skips have brought it to `at`.
    #[inline(always)]
    fn pauses_at(&self, _at: usize) -> bool {
        false
    }

    /// The error for the stray unit at `start..end`, if that can be made without a call.
    #[inline(always)]
    fn stray(&self, _start: usize, _end: usize) -> Item<Self> {
        None
    }

    /// Makes an item of the current token, a match of `code` that is not plain.
    fn act(&mut self, code: Code, slot: &mut SlotOf<Self>) -> Outcome;

    /// Takes what the fast path has found, or searches where that gave up. Gives the code of the new
    /// current token, unless it has left an error or the end in `slot`.
    fn resolve(&mut self, found: Found, slot: &mut SlotOf<Self>) -> Option<Code>;

    /// Calls [`finish`]. A driver that is made anew for each token passes a copy of itself, so that it
    /// need not be in memory for the others.
    #[inline(always)]
    fn finish(&mut self, found: Found, slot: &mut SlotOf<Self>) -> (Outcome, usize) {
        finish(self, slot, found.end, found.start, found.code)
    }
}

/// The next item.
#[inline(always)]
pub fn next<D: Driver>(driver: &mut D) -> Item<D> {
    let mut at = driver.parts().0.end;
    let (item, start, end) = loop {
        let (engine, text) = driver.parts();
        let first = engine.first_byte::<D::Rules>(text, at);
        // There is mostly no space or one. Against a call for each, a branch gains 8% on sqlite3.c.
        if first.is_space() {
            // Taken for a hot loop, this would get the parser's registers. `extend` gains 17% on canada.json.
            unlikely();
            at += 1;
            continue;
        }
        // In free text most items are strays. Making their errors here is four times as quick on
        // sqlite3.c, but would leave other lexers too large to inline.
        if D::Rules::IS_SPARSE && first == FirstByte::STRAY {
            if let (item @ Some(_), _) = stray(driver, at) {
                return item;
            }
        }
        let found @ Found { code, start, end } = find_fast(driver, first, at);
        if let Some(token) = D::plain(code) {
            note_plain(driver, &token, code);
            break (Some(Ok(token)), start, end);
        }
        unlikely();
        at = end;
        if D::HAS_ACTIONS || code != SKIP {
            let mut slot = ItemSlot::EMPTY;
            let outcome;
            (outcome, at) = driver.finish(found, &mut slot);
            if !D::HAS_ACTIONS || matches!(outcome, Outcome::Item) {
                let start = driver.parts().0.start;
                break (slot.take(), start, at);
            }
        }
        if driver.pauses_at(at) {
            break (None, at, at);
        }
    };
    let (engine, _) = driver.parts();
    (engine.start, engine.end) = (start, end);
    item
}

/// The first half of a turn of [`next`]: the next match, or the one after a space.
///
/// A caller that is not inlined saves hardly a register if it has only this and [`take_plain`], and
/// leaves any other match to a function with [`take`].
#[inline(always)]
pub fn find<D: Driver>(driver: &mut D) -> Found {
    let (engine, text) = driver.parts();
    let mut at = engine.end;
    let mut first = engine.first_byte::<D::Rules>(text, at);
    if first.is_space() {
        unlikely();
        at += 1;
        first = engine.first_byte::<D::Rules>(text, at);
    }
    find_fast(driver, first, at)
}

/// The second half, if the match is this plain `token`.
#[inline(always)]
pub fn take_plain<D: Driver>(driver: &mut D, token: &D::Token, found: Found) {
    note_plain(driver, token, found.code);
    let (engine, _) = driver.parts();
    (engine.start, engine.end) = (found.start, found.end);
}

/// The second half for any match. It breaks with the item, if there is one.
#[inline(always)]
pub fn take<D: Driver>(driver: &mut D, found: Found) -> ControlFlow<Item<D>> {
    if let Some(token) = D::plain(found.code) {
        take_plain(driver, &token, found);
        return ControlFlow::Break(Some(Ok(token)));
    }
    let mut slot = ItemSlot::EMPTY;
    let (outcome, end) = match found.code {
        SKIP => (Outcome::Dropped, found.end),
        _ => driver.finish(found, &mut slot),
    };
    driver.parts().0.end = end;
    match outcome {
        Outcome::Item => ControlFlow::Break(slot.take()),
        Outcome::Dropped => ControlFlow::Continue(()),
    }
}

/// Does to the modes and to `after` what a plain `token` of this `code` does.
#[inline(always)]
fn note_plain<D: Driver>(driver: &mut D, token: &D::Token, code: Code) {
    // Testing for switches here too saves 4% of the instructions on canada.json, where tokens have
    // fields. Testing for their codes gains 4% on Python's library.
    if D::Rules::HAS_SWITCHES && const { D::Rules::TABLES.switching_codes() }.contains(&code) {
        driver.parts().0.switch_mode(D::Rules::default(), code);
    }
    if D::Rules::HAS_AFTER {
        let (engine, _) = driver.parts();
        engine.set_after(D::after(token, engine.after()));
    }
}

/// The match that starts with the `first` byte at `at`, unless further input could change it.
#[inline(always)]
pub fn find_fast<D: Driver>(driver: &mut D, first: FirstByte, at: usize) -> Found {
    // Against a routine for each, tokens of one byte gain 18% on sqlite3.c.
    let Some(routine) = first.choose(D::Rules::ROUTINES) else {
        return Found { code: first.code(), start: at, end: at + 1 };
    };
    let (engine, text) = driver.parts();
    let found = engine.call_routine::<D::Rules>(routine, text, at);
    if matches!(driver.stable_len(), Some(len) if found.end + D::Rules::REACH >= len) {
        unlikely();
        return Found { code: NONE, ..found };
    }
    found
}

/// Takes what is no plain token, and gives the end of an item, or else where the scan goes on.
///
/// This function's calls are tail calls, so it saves no registers. `end` comes in the register in which a routine
/// has left it, which gains a parser 6% on canada.json.
#[inline(never)]
pub fn finish<D: Driver>(
    driver: &mut D,
    slot: &mut SlotOf<D>,
    end: usize,
    start: usize,
    code: Code,
) -> (Outcome, usize) {
    if D::HAS_ACTIONS && code < RULE_LIMIT && !D::Rules::TABLES.changes_mode(code) {
        let (engine, _) = driver.parts();
        (engine.start, engine.end) = (start, end);
        return act(driver, slot, code);
    }
    if D::HAS_ACTIONS && code == SKIP {
        return (Outcome::Dropped, end);
    }
    if code == UNMATCHED {
        return finish_stray(driver, slot, start);
    }
    resolve(driver, slot, end, start, code)
}

/// Makes the stray unit at `start` the current token. Gives its error if that is quickly made, and its end.
#[inline(always)]
fn stray<D: Driver>(driver: &mut D, start: usize) -> (Item<D>, usize) {
    let (engine, text) = driver.parts();
    let end = match text.byte(start).filter(|_| D::Rules::TABLES.classes.is_text) {
        None | Some(..0x80) => start + 1,
        Some(lead) => {
            unlikely();
            start + char_len(lead)
        }
    };
    (engine.start, engine.end) = (start, end);
    // `after` would have to learn of the error.
    (if D::Rules::HAS_AFTER { None } else { driver.stray(start, end) }, end)
}

/// Against [`resolve`], this gains 90% where most of sqlite3.c is stray.
#[inline(never)]
fn finish_stray<D: Driver>(driver: &mut D, slot: &mut SlotOf<D>, start: usize) -> (Outcome, usize) {
    match stray(driver, start) {
        (Some(item), end) => (slot.put(item), end),
        (None, end) => resolve(driver, slot, end, start, UNMATCHED),
    }
}

/// Runs the action of `code` on the current token.
#[inline(never)]
fn act<D: Driver>(driver: &mut D, slot: &mut SlotOf<D>, code: Code) -> (Outcome, usize) {
    if let Outcome::Item = driver.act(code, slot) {
        return (Outcome::Item, note_item(driver, slot));
    }
    // What a callback drops is mostly a line break, and `next` would pass the indentation byte by
    // byte. Where a callback counts lines, this gains 41% on twitter.json.
    let (engine, text) = driver.parts();
    (Outcome::Dropped, engine.past_indentation::<D::Rules>(text, engine.end))
}

/// Takes an error, the end, a change of mode, or a place at which the fast path gave up.
#[inline(never)]
fn resolve<D: Driver>(
    driver: &mut D,
    slot: &mut SlotOf<D>,
    end: usize,
    start: usize,
    code: Code,
) -> (Outcome, usize) {
    if let Some(code) = driver.resolve(Found { code, start, end }, slot) {
        let Some(token) = D::plain(code) else { return act(driver, slot, code) };
        slot.put(Ok(token));
    }
    (Outcome::Item, note_item(driver, slot))
}

/// Tells `after` of any item in `slot`, and gives the end of the current token.
#[inline(always)]
fn note_item<D: Driver>(driver: &mut D, slot: &SlotOf<D>) -> usize {
    note_after(driver, slot.0.get());
    driver.parts().0.end
}

/// Tells `after` of an `item`, if there is one.
#[inline(always)]
pub fn note_after<D: Driver>(driver: &mut D, item: Option<&Result<D::Token, D::Error>>) {
    if let (true, Some(item)) = (D::Rules::HAS_AFTER, item) {
        let (engine, _) = driver.parts();
        engine.set_after(item.as_ref().map_or(StartId::INITIAL, |it| D::after(it, engine.after())));
    }
}
