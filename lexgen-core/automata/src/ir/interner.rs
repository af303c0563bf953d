//! Numbers for distinct items.

use std::collections::BTreeMap;

/// Distinct items, in the order of their first appearance.
pub struct Interner<T> {
    /// The distinct items.
    pub items: Vec<T>,
    indices: BTreeMap<T, usize>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), indices: BTreeMap::new() }
    }
}

impl<T: Ord + Clone> Interner<T> {
    /// The place of `item`, which is added if it is new.
    pub fn index(&mut self, item: T) -> usize {
        *self.indices.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}
