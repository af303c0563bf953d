//! Helpers for parsers, built on the scanner.

#[cfg(feature = "alloc")]
pub mod cursor;
mod excerpt;
mod glue;
#[cfg(feature = "alloc")]
pub mod indented;
#[cfg(feature = "alloc")]
pub mod lexeme;
pub mod report;
#[cfg(feature = "alloc")]
pub mod supply;
#[cfg(feature = "alloc")]
pub mod syntax_error;
#[cfg(feature = "alloc")]
mod token_source;
