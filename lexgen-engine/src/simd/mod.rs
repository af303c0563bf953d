//! Blocks of bytes, on the vector instructions that every processor of the target has.

mod block;
mod hints;
pub mod reads;
#[cfg_attr(
    all(
        not(feature = "forbid-unsafe"),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        ),
    ),
    path = "intrinsics.rs"
)]
#[cfg_attr(
    not(all(
        not(feature = "forbid-unsafe"),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        ),
    )),
    path = "portable.rs"
)]
mod target;

pub use self::block::{Block, Lanes, count};
pub use self::hints::unlikely;
pub(crate) use self::target::{Mask, WIDTH, chunk, prefetch};
