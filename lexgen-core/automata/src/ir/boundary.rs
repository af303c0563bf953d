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
    class_members(r"\w").unwrap_or_default()
}

/// The characters of `class`, if it is one.
pub fn class_members(class: &str) -> Option<UnitSet> {
    let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(class).ok()?.into_kind() else {
        return None;
    };
    let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
    Some(UnitSet::new(ranges).minus(&UnitSet::new([(0xD800, 0xDFFF)])))
}
