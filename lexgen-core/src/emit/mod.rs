//! Prints a plan as Rust.
//!
//! The output has two halves. The *rules* are a module that finds matches and knows nothing of the
//! user's types. The *actions*, in the trait impl, turn a match into a token.

mod actions;
mod bulk;
mod bytes;
mod constants;
mod generics;
mod keywords;
mod kinds;
mod lexer_impl;
mod marking;
pub mod names;
mod paths;
mod plain;
mod routines;
mod rules;
mod short;
mod states;
mod switches;
mod tables;

pub use self::lexer_impl::{lexer, stub};
pub use self::names::local;
pub use self::plain::plain_method;
pub use self::rules::rules_module;
