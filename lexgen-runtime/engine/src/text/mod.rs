//! Reading the source: by bytes, by runs, and as anchors see it.

mod boundary;
mod guess;
mod runs;
mod source;
pub mod utf8;

pub use self::boundary::{Boundaries, Boundary, Side};
pub use self::guess::Guess;
pub use self::runs::ByteSet;
pub(crate) use self::source::WINDOW;
pub use self::source::{Input, NeedsMore, Text};
