//! `lexgen-logos` under the name `logos`. Crates that use either share the same traits.

#![no_std]

pub use lexgen_logos::*;
