//! Blocks of bytes, on the vector instructions that every processor of the target has, and slices of
//! the source with one test of their bounds.
//!
//! A debug build has no vectors: unoptimised, a block costs more than its bytes one by one. That saves it 47% of its
//! instructions on sqlite3.c.

mod block;
pub mod reads;
#[cfg_attr(
    all(
        not(any(feature = "forbid-unsafe", debug_assertions)),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        ),
    ),
    path = "intrinsics.rs"
)]
#[cfg_attr(
    not(all(
        not(any(feature = "forbid-unsafe", debug_assertions)),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        ),
    )),
    path = "portable.rs"
)]
mod target;
pub mod wide;

pub use self::block::{Block, Lanes, count};
pub(crate) use self::target::{Mask, WIDTH};
pub use self::target::{chunk, substring};

/// Moves the branch that calls it out of the straight line.
#[cold]
#[inline]
pub fn unlikely() {}

#[cfg(test)]
mod tests {
    #[test]
    fn a_substring_is_what_get_gives() {
        for text in ["", "a", "é", "aé€𝄞\u{7F}\u{80}\u{BF}\u{FFFF}b"] {
            let offsets = || (0..text.len() + 3).chain([usize::MAX]);
            for span in offsets().flat_map(|start| offsets().map(move |end| start..end)) {
                assert_eq!(super::substring(text, span.clone()), text.get(span));
            }
        }
    }
}
