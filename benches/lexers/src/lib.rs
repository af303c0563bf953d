//! The benchmark grammars under lexgen.

include!("../../sources/templates/copies.rs");
