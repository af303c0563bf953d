//! Finds the chunks that an edit makes wrong, and scans what takes their place.
//!
//! A rescan starts at the first chunk that *read* the changed text. It stops where it comes to the start
//! of an old chunk with the same situation and extras, and with no new open search. Then it does the
//! same for each later chunk that is pinned. The old chunks are not touched, so a panic leaves them
//! whole.

use alloc::vec::Vec;
use core::ops::Range;

use lexgen_engine::fast::Rules;
use lexgen_engine::matching::OpenSearches;
use lexgen_engine::text::utf8::MAX_CHAR_LEN;
use lexgen_engine::text::{Input, Text};

use super::chunk::{ChunkOf, Chunks};
use super::extras::{Extras, Keeper};
use super::recorder::Recorder;
use super::stored::{Storable, StorableLexer};
use super::summary::Summary;
use super::tree::Located;
use crate::Source;
use crate::drivers::lexer::EngineOf;

/// The bytes `start..old_end` have become `start..new_end`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Edit {
    /// Where an old offset is now. One in the replaced text goes to the start of that.
    #[inline]
    pub fn moved(self, old: usize) -> usize {
        match old > self.start && old >= self.old_end {
            true => self.new_end + (old - self.old_end),
            false => old.min(self.start),
        }
    }
}

/// The part of the new text that is at hand.
pub(super) struct Window<'s, S: ?Sized> {
    pub text: &'s S,
    pub offset: usize,
    /// Whether the whole text ends with it.
    pub is_last: bool,
}

impl<S: Source + ?Sized> Window<'_, S> {
    /// Where the start of a chunk lies in the window, if a scan can start there.
    fn place(&self, at: usize) -> Result<usize, Lack> {
        match at.checked_sub(self.offset) {
            Some(place) if place > self.text.as_ref().len() => Err(Lack::More),
            Some(place) if place >= MAX_CHAR_LEN || self.offset == 0 => Ok(place),
            _ => Err(Lack::Start),
        }
    }
}

/// What a window has lacked.
pub(super) enum Lack {
    Start,
    More,
}

/// Chunks in place of others.
pub(super) struct Patch<T: Storable> {
    /// The sums up to the first old one, and up to the end of the last.
    pub old: Range<Summary>,
    pub new: Vec<Chunks<T>>,
}

/// One edit of one buffer.
pub(super) struct Rescan<'b, T: Storable> {
    pub chunks: &'b Chunks<T>,
    pub edit: Edit,
    /// The usual number of items in a chunk.
    pub chunk_len: usize,
}

