//! All the tokens of a text, kept in step with its edits.

mod change;
mod chunk;
#[cfg(feature = "rayon")]
mod deferred;
mod extras;
mod halting;
mod iter;
#[cfg(feature = "rayon")]
mod parallel;
mod recorder;
mod rescan;
pub(crate) mod stored;
mod summary;
mod tree;

use core::fmt;
use core::marker::PhantomData;

use lexgen_engine::matching::Modes;
use lexgen_engine::tables::{FlagId, Flags};
use lexgen_engine::text::utf8::MAX_CHAR_LEN;

pub use self::change::Change;
use self::chunk::Chunks;
use self::extras::Keeper;
pub use self::iter::Items;
use self::recorder::Recorder;
use self::rescan::{Edit, Lack, Rescan, Window};
#[cfg(feature = "rayon")]
use self::stored::Stateless;
use self::stored::{Storable, StorableLexer};
use self::tree::Builder;
use crate::text::buffer::Buffer;
use crate::text::source::floor_boundary;
use crate::{Error, Flag, Scanner, Source, Span};

/// An edit scans at least one chunk again, and each chunk costs about 100 bytes. That many tokens
/// without fields take under 1 KiB, which glibc allocates more quickly.
const CHUNK_LEN: usize = 160;
/// Less than this is not worth waking a thread for.
#[cfg(feature = "rayon")]
const SEGMENT_LEN: usize = 1 << 16;
/// How much of a text in pieces is copied at first, beyond what the edited chunk has read.
const WINDOW_MARGIN: usize = 64;

/// All the items of one source. After an [edit](Self::edit) of that, it scans again only what the
/// edit can affect.
///
/// It borrows the source only if the tokens do. The extras must be `Clone`. To read or edit it, so
/// must the tokens and the errors.
///
/// ```
/// use lexgen::{Lexer, TokenBuffer};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex("[0-9]+")]
///     Number(u32),
/// }
///
/// let mut text = String::from("one two three");
/// let mut tokens = TokenBuffer::<Token>::new(&text);
/// text.replace_range(4..7, "1 20");
/// let change = tokens.edit(&text, 4..7, 4);
/// assert_eq!((change.old, change.new), (1..2, 1..3));
/// assert_eq!(tokens.get(2), Some((Ok(Token::Number(20)), 6..8)));
/// assert_eq!(tokens.index_at(10), Some(3));
/// ```
///
/// `S` is always the lexer's [`Source`](crate::Source), and need not be written.
// Through it, the type that a caller expects makes a `&String` coerce before `T` is inferred.
pub struct TokenBuffer<T: Storable, S: ?Sized = <T as Storable>::StoredSource> {
    /// There is at least one, and together they cover the source.
    chunks: Chunks<T>,
    chunk_len: usize,
    source: PhantomData<fn(&S)>,
}

