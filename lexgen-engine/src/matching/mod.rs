//! The rules of matching, each stated once, on the tables.

mod closing;
mod context;
mod dead_ends;
mod groups;
mod lexer;
mod modes;
#[cfg(feature = "alloc")]
mod pile;
mod saved_modes;
mod search;
mod stall;
mod trailing;
mod two_way;

pub use self::closing::{Closing, next_stop};
pub use self::context::Probe;
pub use self::dead_ends::{DeadEnds, Shelf, Words};
pub use self::groups::{NO_OFFSET, Seams, Spans};
#[cfg(feature = "alloc")]
pub use self::lexer::Interpreted;
pub use self::lexer::{Found, HasTables, Observer, Unobserved};
pub use self::modes::{ModeStack, Modes, NoModes};
pub use self::saved_modes::{Frame, SavedModes};
pub use self::search::{LONG_ROLLBACK, Miss, Search, Verdict};
pub use self::stall::Stall;
pub use self::trailing::{Thread, token_end};
