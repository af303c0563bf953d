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
//! Each `#[token]` is a fixed text, each `#[regex]` is a pattern, and `skip` is a pattern for text between tokens.
//! A variant's field gets the token's text, parsed if the field is a number. `Token::lexer` returns a [`Scanner`],
//! which is an iterator over the tokens. A mistake in the rules is a compile error.
//!
//! This page is a short tour. The [`manual`] has the rest, and begins with a [tutorial](manual::tutorial).
//!
//! # Which rule wins
//!
//! The longest match wins. If two rules match the same text, the *narrower* rule wins: the one whose texts are all
//! matched by the other too. So a keyword beats a name, in whichever order you declare them.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = " +")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Name,
//!     #[token("if")]
//!     If,
//! }
//!
//! // `iffy` is longer than `if`, so it is one name.
//! assert!(Token::lexer("if iffy").eq([Ok(Token::If), Ok(Token::Name)]));
//! ```
//!
//! [The page on matching](manual::matching#which-rule-wins) says how other ties are decided.
//! Whatever the rules, scanning takes [time that is linear](manual::matching#time-and-space) in the input.
//!
//! # What an error does
//!
//! Where no rule matches, the scanner yields an [`Error`] with a message and a place. Scanning then goes on after
//! the error, so one pass finds every error in a text.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = " +")]
//! enum Token {
//!     #[regex("[0-9]+")]
//!     Byte(u8),
//! }
//!
//! let items = Vec::from_iter(Token::lexer("1 ? 300 4"));
//! let places = Vec::from_iter(items.iter().filter_map(|item| Some(item.as_ref().err()?.span())));
//! assert_eq!(places, [2..3, 4..7]); // No rule matches `?`, and 300 is no `u8`.
//! assert_eq!(items.last(), Some(&Ok(Token::Byte(4))));
//! ```
//!
//! A compiler often wants to keep a token in spite of its error, such as a string with a bad escape.
//! A [tolerant lexer](manual::tokens#diagnostics) does that.
//!
//! # Where to go next
//!
//! | To do this | Use | And read |
//! |---|---|---|
//! | Look up an attribute | The derive [`Lexer`](derive@Lexer) | [Attributes](manual::attributes) |
//! | Decode strings and numbers, keep comments, switch dialects | `unescape`, `radix`, `#[trivia]`, `flags` | [Values](manual::tokens) |
//! | Scan nested comments, raw strings or templates | `until`, `modes` | [Closers and modes](manual::context) |
//! | Write a parser that peeks, expects and recovers | [`Cursor`] | [Writing a parser](manual::parsers) |
//! | Scan text that arrives in chunks | [`Stream`] | [Files and streams](manual::input) |
//! | Keep a file's tokens up to date as it is edited | [`TokenBuffer`] | [Editors](manual::editors) |
//! | Ship a lexer without a procedural macro | `lexgen generate` | [Generated code](manual::products) |
//! | Replace logos | The package `lexgen-logos` | [Coming from logos](manual::logos) |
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

#[cfg_attr(all(doc, not(doctest)), doc = lexgen_macros::__manual_page!(attributes))]
pub use lexgen_macros::Lexer;
#[doc(inline)]
pub use lexgen_runtime::*;

#[cfg(all(doc, not(doctest)))]
pub mod manual;

/// Runs the examples of the manual.
#[cfg(doctest)]
mod examples {
    #[doc = include_str!("../docs/attributes.md")]
    mod attributes {}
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
