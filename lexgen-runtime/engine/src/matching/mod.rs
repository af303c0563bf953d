//! The rules of matching, each stated once, on the tables.

mod back_reference;
mod closing;
mod context;
mod dead_ends;
mod flagged;
mod groups;
mod lexer;
mod modes;
#[cfg(feature = "alloc")]
mod pile;
mod saved_modes;
mod search;
mod simulation;
mod stall;
mod trailing;
mod two_way;
mod walk;

pub use self::closing::Closing;
pub use self::context::Probe;
pub use self::dead_ends::{DeadEnds, KeptShelf, Room, Shelf, remembers_any};
#[cfg(feature = "alloc")]
pub use self::dead_ends::{OpenSearches, Revived};
pub use self::flagged::Flagged;
pub use self::groups::{Seams, Spans};
#[cfg(feature = "alloc")]
pub use self::lexer::Interpreted;
pub use self::lexer::{Found, HasTables, Observer, Outlook, Unobserved};
pub use self::modes::{ModeStack, Modes, NoModes};
#[cfg(feature = "alloc")]
pub use self::pile::Pile;
pub use self::saved_modes::{Frame, SavedModes};
pub use self::search::{Miss, Search, Verdict};
pub use self::simulation::NO_OFFSET;
pub use self::stall::Stall;
pub use self::trailing::{SplitMemory, Thread, token_end};
pub use self::walk::next_stop;
