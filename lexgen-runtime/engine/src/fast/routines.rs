//! The routines that are the same for every lexer.

use super::direct::close_any;
use super::rules::{Carry, Rules, first_byte};
use crate::matching::{HasTables, Search, Unobserved};
use crate::tables::LONG_ROLLBACK;
use crate::tables::code::{Code, NONE};
use crate::text::{Input, Text};

/// Passes blanks, and gives the match after them. Going on at once gains 6% on twitter.json.
#[inline(always)]
pub fn blanks<R: Rules>(text: Text<'_>, start: usize, carry: &mut Carry) -> (Code, usize) {
    let at = R::end_of_blanks(text, start + 1, carry);
    carry.start = at;
    // That byte is no blank, so this never calls itself.
    let first = first_byte::<R>(text, at, carry.mode);
    match first.choose(R::ROUTINES) {
        Some(routine) => routine(text, at, carry),
        None => (first.code(), at + 1),
    }
}

/// The one routine of the table back end: the engine's own search, with nothing to pause or note.
#[inline(always)]
pub fn walk_tables<R: Rules>(text: Text<'_>, start: usize, carry: &mut Carry) -> (Code, usize) {
    let (rules, input) = (R::default(), Input::whole(text));
    let Ok(mut search) = Search::new(rules, input, start, carry.start_id(rules, text, start))
    else {
        return (NONE, start);
    };
    if R::HAS_DEAD_ENDS && carry.has_dead_ends
        || search.run(rules, input, LONG_ROLLBACK, &mut Unobserved).is_err()
    {
        return (NONE, start);
    }
    let found = search.found(rules, text, &mut Unobserved);
    let is_far = search.rolls_back_far() || search.best.1 - found.end > LONG_ROLLBACK;
    match R::TABLES.closers.after(found.code) {
        _ if is_far => (NONE, start),
        Some(closer) => close_any::<R>(text, closer, start, found.end),
        None => (carry.winner(rules, found.code), found.end),
    }
}
