//! Sources, places in them, and decoding.

#[cfg(feature = "alloc")]
pub mod buffer;
#[cfg(feature = "alloc")]
pub mod decode;
#[cfg(feature = "alloc")]
pub mod line_index;
pub mod location;
pub mod locator;
pub mod source;
