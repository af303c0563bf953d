//! Encodes the sets and the verdicts as the engine's tables.

use lexgen_engine::tables::code::Code;
use lexgen_engine::tables::{Bulk, Cuts, Key, Lookup, LookupParts, Nibbles, Ruling};

use super::bytes::Bytes;
use super::judge::Verdict;
use super::listing::Listing;
use super::pairs;
use super::runs::Runs;
use crate::ir::grammar::{ModeId, RuleId};
use crate::ir::id::IdVec;
use crate::ir::interner::Interner;
use crate::plan::perfect_hash::PerfectHash;

/// What a [`Bulk`] borrows.
#[derive(Clone, Debug)]
pub(super) struct OwnedBulk {
    cuts: Cuts,
    hash: PerfectHash,
    lookup: Vec<u8>,
}

impl OwnedBulk {
    /// The tables, unless the keys have no perfect hash.
    pub fn new(runs: &Runs, listing: &Listing, codes: &IdVec<RuleId, Code>) -> Option<Self> {
        let key = |text: &Vec<u8>| Key([Lookup::key(text, listing.folded.contains(text[0])), 0]);
        let keys = Vec::from_iter(listing.listed.keys().map(key));
        let hash = PerfectHash::new(&keys)?;

        let mut doubts = Interner::default();
        let mut ruling = |verdict: Option<Verdict>| {
            verdict.map_or(Lookup::DOUBTFUL, |it| codes[it.rule] | bit(doubts.index(it.doubts)))
        };
        let usual =
            std::array::from_fn(|first| ruling(listing.usual.get(first).and_then(|it| *it)));
        let mut slots = vec![(u64::MAX, Lookup::DOUBTFUL); hash.function().slot_count()];
        for (key, &verdict) in keys.into_iter().zip(listing.listed.values()) {
            slots[hash.function().slot(key)] = (key.0[0], ruling(verdict));
        }

        // Each mask has one bit that only a doubtful ruling has too.
        let mut masks = [Ruling::MAX; 256];
        masks[..0x80].fill(2 * Lookup::CODE_LIMIT - 1);
        for (index, bytes) in doubts.items.into_iter().enumerate() {
            bytes.iter().for_each(|byte| masks[usize::from(byte)] |= bit(index));
        }
        let is_folded = std::array::from_fn(|first| listing.folded.contains(first as u8));
        let (parts, mut lookup) = (LookupParts { masks, usual, slots: &slots, is_folded }, vec![]);
        Lookup::encode(&parts, |bytes| lookup.extend_from_slice(bytes));
        Some(Self { cuts: cuts(runs, listing), hash, lookup })
    }

    pub fn view(&self, mode: ModeId) -> Bulk<'_> {
        Bulk { mode, cuts: self.cuts, hash: self.hash.function(), lookup: Lookup(&self.lookup) }
    }
}

/// The bit of the set of doubts with this `index`. Those that find no room share the last.
fn bit(index: usize) -> Ruling {
    1 << (Lookup::CODE_LIMIT.ilog2() as usize + 1 + index).min(Ruling::BITS as usize - 1)
}

fn cuts(runs: &Runs, listing: &Listing) -> Cuts {
    let of_run = |run: Option<&(Bytes, RuleId)>| nibbles(run.map_or(Bytes::NONE, |it| it.0));
    let others = runs.others();
    let tokens = listing.listed.iter().filter(|it| it.1.is_some() && others.contains(it.0[0]));
    let pairs = tokens.flat_map(|(text, _)| text.windows(2)).map(|it| [it[0], it[1]]);
    Cuts {
        blanks: nibbles(runs.blanks),
        after_blanks: nibbles(runs.after_blanks),
        runs: [0, 1, 2].map(|index| of_run(runs.outer.get(index))),
        inner: of_run(runs.inner.as_ref()),
        pairs: pairs::pack(pairs.collect(), others),
    }
}

fn nibbles(set: Bytes) -> Nibbles {
    let mut table = [0; 16];
    set.iter().for_each(|byte| table[usize::from(byte % 16)] |= 1 << (byte / 16));
    table
}
