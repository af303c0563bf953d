//! All of lexgen's API but for its derive.
//!
//! To derive a lexer, depend on `lexgen-rs`, which re-exports this crate. A file from `lexgen generate` needs
//! only this crate, under the name `lexgen`: `lexgen = { package = "lexgen-runtime", … }`.

// Each module uses only the modules below it:
//
// * `private`: what generated code calls
// * `parse`: cursors, indentation, reports, and glue for parser libraries
// * `action`: fields, and the outcomes of callbacks
// * `drivers`: the scanner, streams and token buffers
// * `error`, `flag`, `mode`, `shared`: the default error and the ledgers of diagnostics, the traits
//   of flags and modes, and a handle for extras
// * `text`: sources, places and decoding

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod action;
mod drivers;
mod error;
mod flag;
mod mode;
mod parse;
#[cfg(feature = "alloc")]
mod shared;
mod text;
mod version;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[doc(inline)]
pub use crate::action::callback::{Filter, FilterResult, Skip, skip};
pub use crate::drivers::checkpoint::Checkpoint;
pub use crate::drivers::lexer::{HasKind, Lexer, LexerTypes, Streamable};
pub use crate::drivers::scanner::Scanner;
pub use crate::drivers::spanned::Spanned;
pub use crate::drivers::state::State;
#[cfg(feature = "std")]
pub use crate::drivers::stream::reader::Reader;
#[cfg(feature = "rayon")]
pub use crate::drivers::token_buffer::stored::Stateless;
pub use crate::error::{Error, ErrorKind};
pub use crate::flag::{Flag, NoFlag};
pub use crate::mode::{Mode, OnlyMode};
pub use crate::parse::report::Report;
pub use crate::text::location::Location;
pub use crate::text::source::{Source, Span};
#[cfg(feature = "alloc")]
pub use crate::{
    action::unescape::{Unescape, unescape},
    drivers::stream::Stream,
    drivers::token_buffer::stored::{Storable, StorableLexer},
    drivers::token_buffer::{Change, Items, TokenBuffer},
    parse::cursor::{Cursor, CursorCheckpoint},
    parse::indented::{Indentation, Indented, Layout, Role},
    parse::lexeme::Lexeme,
    parse::supply::{Scanned, Scanning, Supply},
    parse::syntax_error::SyntaxError,
    shared::Shared,
    text::decode::{DecodeError, decode},
    text::line_index::LineIndex,
};
