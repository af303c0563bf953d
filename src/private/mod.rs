//! What generated code calls.
//!
//! **This module is internal.** Anything in it may change in any release. Misusing it can give
//! wrong tokens or a panic, but never undefined behaviour.

mod classes;
mod context;
mod dead_ends;
mod field;
mod indents;
mod keywords;
mod modes;
mod munch;
mod outcome;
#[cfg(feature = "__front-ends")]
mod prefix;
mod quick;
mod rules;
mod shortcuts;
mod sides;
mod steps;
mod tables;
#[cfg_attr(
    all(
        not(feature = "forbid-unsafe"),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        ),
    ),
    path = "simd.rs"
)]
#[cfg_attr(
    not(all(
        not(feature = "forbid-unsafe"),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        ),
    )),
    path = "portable.rs"
)]
mod target;
mod text;
mod vector;

pub use core::option::Option::{None, Some};
pub use core::result::Result::{Err, Ok};

pub use self::classes::{Classes, char_width, wide_class, wide_run};
pub use self::dead_ends::{AnyDeadEnds, Memory, memory_words};
pub use self::field::FieldProbe;
pub use self::indents::Indents;
pub use self::keywords::{Keywords, LongKeyword, Slot};
pub use self::modes::{ModeStack, Modes, NoModes};
pub use self::munch::{Verdict, scan_carefully};
pub use self::outcome::{
    Cause, ErrorProbe, Step, call, call_shared, fail, field_step, reject, unit_step,
};
pub use self::quick::scan_quickly;
pub use self::rules::{
    Borrowing, EOF, Found, MAX_QUICK_ROLLBACK, NoRules, QUICK_MARGIN, Rules, SKIP, STUCK,
    UNMATCHED, no_such_rule,
};
pub use self::shortcuts::Shortcuts;
pub use self::sides::Sides;
pub use self::tables::{Candidate, Cells, Dfa, Input, Tables};
pub use self::text::{ByteSet, Text};
pub(crate) use self::vector::count;
pub use self::vector::{Block, Lanes};
#[cfg(feature = "alloc")]
pub(crate) use self::{dead_ends::DeadEnds, munch::Munch};
pub use crate::Mode;

/// The traits behind [`FieldProbe`] and [`ErrorProbe`].
///
/// Each is implemented for its probe behind a different number of references. Method lookup
/// strips one at a time, and so finds the most preferred trait that applies to the user's type.
pub mod strategies {
    pub use super::field::{ByBorrowing as _, ByParsing as _, ByParsingWithCause as _};
    pub use super::outcome::{ByInto as _, ByKind as _, ByMessage as _};
}

/// Moves the branch that calls it out of the straight line.
#[cold]
#[inline]
pub fn unlikely() {}
