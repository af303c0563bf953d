//! From a match to a token: fields, and what callbacks may return.

pub mod callback;
#[doc(hidden)]
pub mod equality;
#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod field;
#[doc(hidden)]
pub mod outcome;
#[doc(hidden)]
pub mod radix;
#[cfg(feature = "alloc")]
pub mod unescape;
