//! Numbers the combinations of flags that need starts of their own.
//!
//! A search needs only the flags of the rules that can begin with its first byte. So each flag gets a
//! bit of that number, and flags that share no first byte may get the same.

use lexgen_engine::tables::{FlagId, Flags, Fork};

use crate::ir::id::IdVec;
use crate::ir::unit::UnitSet;

/// The flags that choose a start, each with its first bytes and its bit.
#[derive(Clone, Debug)]
pub struct Forks(Vec<(FlagId, UnitSet, u32)>);

impl Forks {
    /// The forks for the flags that have any `first_bytes`.
    pub fn new(first_bytes: &IdVec<FlagId, UnitSet>) -> Self {
        let mut forks: Vec<(FlagId, UnitSet, u32)> = Vec::new();
        for (flag, bytes) in first_bytes.entries().filter(|it| !it.1.is_empty()) {
            let rivals = forks.iter().filter(|it| !it.1.intersection(bytes).is_empty());
            let taken = rivals.fold(0u64, |taken, it| taken | 1 << it.2);
            forks.push((flag, bytes.clone(), taken.trailing_ones()));
        }
        Self(forks)
    }

    /// How many combinations there are, saturating.
    pub fn dialect_count(&self) -> usize {
        2usize.saturating_pow(self.0.iter().map(|it| it.2 + 1).max().unwrap_or(0))
    }

    /// The flags that are on in each combination.
    pub fn dialects(&self) -> impl Iterator<Item = Flags> {
        (0..self.dialect_count()).map(|dialect| {
            self.0.iter().fold(Flags::NONE, |flags, it| flags.with(it.0, dialect >> it.2 & 1 == 1))
        })
    }

    /// The flag that has the highest bit.
    pub fn costliest(&self) -> Option<FlagId> {
        self.0.iter().max_by_key(|it| it.2).map(|it| it.0)
    }

    /// The engine's records, if each combination has this many `starts`.
    pub fn records(&self, starts: usize) -> Vec<Fork> {
        let record = |(flag, bytes, bit): &(FlagId, UnitSet, u32)| {
            let mut first_bytes = [0; 4];
            bytes.units().for_each(|byte| first_bytes[byte as usize / 64] |= 1 << (byte % 64));
            Fork { flag: *flag, first_bytes, stride: (starts as u32) << bit }
        };
        self.0.iter().map(record).collect()
    }
}
