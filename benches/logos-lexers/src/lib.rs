//! The C, JSON and SQL grammars under logos.

include!("../../sources/templates/copies.rs");
