//! From attributes to a grammar, and from its faults to messages.

pub mod attributes;
pub mod callback;
pub mod diagnostic;
pub(crate) mod recovery;
pub(crate) mod words;
