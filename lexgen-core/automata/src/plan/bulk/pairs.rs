//! Packs the pairs of bytes that stay together, as in `<=`, into four tables of nibbles.
//!
//! Each of the tables' eight bits stands for a *bucket*: some first bytes, each before any of some
//! second bytes. So more pairs stay together than should. That makes a piece doubtful, and never wrong.

use super::bytes::Bytes;

const BUCKETS: usize = 8;
/// Only so many buckets are compared at a time.
const WINDOW: usize = 20;

/// A bit for each low and each high nibble of the first byte, and then the same of the second.
#[derive(Clone, Copy)]
struct Bucket([u16; 4]);

impl Bucket {
    fn with(self, Self(other): Self) -> Self {
        let [a, b, c, d] = self.0;
        Self([a | other[0], b | other[1], c | other[2], d | other[3]])
    }

    /// How many pairs of `bytes` it holds.
    fn size(self, bytes: Bytes) -> u32 {
        let count = |low: u16, mut high: u16| {
            let mut count = 0;
            while high != 0 {
                count += ((bytes.0 >> (16 * high.trailing_zeros())) as u16 & low).count_ones();
                high &= high - 1;
            }
            count
        };
        count(self.0[0], self.0[1]) * count(self.0[2], self.0[3])
    }
}

/// Tables that hold all `pairs`, and few other pairs of `bytes`.
pub(super) fn pack(mut pairs: Vec<[u8; 2]>, bytes: Bytes) -> [[u8; 16]; 4] {
    pairs.sort_unstable_by_key(|&[first, second]| (second, first));
    pairs.dedup();
    // Pairs that differ in one nibble share a bucket at no cost.
    let groups = pairs.chunk_by(|a, b| (a[0] >> 4, a[1]) == (b[0] >> 4, b[1]));
    let of_pair = |&[a, b]: &[u8; 2]| Bucket([a & 15, a >> 4, b & 15, b >> 4].map(|it| 1 << it));
    let mut buckets =
        Vec::from_iter(groups.filter_map(|it| it.iter().map(of_pair).reduce(Bucket::with)));
    while buckets.len() > BUCKETS {
        let sizes = Vec::from_iter(buckets.iter().take(WINDOW).map(|it| it.size(bytes)));
        let mut cheapest = (i64::MAX, 0, 0);
        for b in 0..sizes.len() {
            for a in 0..b {
                let merged = buckets[a].with(buckets[b]).size(bytes);
                cheapest = cheapest.min((i64::from(merged) - i64::from(sizes[a] + sizes[b]), a, b));
            }
        }
        let (_, a, b) = cheapest;
        buckets[a] = buckets[a].with(buckets.remove(b));
    }
    let mut tables = [[0; 16]; 4];
    for (bit, Bucket(sets)) in buckets.into_iter().enumerate() {
        for (table, nibbles) in tables.iter_mut().zip(sets) {
            Bytes(nibbles.into()).iter().for_each(|nibble| table[usize::from(nibble)] |= 1 << bit);
        }
    }
    tables
}
