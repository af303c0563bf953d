//! `next()`, written once for every driver.
//!
//! It is inlined wherever a parser takes a token, and holds two calls: one of a routine, and one of
//! [`finish`] for whatever is no plain token. It is kept so small that LLVM goes on to inline the
//! adapters around it, such as `Peekable::peek`. The benchmark's `peekable` shows when that stops.

use crate::engine::Engine;
use crate::matching::{Found, HasTables, Words};
use crate::quick::{self, Rules};
use crate::simd::{Handover, unlikely};
use crate::tables::code::{Code, NONE, RULE_LIMIT, SKIP, UNMATCHED};
use crate::tables::{EntryId, Lead};
use crate::text::{ByteSet, Text};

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
/// Were items returned, LLVM would choose the pieces in which they move.
#[derive(Debug)]
pub struct ItemSlot<T, E>(Handover<Result<T, E>>);

impl<T, E> ItemSlot<T, E> {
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

/// What a driver yields.
pub type Item<K> = Option<Result<<K as Tokens>::Token, <K as Tokens>::Error>>;

/// The place for one of its items.
pub type SlotOf<K> = ItemSlot<<K as Tokens>::Token, <K as Tokens>::Error>;

/// What drivers need to know of the user's enum.
pub trait Tokens {
    /// Its lexer.
    type Rules: Rules;
    /// The enum.
    type Token;
    /// The user's error.
    type Error;

    /// Whether any token is not plain.
    const HAS_ACTIONS: bool;

    /// The token for a rule that has no field, callback, `push` or `pop`.
    fn plain(code: Code) -> Option<Self::Token>;

    /// The entry of the initial mode after `token`.
    #[inline(always)]
    fn after(_token: &Self::Token) -> EntryId {
        EntryId::INITIAL
    }
}

/// Something that gives an engine its text, and makes items of its matches.
pub trait Driver<K: Tokens>: Sized {
    /// The engine's room for dead ends.
    type Words: Words;

    /// Whether [`stray`](Self::stray) is so small that any lexer can have it inlined.
    const HAS_SMALL_STRAY: bool = false;

