//! Searches for a perfect hash, of the form that the engine's [`KeywordHash`] evaluates.
//!
//! Placing the largest buckets first almost always works.

use lexgen_engine::tables::{Key, KeywordHash};

/// The key of `text`, which is short enough to have one.
pub fn key(text: &[u8], is_caseless: bool) -> Key {
    Key::new::<2>(Key::load(text), text.len()).folded(is_caseless)
}

/// What a [`KeywordHash`] borrows.
#[derive(Clone, Debug)]
pub struct PerfectHash {
    multipliers: [u64; 2],
    displacements: Vec<u16>,
}

impl PerfectHash {
    const ATTEMPTS_PER_SIZE: usize = 16;

    /// Searches for a function, in the same way on every build. The keys must be distinct.
    pub fn new(keys: &[Key]) -> Option<Self> {
        let fewest_bits = (keys.len() + keys.len() / 8).max(4).next_power_of_two().ilog2();
        // Mostly the first word tells the keys apart, which spares a multiplication.
        let mut first_words: Vec<_> = keys.iter().map(|key| key.0[0]).collect();
        first_words.sort_unstable();
        first_words.dedup();
        let (needs_both_words, mut seed) = (first_words.len() < keys.len(), 0);
        (fewest_bits..=u16::BITS.min(fewest_bits + 3)).find_map(|slot_bits| {
            (0..Self::ATTEMPTS_PER_SIZE).find_map(|_| {
                let mut random = || split_mix(&mut seed) | 1;
                let multipliers = [random(), if needs_both_words { random() } else { 0 }];
                Self { multipliers, displacements: vec![0; 1 << (slot_bits - 1)] }.displace(keys)
            })
        })
    }

    /// The function.
    pub fn function(&self) -> KeywordHash<'_> {
        KeywordHash { multipliers: self.multipliers, displacements: &self.displacements }
    }

    fn displace(mut self, keys: &[Key]) -> Option<Self> {
        let mut buckets: Vec<_> =
            (0..self.displacements.len()).map(|id| (id, Vec::new())).collect();
        for &key in keys {
            let (bucket, slot) = self.function().bucket_and_slot(key);
            if buckets[bucket].1.contains(&slot) {
                return None;
            }
            buckets[bucket].1.push(slot);
        }
        buckets.sort_by_key(|(_, slots)| std::cmp::Reverse(slots.len()));
        let mut taken = vec![false; self.function().slot_count()];
        for (bucket, slots) in buckets {
            let shift =
                (0..taken.len()).find(|shift| slots.iter().all(|slot| !taken[slot ^ shift]))?;
            slots.iter().for_each(|slot| taken[slot ^ shift] = true);
            self.displacements[bucket] = shift as u16;
        }
        Some(self)
    }
}

/// The SplitMix64 generator.
pub fn split_mix(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*seed ^ *seed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ mixed >> 31
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_key_gets_a_slot_of_its_own() {
        let spellings: [fn(usize) -> String; 3] =
            [|n| format!("k{n}"), |n| format!("key_{n:04}"), |n| format!("long_keyword{n:04}")];
        for spell in spellings {
            for count in [0, 1, 2, 3, 35, 147, 5_000] {
                let keys = Vec::from_iter((0..count).map(|n| key(spell(n).as_bytes(), true)));
                let hash = PerfectHash::new(&keys).unwrap();
                let slots = BTreeSet::from_iter(keys.iter().map(|&key| hash.function().slot(key)));
                assert_eq!(slots.len(), count);
                assert!(slots.iter().all(|&slot| slot < hash.function().slot_count()));
            }
        }
    }
}
