//! What generated code calls.
//!
//! **This module is internal.** Anything in it may change in any release. Misusing it can give
//! wrong tokens or a panic, but never undefined behaviour.

pub use core::option::Option::{None, Some};
pub use core::result::Result::{Err, Ok};

pub use lexgen_engine::matching::{LONG_ROLLBACK, ModeStack, NoModes, Thread};
pub use lexgen_engine::quick::*;
pub use lexgen_engine::simd::{Block, Lanes, unlikely};
pub use lexgen_engine::tables::code::{EOF, NONE, SKIP, UNMATCHED};
pub use lexgen_engine::tables::*;
pub use lexgen_engine::text::utf8::char_len;
pub use lexgen_engine::text::{Boundaries, ByteSet, Text};

pub use crate::action::field::FieldProbe;
pub use crate::action::outcome::{
    Cause, Decision, ErrorProbe, fail, field_decision, reject, unit_decision,
};
pub use crate::drivers::lexer::Borrowing;
use crate::{Error, Lexer, Scanner};

/// The traits behind [`FieldProbe`] and [`ErrorProbe`].
///
/// Each is implemented for its probe behind a different number of references. Method lookup
/// strips one at a time, and so finds the most preferred trait that applies to the user's type.
pub mod strategies {
    pub use crate::action::field::{ByBorrowing as _, ByParsing as _, ByParsingWithCause as _};
    pub use crate::action::outcome::{ByInto as _, ByKind as _, ByMessage as _};
}

/// Calls a closure. The bound tells rustc the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

#[inline(always)]
pub fn call_shared<'s, T: Lexer<'s>, R>(
    scanner: &Scanner<'s, T>,
    callback: impl FnOnce(&Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// `Lexer::__receive` for a lexer with the default error.
#[inline(always)]
pub fn receive<T>(item: Option<Result<T, Error>>) -> Option<Result<T, Error>> {
    match item {
        Some(Err(error)) => Some(Err(error.in_parts())),
        _ => item,
    }
}

/// For a code that the engine never reports.
#[cold]
pub fn no_such_rule() -> ! {
    unreachable!("the engine reported a rule that its lexer does not have")
}
