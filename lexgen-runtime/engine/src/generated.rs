//! The names that the code of an automaton uses, whichever derive has written it.

pub use core::option::Option::{None, Some};
pub use core::result::Result::{Err, Ok};

pub use crate::driver::Outcome;
pub use crate::fast::*;
pub use crate::matching::{Flagged, ModeStack, NO_OFFSET, NoModes, Thread};
pub use crate::simd::{Block, Lanes, unlikely};
pub use crate::tables::code::{EOF, NONE, SKIP, UNFINISHED, UNMATCHED};
pub use crate::tables::*;
pub use crate::text::utf8::char_len;
pub use crate::text::{Boundaries, ByteSet, Text};

/// Every name that the code of an automaton uses and does not define as an item.
///
/// The generated code stands in a block, since only there can `crate = …` name what a function has imported.
/// The names here hide the user's names, such as a constant `at` that would turn a variable into a pattern.
pub mod scope {
    pub use core::option::Option::Some;
    pub use core::primitive::{bool, str, u8, u32, u64, usize};

    pub use crate::generated as rt;

    macro_rules! variables {
        ($($name:ident)*) => { $(#[doc(hidden)] pub fn $name() {})* };
    }
    variables!(at block byte carry class code end found here holds index lead registers rule saved start state text width window);
}
