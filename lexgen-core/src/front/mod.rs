//! From attributes and patterns to a grammar, and from its faults to messages.

pub mod attributes;
pub mod diagnostic;
pub mod regex_parser;
pub(crate) mod words;
