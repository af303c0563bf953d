//! The part of a stream that is still needed.

use alloc::string::String;
use alloc::vec::Vec;

/// Holds a growing `S`.
pub trait Buffer<S: ?Sized>: Default + Send + Sync {
    /// All whole units.
    fn source(&self) -> &S;

    /// Adds `bytes`. At invalid input it keeps what came before, and returns the length at fault.
    fn append(&mut self, bytes: &[u8]) -> Result<(), usize>;

    /// Adds whole units after whole units.
    fn push(&mut self, units: &S);

    /// The length of the unit that has only partly arrived.
    fn partial_len(&self) -> usize;

    /// Drops the first `len` bytes, which end on a boundary.
    fn discard(&mut self, len: usize);
}

impl Buffer<[u8]> for Vec<u8> {
    #[inline]
    fn source(&self) -> &[u8] {
        self
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) -> Result<(), usize> {
        self.extend_from_slice(bytes);
        Ok(())
    }

    #[inline]
    fn push(&mut self, units: &[u8]) {
        self.extend_from_slice(units);
    }

    #[inline]
    fn partial_len(&self) -> usize {
        0
    }

    #[inline]
    fn discard(&mut self, len: usize) {
        self.drain(..len);
    }
}

/// Valid UTF-8, and the start of the character that follows it.
#[derive(Debug, Default)]
pub struct TextBuffer {
    text: String,
    partial: Vec<u8>,
}

impl Buffer<str> for TextBuffer {
    #[inline]
    fn source(&self) -> &str {
        &self.text
    }

    #[inline]
    fn append(&mut self, mut bytes: &[u8]) -> Result<(), usize> {
        while let ([first, rest @ ..], false) = (bytes, self.partial.is_empty()) {
            let mut joined = core::mem::take(&mut self.partial);
            joined.push(*first);
            self.append_aligned(&joined)?;
            bytes = rest;
        }
        // Apart from its last character, a chunk of valid text then validates in one pass.
        let last = (bytes.len().saturating_sub(3)..bytes.len()).rfind(|&at| bytes[at] >= 0xC0);
        match bytes.split_at(last.unwrap_or(bytes.len())) {
            (most, last) if self.push_if_valid(most) => self.append_aligned(last),
            _ => self.append_aligned(bytes),
        }
    }

    #[inline]
    fn push(&mut self, units: &str) {
        self.text.push_str(units);
    }

    #[inline]
    fn partial_len(&self) -> usize {
        self.partial.len()
    }

    #[inline]
    fn discard(&mut self, len: usize) {
        self.text.drain(..len);
    }
}

impl TextBuffer {
    /// Adds `bytes`, which start a character.
    #[inline]
    fn append_aligned(&mut self, bytes: &[u8]) -> Result<(), usize> {
        let Err(error) = core::str::from_utf8(bytes).map(|text| self.text.push_str(text)) else {
            return Ok(());
        };
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        self.push_if_valid(valid);
        if let Some(len) = error.error_len() {
            return Err(len);
        }
        self.partial.extend(rest);
        Ok(())
    }

    #[inline]
    fn push_if_valid(&mut self, bytes: &[u8]) -> bool {
        core::str::from_utf8(bytes).map(|text| self.text.push_str(text)).is_ok()
    }
}
