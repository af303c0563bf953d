//! The perfect hash of a table of keywords, by hash-and-displace.
//!
//! A key is multiplied out to 64 bits. The top bits choose a bucket and the next ones a slot, and
//! each bucket has a *displacement* that moves its keys, by xor, to slots that are free.

/// Up to 16 bytes as two little-endian words, padded with `0xFF`, which no text has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(pub [u64; 2]);

impl Key {
    /// The length of the longest text that has a key.
    pub const MAX_LEN: usize = 16;

    /// The key of the first `len` of `bytes`. It is all padding if they do not fit in `WORDS` words.
    #[inline(always)]
    pub fn new<const WORDS: usize>(bytes: u128, len: usize) -> Self {
        let paddings = const { &paddings::<WORDS>() };
        let len = if len > Self::MAX_LEN { Self::MAX_LEN + 1 } else { len };
        let high = if WORDS > 1 { paddings[WORDS - 1][len] } else { u64::MAX };
        Self([bytes as u64 | paddings[0][len], (bytes >> 64) as u64 | high])
    }

    /// This key, with the case bit of each byte set if it `is_caseless`.
    #[inline(always)]
    pub fn folded(self, is_caseless: bool) -> Self {
        let fold = if is_caseless { u64::from_le_bytes([0x20; 8]) } else { 0 };
        Self([self.0[0] | fold, self.0[1] | fold])
    }

    /// Up to 16 `bytes` as one number.
    pub fn load(bytes: &[u8]) -> u128 {
        bytes.iter().rfold(0, |word, &byte| word << 8 | u128::from(byte))
    }
}

/// For each word of a key and each length, the bits that are padding.
const fn paddings<const WORDS: usize>() -> [[u64; Key::MAX_LEN + 2]; WORDS] {
    let (mut paddings, mut index) = ([[u64::MAX; Key::MAX_LEN + 2]; WORDS], 0);
    while index < WORDS * 8 * WORDS {
        let (word, len) = (index % WORDS, index / WORDS + 1);
        paddings[word][len] = (u128::MAX << (8 * len - 1) << 1 >> (64 * word)) as u64;
        index += 1;
    }
    paddings
}

/// A function that gives each of some keys a slot of its own.
#[derive(Clone, Copy, Debug)]
pub struct KeywordHash<'a> {
    /// What each word of a key is multiplied by.
    pub multipliers: [u64; 2],
    /// The displacement of each bucket. Their number is a power of two, and half that of the slots.
    pub displacements: &'a [u16],
}

impl KeywordHash<'_> {
    /// The number of slots.
    #[inline(always)]
    pub fn slot_count(&self) -> usize {
        2 * self.displacements.len()
    }

    /// The bucket of `key`, and its slot before it is displaced.
    #[inline(always)]
    pub fn bucket_and_slot(&self, Key([low, high]): Key) -> (usize, usize) {
        let [a, b] = self.multipliers;
        let (hash, slot_bits) =
            (low.wrapping_mul(a).wrapping_add(high.wrapping_mul(b)), self.slot_count().ilog2());
        let top = hash >> (64 - (2 * slot_bits - 1));
        ((top >> slot_bits) as usize, top as usize % self.slot_count())
    }

    /// The slot of `key`.
    #[inline(always)]
    pub fn slot(&self, key: Key) -> usize {
        let (bucket, slot) = self.bucket_and_slot(key);
        (slot ^ usize::from(self.displacements[bucket])) % self.slot_count()
    }
}
