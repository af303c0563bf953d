//! A stand-in for logos that runs on lexgen. Depend on it under the name `logos`:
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

// As it stands, this is logos 0.16. The older packages in `patch/` compile these same files with
// `cfg(before = "…")` set for each later version.

#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[doc(hidden)]
mod callback;
mod dead_ends;
mod driver;
#[doc(hidden)]
pub mod internal;
#[cfg_attr(not(before = "0.13"), path = "version/result_items.rs")]
#[cfg_attr(before = "0.13", path = "version/token_items.rs")]
mod item;
mod lexer;
pub mod source;
#[cfg_attr(not(before = "0.16"), path = "version/current.rs")]
#[cfg_attr(before = "0.16", path = "version/older.rs")]
mod version;

use core::any::TypeId;

#[cfg(not(before = "0.13"))]
pub use lexgen_engine::filter::FilterResult;
pub use lexgen_engine::filter::{Filter, Skip};
#[doc(hidden)]
pub use lexgen_engine::generated as __private;

#[cfg(before = "0.13")]
pub use crate::item::FilterResult;
use crate::item::Item;
pub use crate::lexer::{Lexer, SpannedIter};
pub use crate::source::Source;
#[cfg(feature = "export_derive")]
pub use crate::version::Derive as Logos;

/// A stretch of the source, in bytes from its start.
///
/// ```
/// # extern crate lexgen_logos as logos;
/// use logos::{Logos, Span};
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// # fn main() {
/// let spans: Vec<Span> = Token::lexer("one two").spanned().map(|(_, span)| span).collect();
/// assert_eq!(spans, [0..3, 4..7]);
/// # }
/// ```
pub type Span = core::ops::Range<usize>;

/// An enum of tokens, which are read from a source that lives for `'source`. Implement this trait
/// with `#[derive(Logos)]`.
///
/// ```
/// # extern crate lexgen_logos as logos;
/// use logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// # fn main() {
/// assert!(Token::lexer("one ?").eq([Ok(Token::Word), Err(())]));
/// # }
/// ```
pub trait Logos<'source>: Sized {
    /// The state that callbacks share.
    type Extras;

    /// What is scanned. The derive chooses `str` or `[u8]`.
    type Source: Source + ?Sized + 'source;

    /// The error type. Its default stands for text that matches no rule.
    #[cfg(not(before = "0.13"))]
    type Error: Default + Clone + PartialEq + core::fmt::Debug + 'source;

    /// The variant marked `#[error]`, which stands for text that matches no rule.
    #[cfg(before = "0.13")]
    const ERROR: Self;

    /// Reads one token from the start of the lexer's span.
    #[cfg(not(before = "0.16"))]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Item<'source, Self>>;

    /// Moves the lexer over one token, from the start of its span.
    #[cfg(before = "0.16")]
    fn lex(lexer: &mut Lexer<'source, Self>) {
        driver::lex_again(lexer);
    }

    /// Reads the token after the lexer's span. The derive does so without moving its start first.
    #[cfg(not(before = "0.16"))]
    #[doc(hidden)]
    #[inline]
    fn __next(lexer: &mut Lexer<'source, Self>) -> Option<Item<'source, Self>> {
        lexer.engine.start = lexer.engine.end;
        Self::lex(lexer)
    }

    #[cfg(before = "0.16")]
    #[doc(hidden)]
    fn __next(lexer: &mut Lexer<'source, Self>) -> Option<Item<'source, Self>>;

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

/// A callback that drops every match.
///
/// ```
/// # extern crate lexgen_logos as logos;
/// use logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " +")]
/// enum Token {
///     #[token(",", logos::skip)]
///     Comma,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// # fn main() {
/// assert!(Token::lexer("one,").eq([Ok(Token::Word)]));
/// # }
/// ```
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// Runs the example of the manual, which is elsewhere in a package than in the repository.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
mod manual {}
