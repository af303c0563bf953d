//! A browser counts in units of UTF-16, and lexgen in bytes.

/// For each byte of a text and for its end, the offset in UTF-16 of the character that it is in.
pub struct Offsets(Vec<usize>);

impl Offsets {
    pub fn new(text: &str) -> Self {
        let (mut offsets, mut units) = (Vec::with_capacity(text.len() + 1), 0);
        for c in text.chars() {
            offsets.resize(offsets.len() + c.len_utf8(), units);
            units += c.len_utf16();
        }
        offsets.push(units);
        Self(offsets)
    }

    pub fn at(&self, byte: usize) -> usize {
        self.0[byte.min(self.0.len() - 1)]
    }
}
