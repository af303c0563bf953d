//! What anchors can see, with the part of it that needs Unicode's tables.

pub use lexgen_engine::text::{Boundaries, Boundary, Side};
use regex_syntax::hir::{Class, HirKind};

use crate::ir::unit::UnitSet;

/// The kind of `c`.
pub fn side_of(c: char) -> Side {
    match c {
        _ if c.is_ascii() => Side::of_ascii(c as u8),
        _ if regex_syntax::is_word_character(c) => Side::UnicodeWord,
        _ => Side::Other,
    }
}

/// The characters of `\w`.
pub fn word_characters() -> UnitSet {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            UnitSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
        }
        _ => unreachable!("`\\w` is a Unicode class"),
    }
}
