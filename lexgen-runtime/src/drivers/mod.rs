//! What feeds the engine with text, and makes items of its events.

pub(crate) mod asked;
pub mod blame;
pub mod checkpoint;
mod diagnostics;
mod failure;
pub mod lexer;
pub(crate) mod scanner;
pub mod sink;
pub mod spanned;
pub mod state;
#[cfg(feature = "alloc")]
mod stepping;
#[cfg(feature = "alloc")]
pub mod stream;
#[cfg(feature = "alloc")]
pub mod token_buffer;
mod tokens;
