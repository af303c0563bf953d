//! Finds the chunks that an edit makes wrong, and scans what takes their place.
//!
//! It starts at the first chunk that *read* the changed text. It stops where it comes to the start
//! of an old chunk with the same situation and extras. Then it does the same for each later chunk
//! that is pinned. The old chunks are not touched, so a panic leaves them whole.

use alloc::vec::Vec;
use core::ops::Range;

use lexgen_engine::text::utf8::MAX_CHAR_LEN;

use super::chunk::{ChunkOf, Chunks};
use super::recorder::Recorder;
use super::stored::{Fills, Stored};
use super::summary::Summary;
use super::tree::Located;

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
    /// Its offset. Unless that is 0, it lies at least a character before the first chunk to scan.
    pub offset: usize,
    /// Whether the whole text ends with it.
    pub is_last: bool,
}

/// What a window has lacked.
pub(super) enum Lack {
    Start,
    More,
}

/// Chunks in place of others.
pub(super) struct Patch<T: Stored> {
    /// The sums up to the first old one, and up to the end of the last.
    pub old: Range<Summary>,
    pub new: Vec<Chunks<T>>,
}

/// One edit of one buffer.
pub(super) struct Rescan<'b, T: Stored> {
    pub chunks: &'b Chunks<T>,
    pub edit: Edit,
    /// The usual number of items in a chunk.
    pub chunk_len: usize,
}

impl<'b, T: Stored<Shared: PartialEq>> Rescan<'b, T> {
    /// The first chunk that has read the changed text. The last has read the end, so there is one.
    pub fn first(&self) -> Option<Located<'b, ChunkOf<T>>> {
        self.chunks.find(|sum| sum.reach > self.edit.start)
    }

    pub fn patches<'s>(&self, window: Window<'s, T::Text>) -> Result<Vec<Patch<T>>, Lack>
    where
        T: Fills<'s>,
    {
        let (mut patches, mut next) = (Vec::new(), self.first());
        let Some(first) = &next else { return Ok(patches) };
        let mut recorder = Recorder::<T>::new(window.text, (*first.chunk.extras).clone());
        while let Some(Located { before, chunk, .. }) = next {
            let at = self.edit.moved(before.bytes);
            if at - window.offset > window.text.as_ref().len() {
                return Err(Lack::More);
            }
            recorder.resume(at - window.offset, chunk.situation(), (*chunk.extras).clone());
            let (new, end) = self.scan(&mut recorder, &window, before, at)?;
            patches.push(Patch { old: before..end, new });
            next = self.chunks.find(|sum| sum.pinned > end.pinned);
        }
        Ok(patches)
    }

    /// The chunks from the new offset `at` on, and the sum up to the old one that they lead to.
    fn scan<'s>(
        &self,
        recorder: &mut Recorder<'s, T>,
        window: &Window<'s, T::Text>,
        mut passed: Summary,
        mut at: usize,
    ) -> Result<(Vec<Chunks<T>>, Summary), Lack>
    where
        T: Fills<'s>,
    {
        let (mut new, mut stop, mut limit) = (Vec::new(), at, 0);
        loop {
            if at >= stop {
                let items = passed.items;
                (passed, stop) = self.next_boundary(passed, at);
                // A chunk may grow to twice its size. Split as soon as it grew, it would leave crumbs.
                let is_large = 2 * (passed.items - items) > 3 * self.chunk_len;
                limit = if is_large { self.chunk_len } else { 2 * self.chunk_len };
            }
            let recording = recorder.record(at - window.offset, limit, stop - window.offset);
            let (summary, reach) = (
                recording.leaf.summary,
                (at - window.offset).saturating_add(recording.leaf.summary.reach),
            );
            if window.offset > 0 && summary.pinned > 0 {
                return Err(Lack::Start);
            } else if !window.is_last && reach > window.text.as_ref().len() {
                return Err(Lack::More);
            }
            new.push(recording.leaf);
            at += summary.bytes;
            if recording.is_last {
                return Ok((new, self.chunks.summary));
            }
            // Anchors look one character back.
            let is_clear = at == stop && passed.bytes >= self.edit.old_end + MAX_CHAR_LEN;
            let old = is_clear.then(|| self.chunks.get(passed.chunks)).flatten().map(|it| it.chunk);
            if old.is_some_and(|it| {
                *it.situation() == recorder.situation() && *it.extras == recorder.scanner.extras
            }) {
                return Ok((new, passed));
            }
        }
    }

    /// The next start of an old chunk that now lies beyond `at`: the sum up to it, and its new
    /// offset. It is far enough from `passed` for crumbs to be swept up.
    fn next_boundary(&self, passed: Summary, at: usize) -> (Summary, usize) {
        let is_beyond = |sum: &Summary| {
            sum.items >= passed.items + self.chunk_len.div_ceil(8)
                && self.edit.moved(sum.bytes) > at
        };
        let found = self.chunks.find(is_beyond).map(|it| it.before.then(it.own));
        match found.filter(|sum| sum.chunks < self.chunks.summary.chunks) {
            Some(sum) => (sum, self.edit.moved(sum.bytes)),
            None => (self.chunks.summary, usize::MAX),
        }
    }
}
