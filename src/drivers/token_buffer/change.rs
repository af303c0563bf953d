//! Puts new chunks in place, and says which items differ.

use alloc::vec::Vec;
use core::ops::Range;

use super::chunk::{self, ChunkOf, Chunks};
use super::rescan::{Edit, Patch};
use super::stored::Fills;
use crate::Span;

/// What an edit did to a [`TokenBuffer`](crate::TokenBuffer): the items at the indices `old` became
/// those at `new`. Both ranges start at one index, and all other items have at most moved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The indices before the edit.
    pub old: Range<usize>,
    /// The indices after it.
    pub new: Range<usize>,
}

/// Applies `patches`, which are in order. All code of the user's runs before anything changes.
pub(super) fn apply<'s, T>(chunks: &mut Chunks<T>, patches: Vec<Patch<T>>, edit: Edit) -> Change
where
    T: Fills<'s, Fault: Clone> + Clone,
{
    let mut changes = patches.iter().map(|patch| difference(chunks, patch, edit));
    let (mut old, mut new_len) = changes.next().unwrap_or_default();
    for (later, len) in changes.filter(|(range, len)| range.len() + len > 0) {
        new_len += later.start - old.end + len;
        old.end = later.end;
    }
    for Patch { old, new } in patches.into_iter().rev() {
        chunks.splice(old.start.chunks..old.end.chunks, new);
    }
    Change { new: old.start..old.start + new_len, old }
}

/// The old items of `patch` without those at its ends that have only moved, and how many new ones
/// take their place.
fn difference<'s, T>(all: &Chunks<T>, patch: &Patch<T>, edit: Edit) -> (Range<usize>, usize)
where
    T: Fills<'s, Fault: Clone> + Clone,
{
    let Range { start: before, end: through } = patch.old;
    let mut origin = edit.moved(before.bytes);
    let new = Vec::from_iter(patch.new.iter().filter_map(|leaf| {
        origin += leaf.summary.bytes;
        Some((leaf.chunk()?, origin - leaf.summary.bytes))
    }));
    let old = (before.chunks..through.chunks).filter_map(|index| all.get(index));
    let old = Vec::from_iter(old.map(|found| (found.chunk, found.before.bytes)));
    let [old, new] = [&old, &new].map(|chunks| {
        chunks.iter().flat_map(|&(chunk, origin)| {
            (0..chunk.items.len()).map(move |index| (chunk, index, origin))
        })
    });

    let in_head = |&(old, new): &(Place<'_, T>, Place<'_, T>)| {
        let was = old.0.span(old.1, old.2);
        match before.bytes > edit.start {
            true => has_moved_to(all, old, new, edit.moved(was.start)..edit.moved(was.end)),
            false => was.end <= edit.start && has_moved_to(all, old, new, was),
        }
    };
    let in_tail = |&(old, new): &(Place<'_, T>, Place<'_, T>)| {
        let (was, moved) = (old.0.span(old.1, old.2), |at: usize| at - edit.old_end + edit.new_end);
        was.start >= edit.old_end && has_moved_to(all, old, new, moved(was.start)..moved(was.end))
    };
    let (old_len, new_len) =
        (through.items - before.items, patch.new.iter().map(|it| it.summary.items).sum::<usize>());
    let head = old.clone().zip(new.clone()).take_while(in_head).count();
    let tails = old.rev().zip(new.rev()).take(old_len.min(new_len) - head);
    let tail = tails.take_while(in_tail).count();
    (before.items + head..through.items - tail, new_len - head - tail)
}

/// Whether `new` is at `span`, and is what `old` would be there. An error holds its span.
#[inline(always)]
fn has_moved_to<'s, T>(all: &Chunks<T>, old: Place<'_, T>, new: Place<'_, T>, span: Span) -> bool
where
    T: Fills<'s, Fault: Clone> + Clone,
{
    let item = |(chunk, index, _)| chunk::item(all, chunk, index, span.clone());
    new.0.span(new.1, new.2) == span
        && match (&old.0.items[old.1].token, &new.0.items[new.1].token) {
            (Some(old), Some(new)) => T::__are_equal(Ok(old), Ok(new)),
            _ => T::__are_equal(item(old).as_ref(), item(new).as_ref()),
        }
}

/// A chunk, the index of one of its items, and its offset.
type Place<'b, T> = (&'b ChunkOf<T>, usize, usize);
