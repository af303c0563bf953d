//! The units that an automaton reads, characters or bytes, and sets of them.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::ir::id::{IdVec, id_type};

/// A Unicode scalar value in a text lexer, a byte in a byte lexer.
pub type Unit = u32;

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnitKind {
    /// Valid UTF-8, one character at a time.
    Text,
    /// Any bytes, one at a time.
    Bytes,
}

impl UnitKind {
    /// Every unit.
    pub fn universe(self) -> UnitSet {
        match self {
            Self::Text => UnitSet::new([(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
            Self::Bytes => UnitSet::new([(0, 0xFF)]),
        }
    }

    /// The bytes that stand for `units` in a source.
    pub fn encode(self, units: &[Unit]) -> Vec<u8> {
        match self {
            Self::Text => String::from_iter(units.iter().filter_map(|&u| char::from_u32(u))).into(),
            Self::Bytes => units.iter().map(|&unit| unit as u8).collect::<Vec<_>>(),
        }
    }

    /// The bytes that `units` may start with. Any wide character stands for all.
    pub fn first_bytes(self, units: &UnitSet) -> UnitSet {
        let narrow = units.intersection(&UnitSet::new([(0, 0x7F)]));
        match self == Self::Text && narrow != *units {
            true => narrow.union(&UnitSet::new([(0x80, 0xFF)])),
            false => units.clone(),
        }
    }

    /// `units` as a Rust literal, for messages.
    pub fn quote(self, units: &[Unit]) -> String {
        let bytes = self.encode(units);
        match self {
            Self::Text => format!("{:?}", String::from_utf8_lossy(&bytes)),
            Self::Bytes => format!("b\"{}\"", bytes.escape_ascii()),
        }
    }
}

/// A set of units, as inclusive ranges that are sorted and neither touch nor overlap.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UnitSet(Vec<(Unit, Unit)>);

impl UnitSet {
    /// The union of `ranges`.
    pub fn new(ranges: impl IntoIterator<Item = (Unit, Unit)>) -> Self {
        Self::joined(ranges.into_iter().collect::<Vec<_>>())
    }

    fn joined(mut ranges: Vec<(Unit, Unit)>) -> Self {
        ranges.sort_by_key(|range| range.0);
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1 + 1;
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self(ranges)
    }

    /// The set of just `units`.
    pub fn of(units: impl IntoIterator<Item = Unit>) -> Self {
        Self::new(units.into_iter().map(|unit| (unit, unit)))
    }

    /// The ranges, in order.
    pub fn ranges(&self) -> &[(Unit, Unit)] {
        &self.0
    }

    /// The members, in order.
    pub fn units(&self) -> impl Iterator<Item = Unit> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.iter().map(|&(first, last)| (last - first) as usize + 1).sum()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `unit` is a member.
    pub fn contains(&self, unit: Unit) -> bool {
        let index = self.0.partition_point(|&(_, last)| last < unit);
        self.0.get(index).is_some_and(|&(first, _)| first <= unit)
    }

    /// The members of either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(&other.0).copied())
    }

    /// The members of both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.minus(&self.minus(other))
    }

    /// The members that are not in `other`.
    pub fn minus(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        let mut passed = 0;
        for &(mut first, last) in &self.0 {
            while passed < other.0.len() && other.0[passed].1 < first {
                passed += 1;
            }
            for hole in other.0[passed..].iter().take_while(|hole| hole.0 <= last) {
                if first < hole.0 {
                    kept.push((first, hole.0 - 1));
                }
                first = hole.1 + 1;
            }
            if first <= last {
                kept.push((first, last));
            }
        }
        Self(kept)
    }

    /// The member that reads best in an example text.
    pub fn example(&self) -> Option<Unit> {
        let preferred = (b'a'..=b'z').chain(b'0'..=b'9').chain(b'!'..=b'~').chain([b' ']);
        let mut members = preferred.map(Unit::from).filter(|&unit| self.contains(unit));
        members.next().or(self.units().next())
    }

    /// The set in regex syntax. For bytes, that is the syntax under `(?-u)`.
    pub fn to_regex(&self, unit_kind: UnitKind) -> String {
        let mut out = String::new();
        if self.len() == 1 {
            write_unit(&mut out, self.0[0].0, unit_kind, r"\.+*?()|[]{}^$");
            return out;
        }
        let others = unit_kind.universe().minus(self);
        match others.0[..] {
            [] => return "(?s:.)".into(),
            [(0x0A, 0x0A), (0x0D, 0x0D)] => return ".".into(),
            _ => {}
        }
        let negated = self.is_empty() || others.0.len() < self.0.len() && others.len() < self.len();
        out += if negated { "[^" } else { "[" };
        for &(first, last) in if negated { &others.0 } else { &self.0 } {
            const SPECIAL: &str = r"\[]^-&~";
            write_unit(&mut out, first, unit_kind, SPECIAL);
            if last > first {
                out += if last > first + 1 { "-" } else { "" };
                write_unit(&mut out, last, unit_kind, SPECIAL);
            }
        }
        out + "]"
    }
}

fn write_unit(out: &mut String, unit: Unit, unit_kind: UnitKind, special: &str) {
    let _ = match char::from_u32(unit).filter(|c| c.is_ascii() || unit_kind == UnitKind::Text) {
        Some(c) if special.contains(c) => write!(out, "\\{c}"),
        Some(c @ ('\n' | '\r' | '\t')) => write!(out, "{}", c.escape_default()),
        Some(c) if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() => write!(out, "{c}"),
        _ if unit <= 0xFF => write!(out, "\\x{unit:02X}"),
        _ => write!(out, "\\x{{{unit:X}}}"),
    };
}

id_type! {
    /// A set in [`Sets`].
    SetId
}

/// The distinct sets that a grammar's patterns mention.
#[derive(Clone, Debug, Default)]
pub struct Sets {
    sets: IdVec<SetId, UnitSet>,
    ids: BTreeMap<UnitSet, SetId>,
}

impl Sets {
    /// The id of `set`, which is added if it is new.
    pub fn intern(&mut self, set: UnitSet) -> SetId {
        *self.ids.entry(set).or_insert_with_key(|set| self.sets.push(set.clone()))
    }

    /// All the sets.
    pub fn all(&self) -> &IdVec<SetId, UnitSet> {
        &self.sets
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_agree_with_bit_masks() {
        let set = |mask: u32| UnitSet::of((0..7).filter(|bit| mask >> bit & 1 == 1));
        for (a, b) in (0..128).flat_map(|a| (0..128).map(move |b| (a, b))) {
            assert_eq!(set(a).union(&set(b)), set(a | b));
            assert_eq!(set(a).minus(&set(b)), set(a & !b));
        }
    }

    #[test]
    fn sets_print_as_regex_classes() {
        let quotes = UnitSet::of([b'"'.into(), b'\\'.into()]);
        assert_eq!(quotes.to_regex(UnitKind::Text), r#"["\\]"#);
        assert_eq!(UnitKind::Text.universe().minus(&quotes).to_regex(UnitKind::Text), r#"[^"\\]"#);
        assert_eq!(UnitSet::new([(0xE9, 0xFF)]).to_regex(UnitKind::Bytes), r"[\xE9-\xFF]");
        assert_eq!(UnitSet::of([0x1B]).to_regex(UnitKind::Text), r"\x1B");
    }
}
