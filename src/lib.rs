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
//! * `alloc` adds the messages of failed conversions, a mode stack deeper than 32, `unescape`,
//!   `Shared`, a callback's diagnostics in a tolerant lexer, and the helpers that need a buffer:
//!   cursors, indentation, line indices, decoding, streams and token buffers.
//! * `rayon` adds `TokenBuffer::parallel`, and that crate.
//! * `forbid-unsafe` leaves out all `unsafe` code, and with it the vector
//!   instructions. The tokens stay the same.

#![no_std]
#![forbid(unsafe_code)]

#[doc = include_str!("../docs/attributes.md")]
pub use lexgen_macros::Lexer;
#[doc(inline)]
pub use lexgen_runtime::*;

/// Runs the examples of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/context.md")]
    mod context {}
    #[doc = include_str!("../docs/editors.md")]
    mod editors {}
    #[doc = include_str!("../docs/input.md")]
    mod input {}
    #[doc = include_str!("../docs/matching.md")]
    mod matching {}
    #[doc = include_str!("../docs/parsers.md")]
    mod parsers {}
    #[doc = include_str!("../docs/recipes.md")]
    mod recipes {}
    #[doc = include_str!("../docs/tokens.md")]
    mod tokens {}
}
