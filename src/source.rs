//! What a lexer reads.

use core::fmt::Debug;
use core::ops::{Index, Range};

/// A stretch of the source, in bytes from its start.
pub type Span = Range<usize>;

pub(crate) const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// The input of a lexer: `str`, or `[u8]` with `#[lexer(bytes)]`.
///
/// This trait is sealed.
pub trait Source: AsRef<[u8]> + Index<Span, Output = Self> + Debug + Sealed + 'static {}

impl Source for str {}
impl Source for [u8] {}

/// What the run time needs of a [`Source`].
pub trait Sealed {
    /// Whether a token may start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The source as text, if it is valid UTF-8.
    fn to_text(&self) -> Result<&str, core::str::Utf8Error>;
}

impl Sealed for str {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline]
    fn to_text(&self) -> Result<&str, core::str::Utf8Error> {
        Ok(self)
    }
}

impl Sealed for [u8] {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline]
    fn to_text(&self) -> Result<&str, core::str::Utf8Error> {
        core::str::from_utf8(self)
    }
}

/// Whether `byte` continues a character of UTF-8, rather than starting one.
#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
