//! What a lexer reads.

use core::fmt::Debug;
use core::ops::{Index, Range};

use lexgen_engine::simd::substring;

#[cfg(feature = "alloc")]
use super::buffer::{Buffer, TextBuffer};

/// A stretch of the source, as byte offsets from the source's start. You can index the source with
/// it:
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let source = "one two";
/// let (_, span) = Token::lexer(source).spanned().last().unwrap();
/// assert_eq!(&source[span], "two");
/// ```
pub type Span = Range<usize>;

/// The input of a lexer: `str`, or `[u8]` with `#[lexer(bytes)]`.
///
/// No other type can implement this trait. Code that is generic over lexers can slice a source by a
/// [`Span`], and see it as bytes:
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// fn bytes_in_tokens<'s, T: Lexer<'s, Extras = ()>>(source: &'s T::Source) -> usize {
///     T::lexer(source).spanned().map(|(_, span)| source[span].as_ref().len()).sum()
/// }
///
/// assert_eq!(bytes_in_tokens::<Token>("one two"), 6);
/// ```
pub trait Source: AsRef<[u8]> + Index<Span, Output = Self> + Debug + 'static {
    #[doc(hidden)]
    const __SEAL: Seal;

    /// What a stream keeps this kind of source in.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    type __Buffer: Buffer<Self>;

    /// Whether a token may start or end at `offset`.
    #[doc(hidden)]
    fn __is_boundary(&self, offset: usize) -> bool;

    /// The part at `span`, if that starts and ends on boundaries.
    #[doc(hidden)]
    fn __part(&self, span: Span) -> Option<&Self>;

    /// The source as text, if it is valid UTF-8.
    #[doc(hidden)]
    fn __to_text(&self) -> Result<&str, core::str::Utf8Error>;
}

/// No other crate can name it, and so none can implement a trait that asks for one.
#[derive(Debug)]
pub struct Seal;

impl Source for str {
    const __SEAL: Seal = Seal;
    #[cfg(feature = "alloc")]
    type __Buffer = TextBuffer;

    #[inline]
    fn __is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline(always)]
    fn __part(&self, span: Span) -> Option<&Self> {
        substring(self, span)
    }

    #[inline]
    fn __to_text(&self) -> Result<&str, core::str::Utf8Error> {
        Ok(self)
    }
}

impl Source for [u8] {
    const __SEAL: Seal = Seal;
    #[cfg(feature = "alloc")]
    type __Buffer = alloc::vec::Vec<u8>;

    #[inline]
    fn __is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline(always)]
    fn __part(&self, span: Span) -> Option<&Self> {
        self.get(span)
    }

    #[inline]
    fn __to_text(&self) -> Result<&str, core::str::Utf8Error> {
        core::str::from_utf8(self)
    }
}

/// The last boundary of `source` that is not after `offset`.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn floor_boundary<S: Source + ?Sized>(source: &S, offset: usize) -> usize {
    let mut offset = offset.min(source.as_ref().len());
    while !source.__is_boundary(offset) {
        offset -= 1;
    }
    offset
}
