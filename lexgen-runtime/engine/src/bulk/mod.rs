//! The bulk scanner, which fills token buffers without a branch on the kind of each token.
//!
//! From where a match starts, bitmaps cut the next 64 bytes into *pieces*, such as names, digits and
//! operators. One lookup gives the token of each, or says that it is *doubtful*. The fast path then
//! takes one match, and the next block starts after that. So the scanner keeps no text and no state
//! between two tokens, and makes the fast path's promise: it reports what a search would find.

mod pace;
mod pieces;

use core::ops::Range;

use self::pace::Pace;
pub use self::pieces::Pieces;
use crate::driver::{self, Driver};
use crate::fast::Rules;
use crate::matching::{HasTables, Modes};
use crate::simd::wide::{Native, Wide};
use crate::simd::{reads, unlikely};
use crate::tables::code::SKIP;

/// Takes turns with [`driver::next`].
#[derive(Clone, Copy, Debug)]
pub struct BulkScanner {
    wide: Native,
    pace: Pace,
}

/// How a turn of the bulk scanner has ended.
#[derive(Clone, Copy, Debug)]
pub struct Turn {
    /// How many places it has filled.
    pub filled: usize,
    /// How many items `next` is to give before another turn. Only that sets the current token, so
    /// this is at least one.
    pub left_to_next: usize,
}

impl BulkScanner {
    /// One for the lexer `R`, if that has the tables and this processor has the instructions.
    #[inline]
    pub fn new<R: Rules>() -> Option<Self> {
        R::BULK?;
        Some(Self { wide: Native::detect()?, pace: Pace::START })
    }

    /// Puts the next plain tokens that end before `stop` into `places`, of which there must be any.
    #[inline(always)]
    pub fn take_turn<D: Driver, P>(
        &mut self,
        driver: &mut D,
        stop: usize,
        places: &mut [P],
        put: impl Fn(&mut P, D::Token, Range<usize>),
    ) -> Turn {
        let (wide, pace, last) = (self.wide, &mut self.pace, places.len() - 1);
        if let paused @ 1.. = pace.spend_pause(places.len()) {
            return Turn { filled: 0, left_to_next: paused };
        }
        let filled = wide.enable(
            #[inline(always)]
            || take_tokens(wide, pace, driver, stop, &mut places[..last], put),
        );
        pace.settle();
        Turn { filled, left_to_next: 1 }
    }
}

/// Takes pieces, and after each doubtful one a match of the fast path, if that is plain or silent.
///
/// Leaving the token after a comment to the pieces gains 10% on sqlite3.c.
#[inline(always)]
fn take_tokens<D: Driver, P>(
    wide: impl Wide,
    pace: &mut Pace,
    driver: &mut D,
    stop: usize,
    places: &mut [P],
    put: impl Fn(&mut P, D::Token, Range<usize>),
) -> usize {
    let mut filled = 0;
    loop {
        let taken = take_pieces(wide, driver, stop, &mut places[filled..], &put);
        reads::count_pieces(taken);
        filled += taken;
        let (true, Some(place)) = (pace.note_stop(taken), places.get_mut(filled)) else {
            return filled;
        };
        let found = driver::find(driver);
        match D::plain(found.code) {
            _ if found.end >= stop => return filled,
            Some(token) => {
                driver::take_plain(driver, &token, found);
                put(place, token, found.start..found.end);
                filled += 1;
            }
            None if found.code == SKIP => driver.parts().0.end = found.end,
            None => return filled,
        }
    }
}

/// Takes pieces up to the first that is doubtful, and says how many.
#[inline(always)]
fn take_pieces<D: Driver, P>(
    wide: impl Wide,
    driver: &mut D,
    stop: usize,
    places: &mut [P],
    put: impl Fn(&mut P, D::Token, Range<usize>),
) -> usize {
    let (engine, text) = driver.parts();
    let Some(bulk) = D::Rules::BULK.filter(|it| it.mode == engine.modes.current()) else {
        return 0;
    };
    let (text, flags) = (&text.0[..text.0.len().min(stop)], engine.modes.flags());
    let (mut at, mut after, mut filled) = (engine.end, engine.after(), 0);
    'blocks: while let Some(mut pieces) = Pieces::new(wide, bulk, text, at) {
        let (count, last_start) = (pieces.count(), pieces.last_start());
        let end = places.len().min(filled + count);
        for place in &mut places[filled..end] {
            let (span, mut code) = pieces.peek();
            if D::Rules::HAS_DIALECTS {
                code = D::Rules::TABLES.dialects.winner(code, flags);
            }
            let Some(token) = D::plain(code) else {
                unlikely();
                (at, filled) = (at + span.start, filled + count - pieces.count());
                break 'blocks;
            };
            if D::Rules::HAS_AFTER {
                after = D::after(&token, after);
            }
            put(place, token, at + span.start..at + span.end);
            pieces.pass();
        }
        if count == 0 || end < filled + count {
            (at, filled) = (at + pieces.start(), end);
            break;
        }
        (at, filled) = (at + last_start, end);
    }
    engine.move_to(at);
    engine.set_after(after);
    filled
}
