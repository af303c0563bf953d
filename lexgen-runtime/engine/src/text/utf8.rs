//! Facts about UTF-8.

use crate::simd::unlikely;

/// The byte-order mark.
pub const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// The length of the longest character.
pub const MAX_CHAR_LEN: usize = 4;

/// Whether `byte` continues a character, rather than starting one.
#[inline]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the non-ASCII character that starts with `lead`.
#[inline(always)]
pub fn char_len(lead: u8) -> usize {
    2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
}

/// The character that `bytes` start with, if they start with valid UTF-8.
pub fn first_char(bytes: &[u8]) -> Option<char> {
    let len = if bytes.first()?.is_ascii() { 1 } else { char_len(bytes[0]) };
    core::str::from_utf8(bytes.get(..len)?).ok()?.chars().next()
}

/// As [`first_char`], for bytes that are known to be valid, which is much quicker.
#[inline(always)]
pub fn first_char_of_text(bytes: &[u8]) -> Option<char> {
    let lead = *bytes.first()?;
    if lead.is_ascii() {
        return Some(lead.into());
    }
    unlikely();
    let (lead, add) = (u32::from(lead), |bits: u32, byte: u8| bits << 6 | u32::from(byte & 0x3F));
    char::from_u32(match *bytes {
        [..0xE0, b, ..] => add(lead & 0x1F, b),
        [..0xF0, b, c, ..] => add(add(lead & 0x0F, b), c),
        [_, b, c, d, ..] => add(add(add(lead & 0x07, b), c), d),
        _ => return None,
    })
}
