//! A trie from characters to their classes, with a level for each 6 bits, as in UTF-8.

use crate::alphabet::Alphabet;
use crate::id::Id;
use crate::sorted::SortedMap;
use crate::unit::{Input, Unit};

const FAN_OUT: Unit = 64;

/// The tables that give a unit's class.
#[derive(Clone, Debug)]
pub struct Classifier {
    /// The class of each unit that is one byte long.
    pub narrow: Vec<usize>,
    /// For each 4,096 characters, their block of `middle`. Empty for bytes.
    pub top: Vec<usize>,
    /// Blocks of 64 entries: for each 64 characters, their block of `leaves`.
    pub middle: Vec<usize>,
    /// Blocks of 64 classes.
    pub leaves: Vec<usize>,
}

impl Classifier {
    /// The tables of `alphabet`. Equal blocks are stored once.
    pub fn new(alphabet: &Alphabet) -> Self {
        let (narrow_end, top_len) = match alphabet.input {
            Input::Text => (0x80, Unit::from(char::MAX) / FAN_OUT.pow(2) + 1),
            Input::Bytes => (0x100, 0),
        };
        let mut trie = Trie { alphabet, levels: Default::default(), uniform: SortedMap::default() };
        let top = (0..top_len).map(|index| trie.entry(index * FAN_OUT.pow(2), 2)).collect();
        let [leaves, middle] = trie.levels.map(|level| level.entries);
        let narrow = (0..narrow_end).map(|unit| alphabet.class_of(unit).index()).collect();
        Self { narrow, top, middle, leaves }
    }
}

struct Trie<'a> {
    alphabet: &'a Alphabet,
    levels: [Level; 2],
    /// The entry, by height and class, for characters that all have that class.
    uniform: SortedMap<(u32, usize), usize>,
}

#[derive(Default)]
struct Level {
    entries: Vec<usize>,
    blocks: SortedMap<Vec<usize>, usize>,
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
            _ => (0..FAN_OUT).map(|index| self.entry(first + index * FAN_OUT, 1)).collect(),
        };
        let level = &mut self.levels[height as usize - 1];
        let next = level.blocks.len();
        let entry = *level.blocks.get_or_insert(block, |block| {
            level.entries.extend(block);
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
