//! The JavaScript and Rust grammars under logos.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
