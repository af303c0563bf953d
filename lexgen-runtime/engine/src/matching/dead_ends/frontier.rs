//! All that is known at one offset.

use super::finding::Finding;
use crate::tables::{Id, Memory, StateId};

/// A view of a quarter of a scanner's words.
pub(super) struct Frontier<'a> {
    /// One more than the offset, or 0 if nothing is known.
    place: &'a mut u64,
    /// A bit for each lingering state.
    pub dead_ends: &'a mut [u64],
    /// Two words for each finding. Both are 0 where there is none.
    findings: &'a mut [u64],
}

impl<'a> Frontier<'a> {
    /// The last of `words` are for this many `findings`.
    #[inline(always)]
    pub fn new(words: &'a mut [u64], findings: usize) -> Option<Self> {
        let (place, rest) = words.split_first_mut()?;
        let (dead_ends, findings) =
            rest.split_at_mut_checked(rest.len().checked_sub(2 * findings)?)?;
        Some(Self { place, dead_ends, findings })
    }

    /// The offset, unless nothing is known.
    #[inline]
    pub fn at(&self) -> Option<usize> {
        (*self.place as usize).checked_sub(1)
    }

    /// Says at which offset its contents hold.
    #[inline]
    pub fn place_at(&mut self, at: usize) {
        let is_empty = self.dead_ends.iter().chain(&*self.findings).all(|&word| word == 0);
        *self.place = if is_empty { 0 } else { at as u64 + 1 };
    }

    #[inline]
    pub fn clear(&mut self) {
        *self.place = 0;
        self.dead_ends.fill(0);
        self.findings.fill(0);
    }

    #[inline]
    pub fn copy_from(&mut self, other: &Frontier<'_>) {
        *self.place = *other.place;
        self.dead_ends.iter_mut().zip(&*other.dead_ends).for_each(|(word, new)| *word = *new);
        self.findings.iter_mut().zip(&*other.findings).for_each(|(word, new)| *word = *new);
    }

    /// Becomes the frontier that `words` start with.
    #[inline]
    pub fn load(&mut self, words: &[u64]) {
        let own =
            [&mut *self.place].into_iter().chain(&mut *self.dead_ends).chain(&mut *self.findings);
        own.zip(words).for_each(|(word, new)| *word = *new);
    }

    /// Adds `other` unless that is of another offset, and says whether it did.
    #[inline]
    pub fn absorb(&mut self, other: &Frontier<'_>) -> bool {
        let fits = [0, *other.place].contains(self.place);
        if fits {
            *self.place = *other.place;
            self.dead_ends.iter_mut().zip(&*other.dead_ends).for_each(|(word, more)| *word |= more);
            if !self.findings.is_empty() {
                other.findings().for_each(|finding| self.add_finding(finding));
            }
        }
        fits
    }

    #[inline]
    pub fn is_dead_end(&self, state: StateId) -> bool {
        self.dead_ends.get(state.index() / 64).is_some_and(|it| it >> (state.index() % 64) & 1 == 1)
    }

    /// Adds `state`, if it is lingering and there is room for it.
    #[inline]
    pub fn add_dead_end(&mut self, memory: &Memory, state: StateId) {
        if let Some(word) = self.dead_ends.get_mut(state.index() / 64) {
            *word |= u64::from(memory.lingers(state)) << (state.index() % 64);
        }
    }

    /// The states that are dead ends.
    #[inline]
    pub fn states(&self) -> impl Iterator<Item = StateId> {
        self.dead_ends.iter().enumerate().flat_map(|(index, &(mut word))| {
            core::iter::from_fn(move || {
                let bit = (word != 0).then_some(word.trailing_zeros() as usize)?;
                word &= word - 1;
                Some(StateId::new(index * 64 + bit))
            })
        })
    }

    #[inline]
    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        self.findings.chunks_exact(2).filter_map(Finding::decode)
    }

    /// Adds `new`, if there is room. Of two findings on one walk, that with the nearer end says more.
    #[inline]
    pub fn add_finding(&mut self, new: Finding) {
        let find = |is_it: &dyn Fn(Option<Finding>) -> bool| {
            self.findings.chunks_exact(2).position(|it| is_it(Finding::decode(it)))
        };
        let index = find(&|it| it.is_some_and(|it| it.is_of_same_walk(new)))
            .or_else(|| find(&|it| it.is_none()));
        let Some(words) = index.map(|it| &mut self.findings[2 * it..][..2]) else { return };
        if new.state != StateId::ERROR
            && Finding::decode(words).is_none_or(|old| new.left < old.left)
        {
            words.copy_from_slice(&new.encode());
        }
    }

    /// Replaces each finding by what `change` makes of it.
    #[inline]
    pub fn map_findings(&mut self, mut change: impl FnMut(Finding) -> Option<Finding>) {
        for words in self.findings.chunks_exact_mut(2) {
            let new = Finding::decode(words).and_then(&mut change);
            words.copy_from_slice(&new.map_or([0; 2], Finding::encode));
        }
    }
}
