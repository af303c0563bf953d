//! The fast path: the first-byte table and the routines, which find most matches without a search.
//!
//! The fast path keeps one promise: either it reports the match or the error that a search would find, having
//! read no more than [`Rules::REACH`] bytes beyond that, or it gives up. So it need not know of dead
//! ends, or of text that has yet to arrive.

mod direct;
mod keywords;
mod routines;
mod rules;
mod starts;
mod window;

pub use self::direct::{
    ContextBytes, boundary, close, follows, give_back, unfinished, wide_class, wide_run,
};
pub use self::keywords::{Keywords, LongKeyword, Slot};
pub use self::routines::{blanks, walk_tables};
pub use self::rules::{Carry, NoRules, Routine, Rules, first_byte};
pub use self::starts::next_start;
pub use self::window::{ONE_BLOCK, TWO_BLOCKS, Window};
