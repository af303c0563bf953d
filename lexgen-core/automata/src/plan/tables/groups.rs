//! Encodes where the groups are, as the engine's `Captures`.

use std::collections::BTreeMap;

use lexgen_engine::tables::code::Code;
use lexgen_engine::tables::{Captured, Groups, Opener, Place, Tagger};

use crate::analysis::groups::{Finder, Finders, Marker, fixed_len};
use crate::automata::tagged::{Move, TaggedDfa};
use crate::ir::grammar::{Grammar, Rule};
use crate::ir::id::Id;

/// What `Captures` borrow, but for the width of the cells.
#[derive(Debug, Default)]
pub(super) struct GroupTables {
    pub list: Vec<Captured>,
    pub places: Vec<[Place; 2]>,
    pub cells: Vec<usize>,
}

impl GroupTables {
    /// Adds the groups of `rule`, which has captures.
    pub fn add_rule(&mut self, grammar: &Grammar, rule: &Rule, code: Code, finders: &Finders) {
        let (groups, closer) =
            (self.add(&finders.fields), finders.closer.as_ref().map(|it| self.add(it)));
        self.list.push(Captured { code, groups, opener: opener(grammar, rule), closer });
    }

    pub fn add(&mut self, finder: &Finder) -> Groups {
        let first = self.places.len();
        self.places.extend_from_slice(&finder.places);
        self.cells.resize(self.cells.len().max(finder.marker.iter().len()), 0);
        let tagger = finder.marker.as_ref().map(|marker| match marker {
            Marker::Dfa(dfa) => self.add_tagger(dfa),
            Marker::Nfa(nfa) => {
                self.cells.extend_from_slice(&nfa.cells);
                let start = self.cells.len() - nfa.cells.len();
                Tagger { start, kinds: None, simulation: Some(nfa.size) }
            }
        });
        Groups { first, tagger }
    }

    fn add_tagger(&mut self, TaggedDfa { kinds, rows, .. }: &TaggedDfa) -> Tagger {
        let cells = &mut self.cells;
        let (start, width) = (cells.len(), 2 * rows[Id::new(0)].len());
        cells.resize(start + (rows.len() - 1) * width, 0);

        let mut known: BTreeMap<&[Move], usize> = BTreeMap::new();
        known.insert(&[], 0);
        for (column, (next, moves)) in rows.iter().skip(1).flatten().enumerate() {
            let first_move = *known.entry(moves).or_insert_with_key(|moves| {
                let first = cells.len();
                cells
                    .extend(moves.iter().flat_map(|&(target, source)| [target, source]).chain([0]));
                first
            });
            let row = next.index().checked_sub(1).map_or(0, |index| start + index * width);
            cells[start + 2 * column..][..2].copy_from_slice(&[row, first_move]);
        }

        let count = kinds.iter().fold(1, |count, kind| count.max(kind + 1));
        let first_kind = (count > 1).then_some(cells.len());
        cells.extend(kinds.iter().filter(|_| count > 1).map(|kind| kind * width / count));
        Tagger { start, kinds: first_kind, simulation: None }
    }
}

/// How the end of the opener is known to the captures of `rule`.
pub(super) fn opener(grammar: &Grammar, rule: &Rule) -> Opener {
    let Some(until) = rule.until.as_ref().filter(|_| !rule.captures.is_empty()) else {
        return Opener::Whole;
    };
    let is_one_search = !until.is_nested && until.escape.is_none();
    let ends_alike = until.back_reference.is_none()
        && until.suffix.is_none()
        && (is_one_search || fixed_len(grammar, &until.closer).is_some());
    let len = fixed_len(grammar, &rule.language.regex).filter(|_| ends_alike);
    len.map_or(Opener::Varying, Opener::Fixed)
}