impl<T: Storable<StoredSource = S>, S: Source + ?Sized> TokenBuffer<T, S> {
    /// Scans `source`, with default extras.
    pub fn new<'s>(source: &'s S) -> Self
    where
        T: StorableLexer<'s, StoredExtras: Default>,
    {
        Self::with_extras(source, Default::default())
    }

    /// Scans `source`.
    pub fn with_extras<'s>(source: &'s S, extras: T::StoredExtras) -> Self
    where
        T: StorableLexer<'s>,
    {
        Self::with_flags(source, extras, &[])
    }

    /// Scans `source`, with these `flags` on at its start.
    pub fn with_flags<'s>(source: &'s S, extras: T::StoredExtras, flags: &[T::Flag]) -> Self
    where
        T: StorableLexer<'s>,
    {
        Self::__in_chunks(source, extras, flags, CHUNK_LEN)
    }

    /// Scans `source` on rayon's current pool, unless it is small. The items are those of
    /// [`new`](Self::new). Callbacks run on the calling thread, some of them twice.
    #[cfg(feature = "rayon")]
    pub fn parallel<'s>(source: &'s S) -> Self
    where
        T: StorableLexer<'s, StoredExtras: Stateless + Default, StoredError: Send> + Send,
        S: Sync,
    {
        Self::parallel_with_extras(source, Default::default())
    }

    /// The same for [`with_extras`](Self::with_extras).
    #[cfg(feature = "rayon")]
    pub fn parallel_with_extras<'s>(source: &'s S, extras: T::StoredExtras) -> Self
    where
        T: StorableLexer<'s, StoredExtras: Stateless, StoredError: Send> + Send,
        S: Sync,
    {
        Self::parallel_with_flags(source, extras, &[])
    }

    /// The same for [`with_flags`](Self::with_flags).
    #[cfg(feature = "rayon")]
    pub fn parallel_with_flags<'s>(
        source: &'s S,
        extras: T::StoredExtras,
        flags: &[T::Flag],
    ) -> Self
    where
        T: StorableLexer<'s, StoredExtras: Stateless, StoredError: Send> + Send,
        S: Sync,
    {
        match source.as_ref().len() < 2 * SEGMENT_LEN {
            true => Self::with_flags(source, extras, flags),
            false => Self::__in_segments(source, extras, flags, CHUNK_LEN, SEGMENT_LEN),
        }
    }

    /// [`with_flags`](Self::with_flags), for tests that need many chunks in little text.
    #[doc(hidden)]
    pub fn __in_chunks<'s>(
        source: &'s S,
        extras: T::StoredExtras,
        flags: &[T::Flag],
        chunk_len: usize,
    ) -> Self
    where
        T: StorableLexer<'s>,
    {
        let mut keeper = Keeper::new(T::__extras_are_equal, core::iter::empty());
        let (mut recorder, mut leaves, mut at) =
            (Recorder::<T>::new(source, extras, true), Builder::new(), 0);
        recorder.engine().modes.set_flags(set_of(flags));
        loop {
            let extras = keeper.keep(recorder.extras());
            let recording = recorder.record(at, keeper.vary(chunk_len), usize::MAX, extras);
            at += recording.leaf.summary.bytes;
            leaves.push(recording.leaf);
            if recording.is_last {
                return Self { chunks: leaves.finish(), chunk_len, source: PhantomData };
            }
        }
    }

    /// The same for [`parallel`](Self::parallel).
    #[doc(hidden)]
    #[cfg(feature = "rayon")]
    pub fn __in_segments<'s>(
        source: &'s S,
        extras: T::StoredExtras,
        flags: &[T::Flag],
        chunk_len: usize,
        segment_len: usize,
    ) -> Self
    where
        T: StorableLexer<'s, StoredExtras: Stateless, StoredError: Send> + Send,
        S: Sync,
    {
        let chunks = parallel::fill(source, extras, set_of(flags), chunk_len, segment_len);
        Self { chunks, chunk_len, source: PhantomData }
    }
}

fn set_of(flags: &[impl Flag]) -> Flags {
    flags.iter().fold(Flags::NONE, |set, flag| set.with(FlagId(flag.__index()), true))
}

impl<T: Storable> TokenBuffer<T> {
    /// The number of items.
    pub fn len(&self) -> usize {
        self.chunks.summary.items
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The items, as [`Scanner::spanned`] would give them.
    pub fn iter(&self) -> Items<'_, T> {
        Items::new(&self.chunks, 0..self.len())
    }

