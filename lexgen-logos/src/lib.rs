//! A stand-in for logos 0.16 that runs on lexgen. Depend on it under the name `logos`:
//!
//! ```toml
//! logos = { package = "lexgen-logos", path = "path/to/lexgen/lexgen-logos" }
//! ```
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u8),
//! }
//!
//! # fn main() {
//! assert_eq!(Vec::from_iter(Token::lexer("1 256")), [Ok(Token::Number(1)), Err(())]);
//! # }
//! ```

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

mod driver;
#[doc(hidden)]
pub mod internal;
mod lexer;
pub mod source;

use core::any::TypeId;
use core::fmt::Debug;

#[doc(hidden)]
pub use lexgen::__private;
pub use lexgen::{Filter, FilterResult, Skip, Span};
#[cfg(feature = "export_derive")]
pub use lexgen_logos_macros::Logos;

pub use crate::lexer::{Lexer, SpannedIter};
pub use crate::source::Source;

/// An enum of tokens, cut from a source that lives for `'source`.
pub trait Logos<'source>: Sized {
    /// The state that callbacks share.
    type Extras;

    /// What is scanned. The derive chooses `str` or `[u8]`.
    type Source: Source + ?Sized + 'source;

    /// The error type. Its default stands for text that matches no rule.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Reads one token from the start of the lexer's span.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// Reads the token after the lexer's span. The derive does so without moving its start first.
    #[doc(hidden)]
    #[inline]
    fn __next(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.engine.start = lexer.engine.end;
        Self::lex(lexer)
    }

    /// Tells the rules of one enum from those of another.
    #[doc(hidden)]
    fn __rules() -> TypeId {
        TypeId::of::<()>()
    }

    /// A lexer at the start of `source`, with default extras.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// A callback that drops its match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// Runs the example of the manual, which is elsewhere in a package than in the repository.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
mod manual {}
