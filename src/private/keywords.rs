//! Looks a match up in a perfect hash of keywords, with one comparison whatever its length.

use super::Text;

/// The keywords of one rule. Those of up to `WORDS` 8-byte words are hashed.
#[derive(Debug)]
pub struct Keywords<const WORDS: usize> {
    /// The code for a match that is no keyword.
    pub host: u32,
    /// Whether the hash ignores case.
    pub is_caseless: bool,
    pub multipliers: [u64; WORDS],
    /// For each bucket, what moves its keys to their slots. Their number is a power of two.
    pub displacements: &'static [u16],
    /// Their number is a power of two.
    pub slots: &'static [Slot<WORDS>],
    /// The keywords of more than 16 bytes, sorted by their lower-case form.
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
    rule: u32,
}

/// A keyword that is too long to hash.
#[derive(Debug)]
pub struct LongKeyword {
    text: &'static [u8],
    is_caseless: bool,
    rule: u32,
}

const CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);

/// For each length, the bits of two words that a text of that length fills.
const MASKS: [[u64; 2]; 17] = {
    let mut masks = [[0; 2]; 17];
    let mut len = 1;
    while len <= 16 {
        let mask = u128::MAX >> (128 - 8 * len);
        masks[len] = [mask as u64, (mask >> 64) as u64];
        len += 1;
    }
    masks
};

impl<const WORDS: usize> Keywords<WORDS> {
    /// The code of the keyword at `start..end`, or else the host's.
    #[inline(always)]
    pub fn find(&self, text: Text<'_>, start: usize, end: usize) -> u32 {
        let len = end - start;
        if (17..=self.longest).contains(&len) {
            return find_long(self.long, &text.0[start..end]).unwrap_or(self.host);
        }
        let bytes = match text.window(start).and_then(|it| it.first_chunk()) {
            Some(bytes) => u128::from_le_bytes(*bytes),
            None => load_tail(text, start),
        };
        let (loaded, mask) = ([bytes as u64, (bytes >> 64) as u64], &MASKS[len.min(16)]);
        let fold = if self.is_caseless { CASE_BITS } else { 0 };

        let mut hash = 0u64;
        for word in 0..WORDS {
            hash = hash.wrapping_add(
                ((loaded[word] | fold) & mask[word]).wrapping_mul(self.multipliers[word]),
            );
        }
        let slot_bits = self.slots.len().ilog2();
        let top = (hash >> (64 - self.displacements.len().ilog2() - slot_bits)) as usize;
        let slot = &self.slots
            [(top ^ usize::from(self.displacements[top >> slot_bits])) % self.slots.len()];

        let mut difference = len as u64 ^ u64::from(slot.len);
        for word in 0..WORDS {
            let case_bits = if self.is_caseless { slot.case_bits[word] } else { 0 };
            difference |= (loaded[word] & mask[word] | case_bits) ^ slot.text[word];
        }
        if difference == 0 { slot.rule } else { self.host }
    }
}

/// The last bytes of the text, from `start` on, padded with zeros to 16.
#[cold]
fn load_tail(text: Text<'_>, start: usize) -> u128 {
    match text.0.last_chunk() {
        Some(last) => u128::from_le_bytes(*last) >> (8 * (start + 16 - text.0.len())),
        None => text.0[start..].iter().rfold(0, |word, &byte| word << 8 | u128::from(byte)),
    }
}

#[cold]
fn find_long(keywords: &[LongKeyword], text: &[u8]) -> Option<u32> {
    fn lower(text: &[u8]) -> impl Iterator<Item = u8> {
        text.iter().map(u8::to_ascii_lowercase)
    }
    let keyword =
        &keywords[keywords.binary_search_by(|it| lower(it.text).cmp(lower(text))).ok()?];
    (keyword.is_caseless || keyword.text == text).then_some(keyword.rule)
}

impl<const WORDS: usize> Slot<WORDS> {
    /// No match is empty, so none is found here.
    pub const EMPTY: Self = Self::exact(b"", 0);

    pub const fn exact(text: &[u8], rule: u32) -> Self {
        Self::new(text, false, rule)
    }

    /// `text` is in lower case.
    pub const fn caseless(text: &[u8], rule: u32) -> Self {
        Self::new(text, true, rule)
    }

    const fn new(mut text: &[u8], is_caseless: bool, rule: u32) -> Self {
        let mut slot = Self { text: [0; WORDS], case_bits: [0; WORDS], len: 0, rule };
        while let [byte, rest @ ..] = text {
            let (word, shift) = (slot.len as usize / 8, slot.len % 8 * 8);
            slot.text[word] |= (*byte as u64) << shift;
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
    pub const fn exact(text: &'static [u8], rule: u32) -> Self {
        Self { text, is_caseless: false, rule }
    }

    pub const fn caseless(text: &'static [u8], rule: u32) -> Self {
        Self { text, is_caseless: true, rule }
    }
}