    /// Those that overlap `span`: they start before its end, and end after its start. An empty item
    /// counts if `span` holds its offset. Finding them takes logarithmic time.
    pub fn range(&self, span: Span) -> Items<'_, T> {
        let first =
            self.count_while(span.start, |it| it.end <= span.start && it.start < span.start);
        let end = self.count_while(span.end, |it| it.start < span.end);
        Items::new(&self.chunks, first..end.max(first))
    }

    /// One of those. This takes logarithmic time.
    pub fn get(&self, index: usize) -> Option<(Result<T, T::StoredError>, Span)>
    where
        T: Storable<StoredError: Clone> + Clone,
    {
        self.iter().nth(index)
    }

    /// The diagnostics of all items in order, at their places in the current text. Only a `tolerant`
    /// lexer has any.
    pub fn diagnostics(&self) -> impl Iterator<Item = Error> {
        self.chunks.chunks().flat_map(|(chunk, origin)| {
            let all = chunk.diagnostics().iter();
            all.map(move |(index, it)| it.shifted(0, chunk.span(*index, origin).start))
        })
    }

    /// The extras that the scan starts with, such as the handle of a [`Shared`](crate::Shared).
    pub fn extras(&self) -> &T::StoredExtras {
        let first = self.chunks.get(0).and_then(|it| self.chunks.extras(&it));
        first.expect("the first chunk knows its extras")
    }

    /// The index of the item whose span holds `offset`, if any. This takes logarithmic time.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.count_while(offset.checked_add(1)?, |it| it.end <= offset);
        (Items::<T>::new(&self.chunks, index..index).next_span()?.start <= offset).then_some(index)
    }

    /// The index of the last item that starts before `offset`, such as the word at a caret. This takes
    /// logarithmic time.
    pub fn index_before(&self, offset: usize) -> Option<usize> {
        self.count_while(offset, |it| it.start < offset).checked_sub(1)
    }

    /// For how many items from the first something `holds`. It must for all that end before `offset`, and
    /// for none that starts there or later.
    fn count_while(&self, offset: usize, holds: impl Fn(Span) -> bool) -> usize {
        let Some(found) = self.chunks.find(|sum| sum.bytes >= offset) else { return self.len() };
        let (mut index, mut end) = (0, found.own.items);
        while index < end {
            let middle = index.midpoint(end);
            if holds(found.chunk.span(middle, found.before.bytes)) {
                index = middle + 1
            } else {
                end = middle
            }
        }
        found.before.items + index
    }

    /// Follows an edit. `source` is the new text, in which `new_len` bytes have taken the place of
    /// the bytes `old` of the text before.
    ///
    /// # Panics
    ///
    /// If the edit does not fit the lengths of the two texts, or splits a character. The buffer then
    /// stays that of the old text, as it does if a callback panics. If the `Drop` of an old token
    /// panics, the buffer is that of the new text.
    #[track_caller]
    pub fn edit<'s>(&mut self, source: &'s T::StoredSource, old: Span, new_len: usize) -> Change
    where
        T: StorableLexer<'s, StoredExtras: PartialEq, StoredError: Clone> + Clone,
    {
        let rescan = self.rescan(source.as_ref().len(), old, new_len);
        let edit = rescan.edit;
        assert!(
            source.__is_boundary(edit.start) && source.__is_boundary(edit.new_end),
            "the edit splits a character"
        );
        let patches = rescan.patches(Window { text: source, offset: 0, is_last: true });
        change::apply(&mut self.chunks, patches.unwrap_or_default(), edit)
    }

    /// The same for a new text of `len` bytes that lies in pieces, as in a rope. `piece_at` gives the
    /// piece that holds an offset, and the offset at which that piece starts.
    ///
    /// Only the text around the edit is read, unless callbacks ask for more than their token.
    ///
    /// # Panics
    ///
    /// As [`edit`](Self::edit), and if a piece does not hold its offset.
    #[track_caller]
    pub fn edit_in_pieces<'p>(
        &mut self,
        len: usize,
        mut piece_at: impl FnMut(usize) -> (&'p T::StoredSource, usize),
        old: Span,
        new_len: usize,
    ) -> Change
    where
        T: for<'s> StorableLexer<'s>
            + Storable<StoredExtras: PartialEq, StoredError: Clone>
            + Clone,
    {
        let rescan = self.rescan(len, old, new_len);
        let first = rescan.first().filter(|_| self.chunks.summary.pinned == 0);
        let (edit, first) = (rescan.edit, first.map(|it| self.chunks.start_for(it)));
        let last = self.chunks.find(|sum| sum.bytes >= edit.old_end + MAX_CHAR_LEN);
        let reach = last.map_or(usize::MAX, |it| it.before.bytes.saturating_add(it.own.reach));
        let mut wanted = first.map_or(0, |it| it.before.bytes.saturating_sub(MAX_CHAR_LEN))
            ..reach.saturating_add(new_len + WINDOW_MARGIN);
        loop {
            let (copy, offset) = copy_pieces(&mut piece_at, wanted.start..wanted.end.min(len));
            let text: &T::StoredSource = copy.source();
            let is_whole = |at: usize| text.__is_boundary(at - offset);
            assert!(is_whole(edit.start) && is_whole(edit.new_end), "the edit splits a character");
            match rescan.patches(Window { text, offset, is_last: wanted.end >= len }) {
                Ok(patches) => return change::apply(&mut self.chunks, patches, edit),
                Err(Lack::Start) => wanted.start = 0,
                Err(Lack::More) => wanted.end = wanted.end.saturating_add(3 * wanted.len()),
            }
        }
    }

    /// A scanner at the start of `source`, which must be the current text.
    #[track_caller]
    pub(crate) fn scanner<'s>(&self, source: &'s T::StoredSource) -> Scanner<'s, T>
    where
        T: StorableLexer<'s>,
    {
        let is_current = source.as_ref().len() == self.chunks.summary.bytes;
        assert!(is_current, "the buffer is of another text");
        T::lexer_with_extras(source, self.extras().clone())
    }

    #[track_caller]
    fn rescan(&self, len: usize, old: Span, new_len: usize) -> Rescan<'_, T> {
        let old_len = self.chunks.summary.bytes;
        assert!(
            old.start <= old.end && old.end <= old_len,
            "the edit of {old:?} does not fit a text of {old_len} bytes"
        );
        assert!(
            len.checked_sub(new_len) == Some(old_len - old.len()),
            "{new_len} bytes in place of {old:?} do not make a text of {len} bytes from one of {old_len}",
        );
        let edit = Edit { start: old.start, old_end: old.end, new_end: old.start + new_len };
        Rescan { chunks: &self.chunks, edit, chunk_len: self.chunk_len }
    }
}