    /// The engine, and the text that its quick path may read.
    fn parts(&mut self) -> (&mut Engine<<K::Rules as Rules>::Modes, Self::Words>, Text<'_>);

    /// No further input could change the bytes before this offset, if any could.
    #[inline(always)]
    fn settled(&self) -> Option<usize> {
        None
    }

    /// Whether [`next`] is to give nothing, now that skips have brought it to `at`.
    #[inline(always)]
    fn pauses_at(&mut self, _at: usize) -> bool {
        false
    }

    /// The item for a stray unit, if that can be made without a call.
    #[inline(always)]
    fn stray(&self, _start: usize, _end: usize) -> Item<K> {
        None
    }

    /// Makes an item of the current token, a match of `code` that is not plain.
    fn act(&mut self, code: Code, slot: &mut SlotOf<K>) -> Outcome;

    /// Takes what the quick path has found, or goes on where that gave up. Gives the code of the new
    /// current token, unless it has left an error or the end in `slot`.
    fn settle(&mut self, found: Found, slot: &mut SlotOf<K>) -> Option<Code>;

    /// Calls [`finish`]. A driver that is made anew for each token passes a copy of itself, so that it
    /// need not be in memory for the others.
    #[inline(always)]
    fn finish(&mut self, found: Found, slot: &mut SlotOf<K>) -> (Outcome, usize) {
        finish(self, slot, found.end, found.start, found.code)
    }
}

/// The next item.
// Left to itself, LLVM would inline this only into a crate's one caller.
#[inline(always)]
pub fn next<K: Tokens, D: Driver<K>>(driver: &mut D) -> Item<K> {
    let mut at = driver.parts().0.end;
    let (item, start, end) = loop {
        let (engine, text) = driver.parts();
        let lead = engine.glance::<K::Rules>(text, at);
        // There is mostly no space or one, and a predicted branch is quicker than any count.
        if lead == Lead::SPACE {
            // LLVM takes a loop to turn many times. It would give this one the registers that the
            // parser needs, which the benchmark's `peekable` shows. The same goes for the hint below.
            unlikely();
            at += 1;
            continue;
        }
        if K::Rules::IS_FOR_FREE_TEXT {
            if let Some(end) = quick::stray_end(text, at, lead) {
                if let item @ Some(_) = stray(driver, at, end) {
                    // Kept apart from the tokens, an error that is never read is never made.
                    let (engine, _) = driver.parts();
                    (engine.start, engine.end) = (at, end);
                    return item;
                }
            }
        }
        let found @ Found { code, start, end } = find_quickly(driver, at, lead);
        if let Some(token) = K::plain(code) {
            let (engine, _) = driver.parts();
            engine.switch_mode(K::Rules::default(), code);
            if K::Rules::HAS_AFTER {
                engine.set_after(K::after(&token));
            }
            break (Some(Ok(token)), start, end);
        }
        unlikely();
        if !K::Rules::IS_FOR_FREE_TEXT && !K::HAS_ACTIONS && D::HAS_SMALL_STRAY && code == UNMATCHED
        {
            if let item @ Some(_) = stray(driver, start, end) {
                break (item, start, end);
            }
        }
        at = end;
        if K::HAS_ACTIONS || code != SKIP {
            // Were this the place of our own result, that would be in memory for all tokens.
            let mut slot = ItemSlot(Handover::EMPTY);
            let outcome;
            (outcome, at) = driver.finish(found, &mut slot);
            if !K::HAS_ACTIONS || matches!(outcome, Outcome::Item) {
                let start = driver.parts().0.start;
                break (slot.0.take(), start, at);
            }
        }
        if driver.pauses_at(at) {
            break (None, at, at);
        }
    };
    // Stored after the paths have met, the span need not be loaded again by whoever asks for it.
    let (engine, _) = driver.parts();
    (engine.start, engine.end) = (start, end);
    item
}

/// Where `after` would have to learn of the error, it is left to [`settle`].
#[inline(always)]
fn stray<K: Tokens>(driver: &impl Driver<K>, start: usize, end: usize) -> Item<K> {
    if K::Rules::HAS_AFTER { None } else { driver.stray(start, end) }
}

/// The match that `lead` leads to, unless further input could change it.
#[inline(always)]
fn find_quickly<K: Tokens>(driver: &mut impl Driver<K>, at: usize, lead: Lead) -> Found {
    if let Some(code) = lead.single() {
        return Found { code, start: at, end: at + 1 };
    }
    let (engine, text) = driver.parts();
    let found = engine.call_routine::<K::Rules>(text, at, lead);
    if driver.settled().is_some_and(|settled| found.end + K::Rules::REACH >= settled) {
        unlikely();
        return Found { code: NONE, ..found };
    }
    found
}

/// Takes what is no plain token, and gives the end of an item, or else where the scan goes on.
///
/// It saves no registers, since its calls are tail calls, and `end` comes in the register that a
/// routine has left it in.
#[inline(never)]
pub fn finish<K: Tokens>(
    driver: &mut impl Driver<K>,
    slot: &mut SlotOf<K>,
    end: usize,
    start: usize,
    code: Code,
) -> (Outcome, usize) {
    if K::HAS_ACTIONS && code < RULE_LIMIT && !K::Rules::TABLES.changes_mode(code) {
        let (engine, _) = driver.parts();
        (engine.start, engine.end) = (start, end);
        return act(driver, slot, code);
    }
    if K::HAS_ACTIONS && code == SKIP {
        return (Outcome::Dropped, end);
    }
    if code == UNMATCHED {
        return report_stray(driver, slot, end, start);
    }
    settle(driver, slot, end, start, code)
}

/// Inside [`finish`], this would have that save registers for each token with a field.
#[inline(never)]
fn report_stray<K: Tokens>(
    driver: &mut impl Driver<K>,
    slot: &mut SlotOf<K>,
    end: usize,
    start: usize,
) -> (Outcome, usize) {
    let Some(item) = stray(driver, start, end) else {
        return settle(driver, slot, end, start, UNMATCHED);
    };
    driver.parts().0.start = start;
    (slot.put(item), end)
}

#[inline(never)]
fn act<K: Tokens>(
    driver: &mut impl Driver<K>,
    slot: &mut SlotOf<K>,
    code: Code,
) -> (Outcome, usize) {
    match driver.act(code, slot) {
        Outcome::Item => (Outcome::Item, note_item(driver, slot)),
        Outcome::Dropped if K::HAS_ACTIONS => (Outcome::Dropped, past_indentation(driver)),
        Outcome::Dropped => (Outcome::Dropped, driver.parts().0.end),
    }
}

/// The end of any silent spaces after the current token.
///
/// What a callback drops is mostly a line break that it has counted, and [`next`] would pass the
/// indentation byte by byte. The benchmark's `line_counting` shows it.
#[inline(always)]
fn past_indentation<K: Tokens>(driver: &mut impl Driver<K>) -> usize {
    const SPACE: &ByteSet = &ByteSet::EMPTY.with(b' ', b' ');
    let (engine, text) = driver.parts();
    let at = engine.end;
    match text.byte(at) == Some(b' ') && engine.glance::<K::Rules>(text, at) == Lead::SPACE {
        true => text.vector_run(at + 1, SPACE, |block| !block.is(b' ')),
        false => at,
    }
}

#[inline(never)]
fn settle<K: Tokens>(
    driver: &mut impl Driver<K>,
    slot: &mut SlotOf<K>,
    end: usize,
    start: usize,
    code: Code,
) -> (Outcome, usize) {
    if let Some(code) = driver.settle(Found { code, start, end }, slot) {
        let Some(token) = K::plain(code) else { return act(driver, slot, code) };
        slot.put(Ok(token));
    }
    (Outcome::Item, note_item(driver, slot))
}

/// Tells `after` of any item in `slot`, and gives the end of the current token.
#[inline(always)]
fn note_item<K: Tokens>(driver: &mut impl Driver<K>, slot: &SlotOf<K>) -> usize {
    let (engine, _) = driver.parts();
    if let (true, Some(item)) = (K::Rules::HAS_AFTER, slot.0.get()) {
        engine.set_after(item.as_ref().map_or(EntryId::INITIAL, K::after));
    }
    engine.end
}
