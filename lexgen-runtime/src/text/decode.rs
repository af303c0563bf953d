//! From the bytes of a file to its text.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;

/// Turns the bytes of a file into text. The file may be UTF-8 with or without a byte-order mark, or
/// UTF-16 with a mark.
///
/// The result has no mark, so the spans of its tokens count from after the mark. A file in UTF-8 is
/// borrowed, and not copied.
///
/// ```
/// assert_eq!(lexgen::decode(b"\xFF\xFEh\0i\0")?, "hi");
///
/// let error = lexgen::decode(b"caf\xE9 noir").unwrap_err();
/// assert_eq!(error.offset(), 3);
/// assert!(error.to_string().contains("legacy code page"));
/// # Ok::<(), lexgen::DecodeError>(())
/// ```
///
/// # Errors
///
/// If the file has any other encoding. The error gives the offset and the likely cause.
#[inline]
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(DecodeError { offset: 0, cause: Cause::Utf32 })
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        [0xEF, 0xBB, 0xBF, ..] => utf8(bytes, 3),
        // ASCII in UTF-16 would pass for UTF-8.
        [0, 1..0x80, ..] => Err(DecodeError { offset: 0, cause: Cause::UnmarkedUtf16 }),
        [1..0x80, 0, ..] => Err(DecodeError { offset: 1, cause: Cause::UnmarkedUtf16 }),
        _ => utf8(bytes, 0),
    }
}

/// Why [`decode`] could not read some bytes as text. `Display` gives the offset and the likely
/// cause.
///
/// ```
/// let error = lexgen::decode(b"i\0f\0").unwrap_err();
/// assert_eq!(error.offset(), 1);
/// assert!(error.to_string().contains("UTF-16 without a byte-order mark"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    offset: usize,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    NotUtf8,
    UnmarkedUtf16,
    BrokenUtf16,
    Utf32,
    CutShort,
}

/// The text of `bytes`, less a mark of `mark_len` bytes.
#[inline]
fn utf8(bytes: &[u8], mark_len: usize) -> Result<Cow<'_, str>, DecodeError> {
    let text = core::str::from_utf8(bytes).map_err(|error| DecodeError {
        offset: error.valid_up_to(),
        cause: match error.error_len() {
            None if !bytes[..error.valid_up_to()].is_ascii() => Cause::CutShort,
            _ => Cause::NotUtf8,
        },
    })?;
    Ok(Cow::Borrowed(&text[mark_len..]))
}

/// `bytes` follow the mark.
#[inline]
fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (mut text, mut offset) = (String::with_capacity(bytes.len() / 2), 2);
    for c in char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]))) {
        let c = c.map_err(|_| DecodeError { offset, cause: Cause::BrokenUtf16 })?;
        offset += 2 * c.len_utf16();
        text.push(c);
    }
    if bytes.len() % 2 == 0 {
        Ok(text)
    } else {
        Err(DecodeError { offset, cause: Cause::CutShort })
    }
}

impl DecodeError {
    /// Returns the offset in the file of the first byte that does not fit the encoding.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for DecodeError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (problem, advice) = match self.cause {
            Cause::NotUtf8 => (
                "invalid UTF-8",
                "the file is probably in a legacy code page such as Windows-1252, or is not text; save it as UTF-8",
            ),
            Cause::UnmarkedUtf16 => (
                "a zero byte",
                "the file is probably UTF-16 without a byte-order mark; save it as UTF-8",
            ),
            Cause::BrokenUtf16 => ("invalid UTF-16", "half of a surrogate pair is missing"),
            Cause::Utf32 => ("a UTF-32 byte-order mark", "save the file as UTF-8"),
            Cause::CutShort => ("an unfinished character", "the file is probably cut short"),
        };
        write!(f, "{problem} at offset {}: {advice}", self.offset)
    }
}

impl core::error::Error for DecodeError {}
