//! The Rust grammar under logos.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
