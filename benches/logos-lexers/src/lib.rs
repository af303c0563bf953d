//! The C, JSON and SQL grammars under logos.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
