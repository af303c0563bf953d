//! Groups the units that no pattern tells apart, so that automata have one edge for each group.
//!
//! This is what keeps Unicode cheap: `\p{XID_Continue}` adds one class, not a thousand states.

use std::fmt;

pub use lexgen_engine::tables::ClassId;

use crate::automata::row::ClassRange;
use crate::ir::boundary::{self, Side};
use crate::ir::grammar::Grammar;
use crate::ir::id::{Id, IdVec};
use crate::ir::unit::{SetId, Unit, UnitKind, UnitSet};

/// A partition of all units into classes, numbered by their lowest members.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// What the units are.
    pub unit_kind: UnitKind,
    /// The members of each class.
    pub classes: IdVec<ClassId, UnitSet>,
    /// The characters of `\w`, if some anchor needs them.
    pub word_characters: Option<UnitSet>,
    /// The classes that make up each of the grammar's sets.
    set_classes: IdVec<SetId, Vec<ClassRange>>,
    /// The first unit of each stretch that lies in one class, in order.
    stretches: Vec<(Unit, ClassId)>,
}

impl Alphabet {
    /// The coarsest partition in which each set of `grammar` is a union of classes.
    pub fn new(grammar: &Grammar) -> Self {
        let unit_kind = grammar.unit_kind;
        let needs_words = grammar.any_regex(|facts| facts.has_unicode_word_anchor);
        let word_characters = needs_words.then(boundary::word_characters);
        let mut side_sets = Vec::new();
        if grammar.any_regex(|facts| facts.has_anchor) {
            let ascii_word = (0..0x80u8).filter(|&byte| Side::of_ascii(byte) == Side::AsciiWord);
            side_sets.extend([b'\n', b'\r'].map(|byte| UnitSet::of([byte.into()])));
            side_sets.push(UnitSet::of(ascii_word.map(Unit::from)));
            side_sets.extend(word_characters.as_ref().map(|words| match unit_kind {
                UnitKind::Text => words.clone(),
                UnitKind::Bytes => UnitSet::new([(0x80, 0xFF)]),
            }));
        }

        let universe = unit_kind.universe();
        let sets: Vec<_> = grammar.sets.all().iter().chain(&side_sets).collect();
        let cuts = Cuts::new(sets.iter().copied().chain([&universe]));
        let groups = cuts.refine(&sets);

        let mut class_of_group = vec![None; groups.iter().max().map_or(0, |last| last + 1)];
        let mut members: IdVec<ClassId, Vec<(Unit, Unit)>> = IdVec::default();
        let mut class_of_piece = vec![ClassId::new(0); groups.len()];
        let mut stretches: Vec<(Unit, ClassId)> = Vec::new();
        for piece in cuts.pieces(&universe) {
            let class = *class_of_group[groups[piece]].get_or_insert_with(|| members.push(vec![]));
            members[class].push((cuts.0[piece], cuts.0[piece + 1] - 1));
            class_of_piece[piece] = class;
            stretches.push((cuts.0[piece], class));
        }
        stretches.dedup_by_key(|stretch| stretch.1);

        let set_classes = grammar.sets.all().iter().map(|set| {
            let mut classes: Vec<_> = cuts.pieces(set).map(|p| class_of_piece[p]).collect();
            classes.sort_unstable();
            classes.dedup();
            let stretches = classes.chunk_by(|a, b| a.index() + 1 == b.index());
            stretches.map(|it| it[0].index()..it[0].index() + it.len()).collect::<Vec<_>>()
        });
        Self {
            unit_kind,
            classes: members.iter().map(|ranges| UnitSet::new(ranges.iter().copied())).collect(),
            word_characters,
            set_classes: set_classes.collect(),
            stretches,
        }
    }

    /// The class of `unit`.
    pub fn class_of(&self, unit: Unit) -> ClassId {
        self.stretch_at(unit).0
    }

    /// The class of `unit`, and the first unit after it that is in another class.
    pub fn stretch_at(&self, unit: Unit) -> (ClassId, Unit) {
        let next = self.stretches.partition_point(|&(first, _)| first <= unit);
        (self.stretches[next - 1].1, self.stretches.get(next).map_or(Unit::MAX, |s| s.0))
    }

    /// The classes that make up `set`.
    pub fn classes_in(&self, set: SetId) -> &[ClassRange] {
        &self.set_classes[set]
    }

    /// The members of all of `classes`.
    pub fn union(&self, classes: &[ClassId]) -> UnitSet {
        UnitSet::new(classes.iter().flat_map(|&class| self.classes[class].ranges()).copied())
    }

    /// What an anchor next to a member of `class` may see. That is one kind of side, except for
    /// a byte that may belong to a non-ASCII word character.
    pub fn sides(&self, class: ClassId) -> Vec<Side> {
        let first = self.classes[class].ranges()[0].0;
        match (char::from_u32(first), self.unit_kind, &self.word_characters) {
            (Some(c), ..) if c.is_ascii() => vec![boundary::side_of(c)],
            (Some(c), UnitKind::Text, Some(_)) => vec![boundary::side_of(c)],
            (_, UnitKind::Bytes, Some(_)) => vec![Side::UnicodeWord, Side::Other],
            _ => vec![Side::Other],
        }
    }

    /// A readable text whose units are in `classes`.
    pub fn example(&self, classes: &[ClassId]) -> Vec<Unit> {
        classes.iter().filter_map(|&class| self.classes[class].example()).collect()
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.classes.entries().try_for_each(|(class, members)| {
            writeln!(f, "{class}: {}", members.to_regex(self.unit_kind))
        })
    }
}

/// Every unit at which some set starts or stops, in order. Piece `n` runs from cut `n` up to the
/// next, and lies wholly inside or outside each set.
struct Cuts(Vec<Unit>);

impl Cuts {
    fn new<'a>(sets: impl Iterator<Item = &'a UnitSet>) -> Self {
        let ranges = sets.flat_map(UnitSet::ranges);
        let mut cuts: Vec<_> = ranges.flat_map(|&(first, last)| [first, last + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        Self(cuts)
    }

    fn pieces(&self, set: &UnitSet) -> impl Iterator<Item = usize> {
        let piece_at = |unit| self.0.partition_point(|&cut| cut < unit);
        set.ranges().iter().flat_map(move |&(first, last)| piece_at(first)..piece_at(last + 1))
    }

    /// Gives two pieces the same number if each of `sets` holds both or neither.
    fn refine(&self, sets: &[&UnitSet]) -> Vec<usize> {
        let mut groups = vec![0; self.0.len()];
        // For each group: the last set that met it, and the group that took those pieces.
        let mut moves: Vec<Option<(usize, usize)>> = vec![None];
        for (turn, set) in sets.iter().enumerate() {
            for piece in self.pieces(set) {
                groups[piece] = match moves[groups[piece]] {
                    Some((when, group)) if when == turn => group,
                    _ => {
                        moves[groups[piece]] = Some((turn, moves.len()));
                        moves.push(None);
                        moves.len() - 1
                    }
                };
            }
        }
        groups
    }
}
