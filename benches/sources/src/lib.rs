//! Writes each benchmark grammar in the language of each generator, with the programs that use it.
//!
//! Every lexer numbers its tokens by their place in the grammar, and every program returns a
//! checksum of the tokens that it saw.

pub mod c;
pub mod free_text;
pub mod idioms;
pub mod programs;
pub mod rust;
pub mod worst_case;
