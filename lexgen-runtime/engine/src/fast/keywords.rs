//! Looks a match up in a perfect hash of keywords, with one comparison whatever its length.
//!
//! Against keywords as states, that gains 12% on sqlite3.c.

use crate::tables::code::Code;
use crate::tables::{Key, KeywordHash};
use crate::text::Text;

/// The keywords of one rule, their *host*. Those of up to `WORDS` 8-byte words are hashed.
#[derive(Debug)]
pub struct Keywords<const WORDS: usize> {
    /// The code for a match that is no keyword.
    pub host: Code,
    /// Whether the source is text. Bytes can look like the padding of a key.
    pub is_text: bool,
    /// Whether the hash ignores case.
    pub is_caseless: bool,
    /// Finds a keyword's slot.
    pub hash: KeywordHash<'static>,
    /// The hashed keywords.
    pub slots: &'static [Slot<WORDS>],
    /// The keywords that are too long for a key, sorted by their lower-case form.
    pub long: &'static [LongKeyword],
    /// The length of the longest of those.
    pub longest: usize,
}

/// A hashed keyword.
#[derive(Clone, Copy, Debug)]
pub struct Slot<const WORDS: usize> {
    text: [u64; WORDS],
    /// The case bit of each letter whose case is ignored.
    case_bits: [u64; WORDS],
    len: u32,
    /// The host's code and the keyword's. Indexing takes no branch, which gains 5% in a loop on sqlite3.c.
    codes: [Code; 2],
}

/// A keyword that is too long to hash.
#[derive(Debug)]
pub struct LongKeyword {
    text: &'static [u8],
    is_caseless: bool,
    code: Code,
}

impl<const WORDS: usize> Keywords<WORDS> {
    /// The code of the keyword at `start..end`, or else the host's.
    #[inline(always)]
    pub fn find(&self, text: Text<'_>, start: usize, end: usize) -> Code {
        let len = end - start;
        if len > Key::MAX_LEN {
            return match len <= self.longest {
                true => find_long(text, start, end, self.long, self.host),
                false => self.host,
            };
        }
        let bytes = match text.window(start).and_then(|it| it.first_chunk()) {
            Some(bytes) => u128::from_le_bytes(*bytes),
            None => load_tail(text, start),
        };
        let key = Key::new::<WORDS>(bytes, len);
        let slot = &self.slots[self.hash.slot(key.folded(self.is_caseless))];
        let mut difference = if self.is_text { 0 } else { len as u64 ^ u64::from(slot.len) };
        let mut word = 0;
        // Against a `for`, this saves a debug build 3% of its instructions on sqlite3.c.
        while word < WORDS {
            let case_bits = if self.is_caseless { slot.case_bits[word] } else { 0 };
            difference |= (key.0[word] | case_bits) ^ slot.text[word];
            word += 1;
        }
        slot.codes[(difference == 0) as usize]
    }
}

/// The code of the keyword among `long` that is at `start..end`, or else `host`.
#[cold]
#[inline(never)]
fn find_long(text: Text<'_>, start: usize, end: usize, long: &[LongKeyword], host: Code) -> Code {
    fn lower(text: &[u8]) -> impl Iterator<Item = u8> {
        text.iter().map(u8::to_ascii_lowercase)
    }
    let name = &text.0[start..end];
    match long.binary_search_by(|it| lower(it.text).cmp(lower(name))).map(|at| &long[at]) {
        Ok(keyword) if keyword.is_caseless || keyword.text == name => keyword.code,
        _ => host,
    }
}

/// The last bytes of the text, from `start` on, padded with zeros to 16.
#[cold]
fn load_tail(text: Text<'_>, start: usize) -> u128 {
    match text.0.last_chunk() {
        Some(last) => u128::from_le_bytes(*last) >> (8 * (start + 16 - text.0.len())),
        None => Key::load(&text.0[start..]),
    }
}

impl<const WORDS: usize> Slot<WORDS> {
    /// With `is_caseless`, `text` is in lower case.
    pub const fn new(mut text: &[u8], is_caseless: bool, host: Code, code: Code) -> Self {
        let mut slot =
            Self { text: [u64::MAX; WORDS], case_bits: [0; WORDS], len: 0, codes: [host, code] };
        while let [byte, rest @ ..] = text {
            let (word, shift) = (slot.len as usize / 8, slot.len % 8 * 8);
            slot.text[word] ^= (!*byte as u64) << shift;
            if is_caseless && byte.is_ascii_lowercase() {
                slot.case_bits[word] |= 0x20 << shift;
            }
            slot.len += 1;
            text = rest;
        }
        slot
    }
}

impl LongKeyword {
    /// With `is_caseless`, `text` is in lower case.
    pub const fn new(text: &'static [u8], is_caseless: bool, code: Code) -> Self {
        Self { text, is_caseless, code }
    }
}