/// The whole units of `span`, from the one in which it starts, and the offset of that.
#[track_caller]
fn copy_pieces<'p, S: Source + ?Sized>(
    piece_at: &mut impl FnMut(usize) -> (&'p S, usize),
    mut span: Span,
) -> (S::__Buffer, usize) {
    let (mut copy, mut offset) = (S::__Buffer::default(), None);
    while !span.is_empty() {
        let (piece, start) = piece_at(span.start);
        let end = start.saturating_add(piece.as_ref().len());
        assert!(
            (start..end).contains(&span.start),
            "the piece at {start}..{end} does not hold the offset {}",
            span.start
        );
        let from = floor_boundary(piece, span.start - start);
        offset.get_or_insert(start + from);
        copy.push(&piece[from..floor_boundary(piece, span.end - start)]);
        span.start = end;
    }
    (copy, offset.unwrap_or(0))
}

impl<'b, T: Storable<StoredError: Clone> + Clone> IntoIterator for &'b TokenBuffer<T> {
    type Item = (Result<T, T::StoredError>, Span);
    type IntoIter = Items<'b, T>;

    fn into_iter(self) -> Items<'b, T> {
        self.iter()
    }
}

impl<T: Storable<StoredError: Clone> + Clone> Clone for TokenBuffer<T> {
    fn clone(&self) -> Self {
        Self { chunks: self.chunks.clone(), ..*self }
    }
}

impl<T: Storable> fmt::Debug for TokenBuffer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenBuffer").field("len", &self.len()).finish_non_exhaustive()
    }
}