impl<'b, T: Storable<StoredExtras: PartialEq>> Rescan<'b, T> {
    /// The first chunk that has read the changed text. The last has read the end, so there is one.
    pub fn first(&self) -> Option<Located<'b, ChunkOf<T>>> {
        self.chunks.find(|sum| sum.reach > self.edit.start)
    }

    pub fn patches<'s>(&self, window: Window<'s, T::StoredSource>) -> Result<Vec<Patch<T>>, Lack>
    where
        T: StorableLexer<'s>,
    {
        let (mut patches, mut next, mut recorder) = (Vec::new(), self.first(), None);
        if let Some(first) = next.take() {
            let revives = self.revives(&window, &first)?;
            next = Some(self.chunks.back_to(first, |it| !revives || it.open_at(0).is_none()));
        }
        while let Some(target) = next {
            // Anchors look one character back.
            let clear =
                self.first_beyond(self.edit.old_end + MAX_CHAR_LEN).max(target.before.chunks + 1);
            let start = self.chunks.start_for(target);
            let at = window.place(self.edit.moved(start.before.bytes))?;
            let Some(extras) = self.chunks.extras(&start).cloned() else { break };
            let recorder = match &mut recorder {
                None => recorder.insert(Recorder::<T>::new(window.text, extras, window.is_last)),
                Some(recorder) => {
                    recorder.driver.scanner.extras = extras;
                    recorder
                }
            };
            recorder.resume(at, start.chunk);
            // So a search that was open need not read on to the end again.
            if let Some((_, Some(open))) = self.open_at(&window, clear) {
                recorder.driver.with_dead_ends(|it| it.expect(&open));
            }
            let (new, end) = self.scan(recorder, &window, start.before, clear)?;
            patches.push(Patch { old: start.before..end, new });
            next = self.chunks.find(|sum| sum.pinned > end.pinned);
        }
        Ok(patches)
    }

    /// Whether the edit gives a match to a search that is open at the `first` chunk.
    fn revives(
        &self,
        window: &Window<'_, T::StoredSource>,
        first: &Located<'_, ChunkOf<T>>,
    ) -> Result<bool, Lack> {
        let Some(open) = first.chunk.open_at(window.place(first.before.bytes)?) else {
            return Ok(false);
        };
        let input = Input { text: Text(window.text.as_ref()), is_complete: window.is_last };
        let mut engine = EngineOf::<T::__Automaton>::new(T::__Automaton::NO_DEAD_ENDS);
        let outcome = engine.with_dead_ends(T::__Automaton::default(), input, |dead_ends| {
            dead_ends.add(&open);
            for index in self.first_beyond(self.edit.old_end + MAX_CHAR_LEN).. {
                let (at, old) = self.open_at(window, index).unwrap_or((input.text.0.len(), None));
                let Ok(new) = dead_ends.open_searches(at + 1) else { return Ok(true) };
                match &new {
                    _ if OpenSearches::are_among(new.as_ref(), old.as_ref()) => break,
                    Some(new) if new.at < input.text.0.len() => {}
                    _ if window.is_last => break,
                    _ => return Err(Lack::More),
                }
            }
            Ok(false)
        });
        outcome.unwrap_or(Ok(false))
    }

    /// The index of the first chunk that starts at the old offset `at`, or later.
    fn first_beyond(&self, at: usize) -> usize {
        let before = self.chunks.find(|sum| sum.bytes >= at);
        before.map_or(self.chunks.summary.chunks, |it| it.before.chunks + 1)
    }

    /// Where a chunk beyond the edit starts in the `window`, and the searches that were open there.
    fn open_at(
        &self,
        window: &Window<'_, T::StoredSource>,
        index: usize,
    ) -> Option<(usize, Option<OpenSearches>)> {
        let found = self.chunks.get(index)?;
        let at = self.edit.moved(found.before.bytes) - window.offset;
        Some((at, found.chunk.open_at(at)))
    }

    /// The chunks that come after the `passed` ones, and the sum up to the old one that they lead
    /// to. That is not before the index `clear`.
    fn scan<'s>(
        &self,
        recorder: &mut Recorder<'s, T>,
        window: &Window<'s, T::StoredSource>,
        mut passed: Summary,
        clear: usize,
    ) -> Result<(Vec<Chunks<T>>, Summary), Lack>
    where
        T: StorableLexer<'s>,
    {
        let mut keeper = Keeper::new(PartialEq::eq, self.chunks.copies(passed.copies));
        let mut at = self.edit.moved(passed.bytes);
        let (mut new, mut stop, mut limit) = (Vec::new(), at, 0);
        loop {
            if at >= stop {
                let before = passed;
                (passed, stop) = self.next_boundary(passed, at);
                // A chunk may grow to twice its size. Split as soon as it grew, it would leave crumbs.
                let is_large = 2 * passed.size_after(&before) > 3 * self.chunk_len;
                limit = if is_large { self.chunk_len } else { 2 * self.chunk_len };
            }
            let (origin, extras) = (at - window.offset, keeper.keep(recorder.extras()));
            let recording = recorder.record(origin, limit, stop - window.offset, extras);
            let summary = recording.leaf.summary;
            if window.offset > 0 && summary.pinned > 0 {
                return Err(Lack::Start);
            } else if !window.is_last
                && origin.saturating_add(summary.reach) > window.text.as_ref().len()
            {
                return Err(Lack::More);
            }
            new.push(recording.leaf);
            at += summary.bytes;
            if recording.is_last {
                return Ok((new, self.chunks.summary));
            }
            let old =
                (at == stop && passed.chunks >= clear).then(|| self.chunks.get(passed.chunks));
            let goes_on_alike = old.flatten().is_some_and(|old| {
                let (open, extras) =
                    (old.chunk.open_at(at - window.offset), Some(recorder.extras()));
                *old.chunk.situation() == recorder.situation()
                    && OpenSearches::are_among(recorder.open.as_ref(), open.as_ref())
                    && self.chunks.extras(&old) == extras
                    && (matches!(old.chunk.extras, Extras::Own(..)) || keeper.last() == extras)
            });
            if goes_on_alike {
                return Ok((new, passed));
            }
        }
    }

    /// The next start of an old chunk that now lies beyond `at`: the sum up to it, and its new
    /// offset. It is far enough from `passed` for crumbs to be swept up.
    fn next_boundary(&self, passed: Summary, at: usize) -> (Summary, usize) {
        let is_beyond = |sum: &Summary| {
            sum.size_after(&passed) >= self.chunk_len.div_ceil(8) && self.edit.moved(sum.bytes) > at
        };
        let found = self.chunks.find(is_beyond).map(|it| it.before.then(it.own));
        match found.filter(|sum| sum.chunks < self.chunks.summary.chunks) {
            Some(sum) => (sum, self.edit.moved(sum.bytes)),
            None => (self.chunks.summary, usize::MAX),
        }
    }
}
