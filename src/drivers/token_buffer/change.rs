//! Puts new chunks in place, and says which items differ.

use alloc::vec::Vec;
use core::ops::Range;

use super::chunk::{self, ChunkOf, Chunks};
use super::rescan::{Edit, Patch};
use super::stored::Fills;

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

    // An old item is compared at its new place, since an error holds its span.
    let pairs_up = |is_after_edit: bool| {
        move |&(old, new): &(Place<'_, T>, Place<'_, T>)| {
            let (was, is) = (old.0.span(old.1, old.2), new.0.span(new.1, new.2));
            let start = match was.start.checked_sub(edit.old_end) {
                Some(beyond) if is_after_edit || before.bytes > edit.start => edit.new_end + beyond,
                _ if was.end <= edit.start && !is_after_edit => was.start,
                _ => return false,
            };
            let item = |(chunk, index, _)| chunk::item(all, chunk, index, is.clone());
            is == (start..start + was.len()) && T::__are_equal(&item(old), &item(new))
        }
    };
    let (old_len, new_len) =
        (through.items - before.items, patch.new.iter().map(|it| it.summary.items).sum::<usize>());
    let head = old.clone().zip(new.clone()).take_while(pairs_up(false)).count();
    let tails = old.rev().zip(new.rev()).take(old_len.min(new_len) - head);
    let tail = tails.take_while(pairs_up(true)).count();
    (before.items + head..through.items - tail, new_len - head - tail)
}

/// A chunk, the index of one of its items, and its offset.
type Place<'b, T> = (&'b ChunkOf<T>, usize, usize);
