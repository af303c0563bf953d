//! A trie from characters to their classes, with a level for each 6 bits, as in UTF-8.

use std::collections::BTreeMap;

use lexgen_engine::tables::Classes;

use crate::automata::alphabet::Alphabet;
use crate::ir::id::Id;
use crate::ir::unit::{Unit, UnitKind};

const FAN_OUT: Unit = Classes::FAN_OUT as Unit;

/// The cells of the engine's [`Classes`].
pub struct Classifier {
    pub narrow: Vec<usize>,
    pub top: Vec<usize>,
    pub middle: Vec<usize>,
    pub leaves: Vec<usize>,
}

impl Classifier {
    /// The tables of `alphabet`. Equal blocks are stored once.
    pub fn new(alphabet: &Alphabet) -> Self {
        let (narrow_end, top_len) = match alphabet.unit_kind {
            UnitKind::Text if alphabet.stretch_at(0x80).1 > char::MAX.into() => (0x81, 0),
            UnitKind::Text => (0x80, Unit::from(char::MAX) / FAN_OUT.pow(2) + 1),
            UnitKind::Bytes => (0x100, 0),
        };
        let mut trie = Trie { alphabet, levels: Default::default(), uniform: BTreeMap::new() };
        let top: Vec<_> = (0..top_len).map(|index| trie.entry(index * FAN_OUT.pow(2), 2)).collect();
        let [leaves, middle] = trie.levels.map(|level| level.entries);
        let narrow: Vec<_> = (0..narrow_end).map(|unit| alphabet.class_of(unit).index()).collect();
        Self { narrow, top, middle, leaves }
    }
}

struct Trie<'a> {
    alphabet: &'a Alphabet,
    levels: [Level; 2],
    /// The entry, by height and class, for characters that all have that class.
    uniform: BTreeMap<(u32, usize), usize>,
}

#[derive(Default)]
struct Level {
    entries: Vec<usize>,
    blocks: BTreeMap<Vec<usize>, usize>,
}

impl Trie<'_> {
    /// The entry for the `FAN_OUT.pow(height)` characters from `first` on.
    fn entry(&mut self, first: Unit, height: u32) -> usize {
        let (class, class_end) = self.alphabet.stretch_at(first);
        let uniform_key =
            (class_end >= first + FAN_OUT.pow(height)).then_some((height, class.index()));
        if let Some(&entry) = uniform_key.and_then(|key| self.uniform.get(&key)) {
            return entry;
        }
        let block = match height {
            1 => self.classes_from(first),
            _ => {
                (0..FAN_OUT).map(|index| self.entry(first + index * FAN_OUT, 1)).collect::<Vec<_>>()
            }
        };
        let level = &mut self.levels[height as usize - 1];
        let next = level.blocks.len();
        let entry = *level.blocks.entry(block).or_insert_with_key(|block| {
            level.entries.extend_from_slice(block);
            next
        });
        if let Some(key) = uniform_key {
            self.uniform.insert(key, entry);
        }
        entry
    }

    fn classes_from(&self, first: Unit) -> Vec<usize> {
        let mut classes = Vec::new();
        while classes.len() < FAN_OUT as usize {
            let (class, end) = self.alphabet.stretch_at(first + classes.len() as Unit);
            classes.resize((end - first).min(FAN_OUT) as usize, class.index());
        }
        classes
    }
}
