//! What feeds the engine with text, and makes items of its events.

pub mod checkpoint;
mod failure;
pub mod lexer;
mod scanner;
pub mod spanned;
#[cfg(feature = "alloc")]
pub mod stream;
