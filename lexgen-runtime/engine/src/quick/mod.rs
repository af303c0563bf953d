//! The quick path: shortcuts and direct code, which find most matches without the tables.
//!
//! It keeps one promise: either it reports the match or the error that a search would find, having
//! read no more than [`Rules::REACH`] bytes beyond that, or it gives up. So it need not know of dead
//! ends, or of text that has yet to arrive.

mod blanks;
mod direct;
mod keywords;
mod path;
mod rules;
mod short;

pub use self::direct::{
    FirstBytes, boundary, close, follows, give_back, walk_tables, wide_class, wide_run,
};
pub use self::keywords::{Keywords, LongKeyword, Slot};
pub use self::path::{after_blanks, unfinished, wide_stray};
pub(crate) use self::path::{glance, routine, stray_end};
pub use self::rules::{Carry, NoRules, Routine, Rules};
pub use self::short::{Number, quoted, word};
