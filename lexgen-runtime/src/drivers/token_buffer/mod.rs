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

/// All the tokens and errors of one text, kept up to date as the text is edited.
///
/// After each change of the text, call [`edit`](Self::edit). The buffer then scans again only what
/// the change can affect. Its *items*, the tokens and the errors, always equal those of a fresh
/// scan.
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
/// The buffer does not hold the text, and borrows it only if your tokens do. The lexer's extras
/// must be `Clone`. To read or edit the buffer, the tokens and the errors must be `Clone` too.
///
/// You never have to write the parameter `S`. It is always the lexer's [`Source`](crate::Source).
// Through it, the type that a caller expects makes a `&String` coerce before `T` is inferred.
pub struct TokenBuffer<T: Storable, S: ?Sized = <T as Storable>::StoredSource> {
    /// There is at least one, and together they cover the source.
    chunks: Chunks<T>,
    chunk_len: usize,
    source: PhantomData<fn(&S)>,
}

impl<T: Storable<StoredSource = S>, S: Source + ?Sized> TokenBuffer<T, S> {
    /// Scans all of `source`, with default extras.
    pub fn new<'s>(source: &'s S) -> Self
    where
        T: StorableLexer<'s, StoredExtras: Default>,
    {
        Self::with_extras(source, Default::default())
    }

    /// Scans all of `source`, with the given extras.
    pub fn with_extras<'s>(source: &'s S, extras: T::StoredExtras) -> Self
    where
        T: StorableLexer<'s>,
    {
        Self::with_flags(source, extras, &[])
    }

    /// Scans all of `source`, with the given extras, and with `flags` turned on at the start.
    pub fn with_flags<'s>(source: &'s S, extras: T::StoredExtras, flags: &[T::Flag]) -> Self
    where
        T: StorableLexer<'s>,
    {
        Self::__in_chunks(source, extras, flags, CHUNK_LEN)
    }

    /// Scans all of `source` on the threads of rayon's current pool, and gives the same items as
    /// [`new`](Self::new). A small source is scanned on the calling thread alone.
    ///
    /// Callbacks run only on the calling thread, and may run twice for one token.
    #[cfg(feature = "rayon")]
    pub fn parallel<'s>(source: &'s S) -> Self
    where
        T: StorableLexer<'s, StoredExtras: Stateless + Default, StoredError: Send> + Send,
        S: Sync,
    {
        Self::parallel_with_extras(source, Default::default())
    }

    /// Like [`parallel`](Self::parallel), with the given extras.
    #[cfg(feature = "rayon")]
    pub fn parallel_with_extras<'s>(source: &'s S, extras: T::StoredExtras) -> Self
    where
        T: StorableLexer<'s, StoredExtras: Stateless, StoredError: Send> + Send,
        S: Sync,
    {
        Self::parallel_with_flags(source, extras, &[])
    }

    /// Like [`parallel`](Self::parallel), with the given extras, and with `flags` turned on at the
    /// start.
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

    /// [`parallel`](Self::parallel), for tests that need many segments in little text.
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
    /// Returns the number of items, which are the tokens and the errors.
    pub fn len(&self) -> usize {
        self.chunks.summary.items
    }

    /// Returns whether the buffer has no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns an iterator over all items with their spans, as [`Scanner::spanned`] would give
    /// them.
    pub fn iter(&self) -> Items<'_, T> {
        Items::new(&self.chunks, 0..self.len())
    }

    /// Returns an iterator over the items that overlap `span`. Finding them takes logarithmic time.
    ///
    /// An item overlaps `span` if it starts before the end of `span`, and ends after the start of
    /// `span`. An empty item counts if its offset is in `span`.
    pub fn range(&self, span: Span) -> Items<'_, T> {
        let first =
            self.count_while(span.start, |it| it.end <= span.start && it.start < span.start);
        let end = self.count_while(span.end, |it| it.start < span.end);
        Items::new(&self.chunks, first..end.max(first))
    }

    /// Returns the item at `index`, with its span. This takes logarithmic time.
    pub fn get(&self, index: usize) -> Option<(Result<T, T::StoredError>, Span)>
    where
        T: Storable<StoredError: Clone> + Clone,
    {
        self.iter().nth(index)
    }

    /// Returns the diagnostics of all items, in order, with their spans in the current text. Only a
    /// `tolerant` lexer has diagnostics.
    pub fn diagnostics(&self) -> impl Iterator<Item = Error> {
        self.chunks.chunks().flat_map(|(chunk, origin)| {
            let all = chunk.diagnostics().iter();
            all.map(move |(index, it)| it.shifted(0, chunk.span(*index, origin).start))
        })
    }

    /// Returns the extras with which the scan starts. For [`Shared`](crate::Shared) extras, this is
    /// a handle to the table that the callbacks have filled.
    pub fn extras(&self) -> &T::StoredExtras {
        let first = self.chunks.get(0).and_then(|it| self.chunks.extras(&it));
        first.expect("the first chunk knows its extras")
    }

    /// Returns the index of the item whose span holds `offset`, or `None` in skipped text. This
    /// takes logarithmic time.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.count_while(offset.checked_add(1)?, |it| it.end <= offset);
        (Items::<T>::new(&self.chunks, index..index).next_span()?.start <= offset).then_some(index)
    }

    /// Returns the index of the last item that starts before `offset`, such as the word at a caret.
    /// This takes logarithmic time.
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

    /// Updates the items after an edit of the text, and tells which items have changed.
    ///
    /// `source` is the whole new text. The edit has replaced the bytes `old` of the old text by
    /// `new_len` new bytes.
    ///
    /// # Panics
    ///
    /// If `old` and `new_len` do not fit the lengths of the two texts, or if the edit splits a
    /// character. The buffer then still has the items of the old text, as it has after a panic in a
    /// callback. If the `Drop` of an old token panics, the buffer has the items of the new text.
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

    /// Like [`edit`](Self::edit), for a new text that is stored in pieces, as in a rope.
    ///
    /// `len` is the length of the whole new text. `piece_at` gets an offset, and returns the piece
    /// that holds this offset, with the offset at which the piece starts.
    ///
    /// Only the text around the edit is read, unless a callback asks for more than its own token.
    ///
    /// # Panics
    ///
    /// In the same cases as [`edit`](Self::edit), and if a piece does not hold the offset that it
    /// was asked for.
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
