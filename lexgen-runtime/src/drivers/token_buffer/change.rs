//! Puts new chunks in place, and says which items differ.

use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use super::chunk::{self, ChunkOf, Chunks, PackedItem};
use super::rescan::{Edit, Patch};
use super::stored::{Storable, StorableLexer};
use crate::Span;
use crate::drivers::lexer::LedgerOf;
use crate::error::ledger::Ledger;

/// What an edit has done to a [`TokenBuffer`](crate::TokenBuffer): the items at the indices `old`
/// have been replaced by the items at `new`.
///
/// Both ranges start at the same index. All other items are as they were, though their spans may
/// have shifted.
///
/// ```
/// use lexgen::{Lexer, TokenBuffer};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = TokenBuffer::<Token>::new("one twothree four");
/// let change = tokens.edit("one two three four", 7..7, 1);
/// // The item at index 1 has become two items.
/// assert_eq!((change.old, change.new), (1..2, 1..3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The indices that the replaced items had before the edit.
    pub old: Range<usize>,
    /// The indices of the items that have replaced them.
    pub new: Range<usize>,
}

/// Applies `patches`, which are in order. No code of the user's runs while the chunks change.
pub(super) fn apply<'s, T>(chunks: &mut Chunks<T>, patches: Vec<Patch<T>>, edit: Edit) -> Change
where
    T: StorableLexer<'s, StoredError: Clone> + Clone,
{
    let mut changes = patches.iter().map(|patch| difference(chunks, patch, edit));
    let (mut old, mut new_len) = changes.next().unwrap_or_default();
    for (later, len) in changes.filter(|(range, len)| range.len() + len > 0) {
        new_len += later.start - old.end + len;
        old.end = later.end;
    }
    let mut removed = Vec::new();
    for Patch { old, new } in patches.into_iter().rev() {
        chunks.splice(old.start.chunks..old.end.chunks, new, &mut removed);
    }
    Change { new: old.start..old.start + new_len, old }
}

/// The old items of `patch` without those at its ends that have only moved, and how many new ones
/// take their place.
fn difference<'s, T>(all: &Chunks<T>, patch: &Patch<T>, edit: Edit) -> (Range<usize>, usize)
where
    T: StorableLexer<'s, StoredError: Clone> + Clone,
{
    let Range { start: before, end: through } = patch.old;
    let mut origin = edit.moved(before.bytes);
    let new = Vec::from_iter(patch.new.iter().filter_map(|leaf| {
        origin += leaf.summary.bytes;
        Some(ChunkPart::new(leaf.chunk()?, origin - leaf.summary.bytes))
    }));
    let old = (before.chunks..through.chunks).filter_map(|index| all.get(index));
    let mut parts =
        [old.map(|found| ChunkPart::new(found.chunk, found.before.bytes)).collect(), new];

    let shift = edit.new_end.wrapping_sub(edit.old_end);
    let head = match before.bytes > edit.start {
        true => take_moved::<T, false>(all, &mut parts, usize::MAX, shift),
        false => take_moved::<T, false>(all, &mut parts, edit.start, 0),
    };
    let tail = take_moved::<T, true>(all, &mut parts, edit.old_end, shift);
    (before.items + head..through.items - tail, parts[1].iter().map(|it| it.indices.len()).sum())
}

/// Some items of a chunk.
struct ChunkPart<'b, T: Storable> {
    chunk: &'b ChunkOf<T>,
    origin: usize,
    indices: Range<usize>,
}

impl<'b, T: Storable> ChunkPart<'b, T> {
    fn new(chunk: &'b ChunkOf<T>, origin: usize) -> Self {
        Self { chunk, origin, indices: 0..chunk.items.len() }
    }
}

/// Takes items from the start or the end of the `old` parts and the `new`, while they have only moved
/// by `shift`, which wraps. It goes no further than the old offset `bound`. Returns how many.
fn take_moved<'s, T, const FROM_END: bool>(
    all: &Chunks<T>,
    [old, new]: &mut [Vec<ChunkPart<'_, T>>; 2],
    bound: usize,
    shift: usize,
) -> usize
where
    T: StorableLexer<'s, StoredError: Clone> + Clone,
{
    let has_moved = |was: Span, span: Span| {
        (if FROM_END { was.start >= bound } else { was.end <= bound })
            && span == (was.start.wrapping_add(shift)..was.end.wrapping_add(shift))
    };
    let mut parts = [old, new].map(|it| it.iter_mut().filter(|part| !part.indices.is_empty()));
    let (mut count, [mut ours, mut theirs]) = (0, parts.each_mut().map(next::<_, FROM_END>));
    while let (Some(old), Some(new)) = (&mut ours, &mut theirs) {
        // Most items are packed, and take this short loop.
        let [mut olds, mut news] = [&old, &new].map(|it| it.chunk.items[it.indices.clone()].iter());
        let pairs =
            iter::from_fn(|| next::<_, FROM_END>(&mut olds).zip(next::<_, FROM_END>(&mut news)));
        let is_alike = |(was, is): &(&PackedItem<T>, &PackedItem<T>)| {
            matches!((&was.token, &is.token), (Some(a), Some(b)) if T::__are_equal(Ok(a), Ok(b)))
                && has_moved(was.span(old.origin), is.span(new.origin))
        };
        let has_diagnostics = LedgerOf::<T>::IS_TOLERANT
            && [&old, &new].iter().any(|it| !it.chunk.diagnostics().is_empty());
        let mut len = if has_diagnostics { 0 } else { pairs.take_while(is_alike).count() };
        if len == 0 {
            let [(was, old), (span, new)] = [&old, &new].map(|part| {
                let index = if FROM_END { part.indices.end - 1 } else { part.indices.start };
                (part.chunk.span(index, part.origin), (part.chunk, index))
            });
            // An error holds its span.
            let item = |(chunk, index)| chunk::item(all, chunk, index, span.clone());
            if !has_moved(was, span.clone())
                || !T::__are_equal(item(old).as_ref(), item(new).as_ref())
                || has_diagnostics && old.0.diagnostics_of(old.1).ne(new.0.diagnostics_of(new.1))
            {
                break;
            }
            len = 1;
        }
        count += len;
        for (part, rest) in [&mut ours, &mut theirs].into_iter().zip(&mut parts) {
            let Some(ChunkPart { indices, .. }) = part else { continue };
            if FROM_END {
                indices.end -= len
            } else {
                indices.start += len
            }
            if indices.start == indices.end {
                *part = next::<_, FROM_END>(rest);
            }
        }
    }
    count
}

#[inline(always)]
fn next<I: DoubleEndedIterator, const FROM_END: bool>(items: &mut I) -> Option<I::Item> {
    if FROM_END { items.next_back() } else { items.next() }
}
