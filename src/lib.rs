//! Derive a fast, linear-time lexer from an enum.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[token("=")]
//!     Equals,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+")]
//!     Number(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x = 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("x"), Token::Equals, Token::Number(42)]);
//! # Ok::<(), lexgen::Error>(())
//! ```
//!
//! The derive [`Lexer`](derive@Lexer) lists the attributes, and a [`Scanner`] yields the tokens.
//!
//! # Cargo features
//!
//! * `std`, on by default, adds `alloc` and reading from an `io::Read`. Without it the crate is
//!   `no_std`.
//! * `alloc` adds the messages of failed conversions, a mode stack deeper than 32, and the helpers
//!   that need a buffer: cursors, indentation, line indices, decoding and streams.
//! * `forbid-unsafe` leaves out the one module with `unsafe` code, and with it the vector
//!   instructions. The tokens stay the same.

#![no_std]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;
// Lets the derive's output name this crate in its own tests.
#[cfg(test)]
extern crate self as lexgen;

mod callback;
#[cfg(feature = "alloc")]
mod cursor;
#[cfg(feature = "alloc")]
mod decode;
mod error;
mod glue;
#[cfg(feature = "alloc")]
mod indent;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
mod location;
mod mode;
mod report;
mod scanner;
mod source;
mod spanned;
#[cfg(feature = "alloc")]
mod stream;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[doc = include_str!("../docs/attributes.md")]
pub use lexgen_macros::Lexer;

pub use crate::callback::{Filter, FilterResult, Skip};
pub use crate::error::{Error, ErrorKind};
pub use crate::lexer::Lexer;
pub use crate::location::Location;
pub use crate::mode::{Mode, OnlyMode};
pub use crate::report::Report;
pub use crate::scanner::{Checkpoint, Scanner};
pub use crate::source::{Source, Span};
pub use crate::spanned::Spanned;
#[cfg(feature = "std")]
pub use crate::stream::Reader;
#[cfg(feature = "alloc")]
pub use crate::{
    cursor::{Cursor, Lexeme, SyntaxError},
    decode::{DecodeError, decode},
    indent::{Indented, Layout, Role},
    line_index::LineIndex,
    stream::Stream,
};

/// Runs the examples of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/context.md")]
    mod context {}
    #[doc = include_str!("../docs/input.md")]
    mod input {}
    #[doc = include_str!("../docs/matching.md")]
    mod matching {}
    #[doc = include_str!("../docs/parsers.md")]
    mod parsers {}
}
