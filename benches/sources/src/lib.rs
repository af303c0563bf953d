//! Writes each benchmark grammar in the language of each generator.
//!
//! Every lexer numbers its tokens by their place in the grammar, and offers the same loop: one
//! that adds up a checksum of each token's kind and span.

pub mod c;
pub mod rust;
