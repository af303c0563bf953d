//! Reading the source: by bytes, by runs, and as anchors see it.

mod boundary;
mod runs;
mod source;
pub mod utf8;

pub use self::boundary::{Boundaries, Boundary, Side};
pub use self::runs::ByteSet;
pub use self::source::{Input, NeedsMore, Text};
