//! Reading a buffer in order, from either end.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use lexgen_engine::fast::Rules;
use lexgen_engine::matching::HasTables;

use super::chunk::{self, ChunkOf, Chunks, Item};
use super::stored::{Storable, StorableLexer};
use crate::{Error, Scanner, Span};

/// An iterator over the items of a [`TokenBuffer`](crate::TokenBuffer), each with its span.
///
/// It can also run backwards. `nth`, `nth_back` and `skip` take logarithmic time.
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
/// let tokens = TokenBuffer::<Token>::new("one two three");
/// assert_eq!(tokens.iter().next_back(), Some((Ok(Token::Word), 8..13)));
/// assert!(tokens.range(2..5).map(|(_, span)| span).eq([0..3, 4..7]));
/// ```
pub struct Items<'b, T: Storable> {
    all: &'b Chunks<T>,
    /// The chunk that was read last, its offset, and the index of its first item.
    at_hand: Option<(&'b ChunkOf<T>, usize, usize)>,
    /// The indices of the items that are left.
    front: usize,
    back: usize,
}

impl<'b, T: Storable> Items<'b, T> {
    pub(super) fn new(all: &'b Chunks<T>, Range { start, end }: Range<usize>) -> Self {
        Self { all, at_hand: None, front: start, back: end }
    }

    /// The chunk of the item with this index, its offset, and the item's index in it.
    #[inline(always)]
    fn locate(&mut self, index: usize) -> Option<(&'b ChunkOf<T>, usize, usize)> {
        let at_hand = self.at_hand.filter(|it| index.wrapping_sub(it.2) < it.0.items.len());
        let (chunk, origin, first) = at_hand.or_else(|| self.seek(index))?;
        Some((chunk, origin, index - first))
    }

    #[inline(never)]
    fn seek(&mut self, index: usize) -> Option<(&'b ChunkOf<T>, usize, usize)> {
        let found = self.all.find(|sum| sum.items > index)?;
        Some(*self.at_hand.insert((found.chunk, found.before.bytes, found.before.items)))
    }

    #[inline(always)]
    fn read(&mut self, index: usize) -> Option<Item<T>>
    where
        T: Storable<StoredError: Clone> + Clone,
    {
        let (chunk, origin, index) = self.locate(index)?;
        let span = chunk.span(index, origin);
        Some((chunk::item(self.all, chunk, index, span.clone()), span))
    }
}

/// What a cursor needs. It reads from the front.
impl<T: Storable> Items<'_, T> {
    pub(crate) fn next_span(&mut self) -> Option<Span> {
        self.locate(self.front).map(|(chunk, origin, index)| chunk.span(index, origin))
    }

    /// The place that a callback has given to the last item, if that is such an error.
    #[cold]
    pub(crate) fn blamed(&mut self) -> Option<Span> {
        let (chunk, origin, index) = self.locate(self.front - 1)?;
        chunk.blamed(index, chunk.span(index, origin).start)
    }

    /// Adds those of the last item to `all`.
    #[inline(always)]
    pub(crate) fn add_diagnostics(&self, all: &mut Vec<Error>) {
        if let Some((chunk, origin, first)) = self.at_hand.filter(|it| it.0.notes.is_some()) {
            let index = self.front - 1 - first;
            let start = chunk.span(index, origin).start;
            all.extend(chunk.diagnostics_of(index).map(|it| it.shifted(0, start)));
        }
    }

    /// Gives `scanner` the state in which the item `at` an offset was scanned.
    pub(crate) fn bring_to<'s>(&self, scanner: &mut Scanner<'s, T>, at: usize)
    where
        T: StorableLexer<'s>,
    {
        let has_state = size_of::<<T::__Rules as Rules>::Modes>() > 0
            || T::__Rules::HAS_AFTER
            || T::__HAS_CALLBACKS && size_of::<T::Extras>() > 0;
        let Some(found) = self.all.find(|sum| sum.bytes > at).filter(|_| has_state) else { return };
        let first = self.all.start_for(found);
        let extras = self.all.extras(&first).expect("the first chunk knows its extras");
        *scanner = T::lexer_with_extras(scanner.source, extras.clone());
        scanner.engine.resume(first.before.bytes.max(scanner.engine.end), first.chunk.situation());
        scanner.take(self.front.saturating_sub(first.before.items)).for_each(drop);
        while scanner.engine.end < at {
            _ = scanner.step(None);
        }
    }
}

impl<T: Storable<StoredError: Clone> + Clone> Iterator for Items<'_, T> {
    type Item = Item<T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.front == self.back {
            return None;
        }
        self.front += 1;
        self.read(self.front - 1)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.front += n.min(self.len());
        self.next()
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.front..self.back).size_hint()
    }
}

impl<T: Storable<StoredError: Clone> + Clone> DoubleEndedIterator for Items<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.back = (self.front..self.back).next_back()?;
        self.read(self.back)
    }

    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        self.back -= n.min(self.len());
        self.next_back()
    }
}

impl<T: Storable<StoredError: Clone> + Clone> ExactSizeIterator for Items<'_, T> {}

impl<T: Storable<StoredError: Clone> + Clone> FusedIterator for Items<'_, T> {}

impl<T: Storable> Clone for Items<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: Storable> fmt::Debug for Items<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").field("index", &self.front).finish_non_exhaustive()
    }
}
