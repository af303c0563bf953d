//! From the bytes of a file to its text.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;

use lexgen_engine::text::utf8::BOM;

/// The text of a file in UTF-8, with or without a byte-order mark, or in UTF-16 with one.
///
/// The mark is left out, so spans count from after it. UTF-8 is not copied.
///
/// # Errors
///
/// For any other encoding, with the offset and the likely cause.
///
/// ```
/// assert_eq!(lexgen::decode(b"\xFF\xFEh\0i\0")?, "hi");
///
/// let error = lexgen::decode(b"caf\xE9 noir").unwrap_err();
/// assert_eq!(error.offset(), 3);
/// assert!(error.to_string().contains("legacy code page"));
/// # Ok::<(), lexgen::DecodeError>(())
/// ```
#[inline]
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(DecodeError { offset: 0, cause: Cause::Utf32 })
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        _ => utf8(bytes).map(Cow::Borrowed),
    }
}

/// Why [`decode`] found no text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    offset: usize,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    LegacyCodePage,
    UnmarkedUtf16,
    BrokenUtf16,
    Utf32,
    Binary,
    CutShort,
}

#[inline]
fn utf8(bytes: &[u8]) -> Result<&str, DecodeError> {
    // ASCII in UTF-16 is valid UTF-8, so without a mark this has to be asked first.
    if let Some(offset) = first_zero_of_utf16(bytes).filter(|_| !bytes.starts_with(BOM)) {
        return Err(DecodeError { offset, cause: Cause::UnmarkedUtf16 });
    }
    let text = core::str::from_utf8(bytes).map_err(|error| DecodeError {
        offset: error.valid_up_to(),
        cause: match error.error_len() {
            _ if bytes.contains(&0) && !bytes.starts_with(BOM) => Cause::Binary,
            None if !bytes[..error.valid_up_to()].is_ascii() => Cause::CutShort,
            _ => Cause::LegacyCodePage,
        },
    })?;
    Ok(if bytes.starts_with(BOM) { &text[BOM.len()..] } else { text })
}

/// The first zero byte, if the start of `bytes` has many, nearly all at even or at odd offsets.
#[inline]
fn first_zero_of_utf16(bytes: &[u8]) -> Option<usize> {
    let sample = &bytes[..bytes.len().min(1024)];
    let zeros =
        [0, 1].map(|parity| sample.iter().skip(parity).step_by(2).filter(|&&it| it == 0).count());
    let (most, fewest) = (zeros[0].max(zeros[1]), zeros[0].min(zeros[1]));
    let is_regular =
        bytes.len() % 2 == 0 && most * 3 >= sample.len() || most >= 8 && most * 16 >= sample.len();
    sample.iter().position(|&byte| byte == 0).filter(|_| is_regular && fewest * 8 <= most)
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
    /// The offset in the file of the first byte that does not fit.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for DecodeError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (problem, advice) = match self.cause {
            Cause::LegacyCodePage => (
                "invalid UTF-8",
                "the file is probably in a legacy code page such as Windows-1252; save it as UTF-8",
            ),
            Cause::UnmarkedUtf16 => (
                "a zero byte",
                "the file is probably UTF-16 without a byte-order mark; save it as UTF-8",
            ),
            Cause::BrokenUtf16 => ("invalid UTF-16", "half of a surrogate pair is missing"),
            Cause::Utf32 => ("a UTF-32 byte-order mark", "save the file as UTF-8"),
            Cause::Binary => (
                "invalid UTF-8",
                "the file is probably not text, or UTF-16 without a byte-order mark",
            ),
            Cause::CutShort => ("an unfinished character", "the file is probably cut short"),
        };
        write!(f, "{problem} at offset {}: {advice}", self.offset)
    }
}

impl core::error::Error for DecodeError {}
