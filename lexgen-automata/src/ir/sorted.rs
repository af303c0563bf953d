//! Sorting, and sets and maps on sorted vectors.
//!
//! Every user's first build waits for this crate. The standard sorts and B-trees are compiled anew
//! for each type, which made them three tenths of its code.

use std::cmp::Ordering;
use std::ops::Deref;

/// Sorts `items` by `key`, keeping the order of equal ones.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    if items.len() > 1 {
        let mut keys = Vec::with_capacity(items.len());
        for item in items.iter() {
            keys.push(key(item));
        }
        let keys = keys.as_slice();
        sort_positions(items.len(), &|a, b| keys[a].cmp(&keys[b]), &mut |a, b| items.swap(a, b));
    }
}

/// Sorts `items` and removes the repeats.
pub fn sort_and_dedup<T: Ord + Copy>(items: &mut Vec<T>) {
    sort_by_key(items, |&item| item);
    items.dedup();
}

/// `compare` is asked about the items' first positions, before any `swap`.
fn sort_positions(
    len: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
    swap: &mut dyn FnMut(usize, usize),
) {
    // Many lists are in order already, and a derive runs unoptimised.
    if (1..len).all(|at| compare(at - 1, at).is_le()) {
        return;
    }
    let mut sources: Vec<_> = (0..len).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for first in 0..len {
        let mut at = first;
        loop {
            let source = std::mem::replace(&mut sources[at], at);
            if source == first || source == at {
                break;
            }
            swap(at, source);
            at = source;
        }
    }
}

/// The index below `len` at which `compare` finds what it seeks, or else that at which this belongs.
fn search(len: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low + (high - low) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}

/// Distinct items, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SortedSet<T>(Vec<T>);

impl<T: Ord> SortedSet<T> {
    /// Returns whether `item` is new.
    pub fn insert(&mut self, item: T) -> bool {
        self.find(&item).map_err(|index| self.0.insert(index, item)).is_err()
    }

    /// Whether `item` is a member.
    pub fn contains(&self, item: &T) -> bool {
        self.find(item).is_ok()
    }

    fn find(&self, item: &T) -> Result<usize, usize> {
        search(self.0.len(), &|index| self.0[index].cmp(item))
    }
}

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for SortedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

/// Pairs with distinct keys, in the order of those.
#[derive(Clone, Debug)]
pub struct SortedMap<K, V>(Vec<(K, V)>);

impl<K: Ord, V> SortedMap<K, V> {
    /// The value of `key`.
    pub fn get(&self, key: &K) -> Option<&V> {
        self.find(key).ok().map(|index| &self.0[index].1)
    }

    /// The value of `key`, which is made first if there is none.
    pub fn get_or_insert(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let index = self.find(&key).unwrap_or_else(|index| {
            let value = make(&key);
            self.0.insert(index, (key, value));
            index
        });
        &mut self.0[index].1
    }

    /// Adds a pair, unless its key is there already.
    pub fn insert(&mut self, key: K, value: V) {
        if let Err(index) = self.find(&key) {
            self.0.insert(index, (key, value));
        }
    }

    /// The pairs, in order.
    pub fn into_pairs(self) -> Vec<(K, V)> {
        self.0
    }

    fn find(&self, key: &K) -> Result<usize, usize> {
        search(self.0.len(), &|index| self.0[index].0.cmp(key))
    }
}

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K, V> Deref for SortedMap<K, V> {
    type Target = [(K, V)];

    fn deref(&self) -> &[(K, V)] {
        &self.0
    }
}

/// Distinct items, in the order of their first appearance.
pub struct Interner<T> {
    /// Those items.
    pub items: Vec<T>,
    indices: SortedMap<T, usize>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), indices: SortedMap::default() }
    }
}

impl<T: Ord + Clone> Interner<T> {
    /// The place of `item`, which is added if it is new.
    pub fn index(&mut self, item: T) -> usize {
        *self.indices.get_or_insert(item, |item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorting_is_stable() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let mut ours = Vec::from_iter((0..len).map(|index| (rng.u8(..9), index)));
            let mut expected = ours.clone();
            super::sort_by_key(&mut ours, |pair| pair.0);
            expected.sort();
            assert_eq!(ours, expected);
            ours.rotate_right(rng.usize(..=len));
            super::sort_by_key(&mut ours, |&pair| pair);
            assert_eq!(ours, expected);
        }
    }
}
