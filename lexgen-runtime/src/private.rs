//! What generated code calls.
//!
//! **This module is internal.** Anything in it may change in any release. Misusing it can give
//! wrong tokens or a panic, but never undefined behaviour.

pub use lexgen_engine::generated::*;
use lexgen_engine::matching::Spans;

pub use crate::action::equality::Pair;
pub use crate::action::error::{Cause, ErrorProbe, fail, refuse, reject};
pub use crate::action::field::{FieldProbe, FromStr_unless_the_enum_has_a_lexer_bound_option};
pub use crate::action::outcome::{Decision, OutcomeProbe, SeveralFields, no_value, whole_token};
pub use crate::action::radix::{self, FromRadix, read_radix};
#[cfg(feature = "alloc")]
pub use crate::action::unescape::{FromUnescaped, read_unescaped};
pub use crate::drivers::lexer::{Forecast, HasKind, LexerTypes, Streamable};
pub use crate::drivers::sink::Sink;
pub use crate::error::ledger::{Blank, Diagnosing, FirstOnly};
pub use crate::error::list::Tolerant;
pub use crate::version::*;
use crate::{Lexer, Scanner, Span};

/// In the table of `Lexer::__after`, the entry of trivia.
pub const AS_BEFORE: u32 = u32::MAX;

/// The traits behind [`FieldProbe`], [`OutcomeProbe`], [`ErrorProbe`] and [`Pair`].
///
/// Each way to treat a type is implemented for its probe behind a different number of references.
/// Method lookup strips one at a time, and so finds the most preferred way that applies. What
/// rustc has yet to infer of the type, it takes from the first way that could apply.
pub mod strategies {
    pub use crate::action::equality::Compare as _;
    pub use crate::action::error::{Convert as _, ConvertLast as _};
    pub use crate::action::field::{Origin as _, Read as _, ReadLast as _};
    pub use crate::action::outcome::Decide as _;
}

/// Gives `$code`, or else the error `$refusal` if there is no allocator.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($code:expr, $refusal:expr) => {
        $code
    };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($code:expr, $refusal:expr) => {
        $refusal
    };
}

pub use __with_alloc as with_alloc;

/// Makes `token` the item.
#[inline(always)]
pub fn emit<T, E>(sink: &mut impl Sink<T, E>, token: T) -> Outcome {
    sink.put(Ok(token))
}

/// The span for an error. Unlike a callback's question, this ties no token to its place.
#[inline(always)]
pub fn span<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Span {
    scanner.engine.span()
}

/// All of the current token, counted from its start.
#[inline(always)]
pub fn whole<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Span {
    0..scanner.engine.end - scanner.engine.start
}

/// The source, for its type.
#[inline(always)]
pub fn source<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> &'s T::Source {
    scanner.source
}

/// The groups of the current token. Its rule has this `index` among those with captures.
#[inline(always)]
pub fn groups<'a, 's, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
    index: usize,
    is_unclosed: bool,
    registers: &'a mut [usize],
) -> Spans<'a> {
    let (tables, seams, len) = (T::__Rules::TABLES, scanner.engine.seams, whole(scanner).end);
    // Vector runs read beyond the token, but must not go far.
    let rest = &scanner.source.as_ref()[scanner.engine.start..];
    let around = Text(&rest[..rest.len().min(len + LONG_ROLLBACK)]);
    let quickly = |end, registers: &mut [usize]| T::__Rules::mark(index, around, end, registers);
    let (rule, token) = (&tables.captures.list[index], Text(&rest[..len]));
    Spans::of_token(tables, rule, token, (seams, is_unclosed), registers, quickly)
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
