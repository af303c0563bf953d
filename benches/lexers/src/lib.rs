//! The benchmark grammars under lexgen.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
