//! Arrays of numbers.

/// An array of numbers, stored little-endian in as few bytes each as will do.
///
/// Generated code holds it as one byte string, which rustc reads far faster than a list of numbers.
#[derive(Clone, Copy, Debug)]
pub struct Cells<'a> {
    /// The cells.
    pub bytes: &'a [u8],
    /// The bytes in each: 1, 2 or 4.
    pub width: u8,
}

impl Cells<'_> {
    /// No cells.
    pub const EMPTY: Self = Self { bytes: &[], width: 1 };

    /// Writes `values` to `out`, and returns the width.
    pub fn encode(values: &[usize], mut out: impl FnMut(u8)) -> u8 {
        let mut bits = 0;
        for &value in values {
            bits |= value as u32;
        }
        let width = match bits {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        for &value in values {
            let mut byte = 0;
            while byte < width {
                out((value as u32 >> (8 * byte)) as u8);
                byte += 1;
            }
        }
        width
    }

    /// The number of cells.
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.bytes.len() / self.width as usize
    }

    /// Whether there are none.
    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    /// The cell at `index`, or 0 past the end: a panic would add its message to every binary.
    #[inline(always)]
    pub fn get(self, index: usize) -> usize {
        match self.width {
            1 => u8::from_le_bytes(self.cell(index)).into(),
            2 => u16::from_le_bytes(self.cell(index)).into(),
            _ => u32::from_le_bytes(self.cell(index)) as usize,
        }
    }

    #[inline(always)]
    fn cell<const WIDTH: usize>(self, index: usize) -> [u8; WIDTH] {
        // In an `Option`, a copy would be packed into one number with the discriminant, and unpacked again.
        match crate::simd::chunk(self.bytes, index.wrapping_mul(WIDTH)) {
            Some(&cell) => cell,
            None => [0; WIDTH],
        }
    }
}
