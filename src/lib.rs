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
//! * `std`, on by default, implies `alloc`. Without it the crate is `no_std`.
//! * `alloc` adds the messages of failed conversions, and a mode stack deeper than 32.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;
// Lets the derive's output name this crate in its own tests.
#[cfg(test)]
extern crate self as lexgen;

mod callback;
mod error;
mod lexer;
mod location;
mod mode;
mod scanner;
mod source;
mod spanned;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

pub use lexgen_macros::Lexer;

pub use crate::callback::{Filter, FilterResult, Skip};
pub use crate::error::{Error, ErrorKind};
pub use crate::lexer::Lexer;
pub use crate::location::Location;
pub use crate::mode::{Mode, OnlyMode};
pub use crate::scanner::{Checkpoint, Scanner};
pub use crate::source::{Source, Span};
pub use crate::spanned::Spanned;
