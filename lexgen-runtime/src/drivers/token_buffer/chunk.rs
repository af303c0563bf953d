//! Some items in a row, with what it takes to scan them again. Offsets count from the chunk's start,
//! which is where an item or a skip ends.

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgen_engine::matching::OpenSearches;
use lexgen_engine::tables::ModeId;
use lexgen_engine::{Failure, Situation};

use super::extras::Extras;
use super::stored::Storable;
use super::tree::{Located, Tree};
use crate::drivers::failure;
use crate::{Error, Span};

/// An item and its span.
pub(super) type Item<T> = (Result<T, <T as Storable>::StoredError>, Span);

pub(super) type Chunks<T> = Tree<ChunkOf<T>>;
pub(super) type ChunkOf<T> = Chunk<T, <T as Storable>::StoredError, <T as Storable>::StoredExtras>;

/// A chunk lies in a node of the tree, so it is small. Most chunks take one allocation.
#[derive(Clone)]
pub(super) struct Chunk<T, E, X> {
    pub items: Box<[PackedItem<T>]>,
    pub extras: Extras<X>,
    /// `None` if it starts in the initial situation, and there is nothing else to note.
    pub notes: Option<Box<Notes<T, E>>>,
}

#[derive(Clone)]
pub(super) struct Notes<T, E> {
    /// The situation at the chunk's start. Its openers may have moved since.
    pub situation: Situation,
    /// The searches that are open there.
    pub open: Option<OpenSearches>,
    /// The items that could not be packed.
    pub unusual: Box<[Aside<T, E>]>,
    /// The diagnostics in order, each after the index of its item. Spans count from that item's start.
    pub diagnostics: Box<[(usize, Error)]>,
    /// The modes that it remembers and does not return to, each with its opener, the last first.
    pub opened: Box<[(ModeId, Span)]>,
}

/// An item that could not be packed, between its index and its span.
pub(super) type Aside<T, E> = (usize, UnusualItem<T, E>, Span);

/// Six bytes, for a token without fields. `None` stands for an unusual item.
#[derive(Clone)]
pub(super) struct PackedItem<T> {
    pub token: Option<T>,
    pub start: u16,
    pub end: u16,
}

#[derive(Clone)]
pub(super) enum UnusualItem<T, E> {
    /// A token that ends too far on, or an error that a callback has made in the user's type.
    AsItIs(Result<T, E>),
    /// An error that is given the item's span when it is read.
    Whole(Error),
    /// An error to which a callback has given a place.
    Placed(Error),
    /// A diagnostic in place of its token. Its span counts from the item's start.
    Inside(Error),
    /// The end of the input, in this mode and at this depth. Its opener is looked up when it is read.
    Unclosed(ModeId, usize),
}

impl<T> PackedItem<T> {
    pub const UNUSUAL: Self = Self { token: None, start: 0, end: 0 };

    /// `len` unusual items.
    pub fn places(len: usize) -> Vec<Self> {
        // Several at a time are written as vectors.
        let blocks = (0..len.div_ceil(8)).map(|_| const { [Self::UNUSUAL; 8] });
        let mut places = Vec::from_iter(blocks).into_flattened();
        places.truncate(len);
        places
    }

    /// The `span` ends within 64 KiB of the chunk's `origin`.
    // Field by field, filling a buffer from canada.json takes 4% fewer instructions.
    #[inline(always)]
    pub fn set(&mut self, token: T, span: Span, origin: usize) {
        self.token = Some(token);
        self.start = span.start.wrapping_sub(origin) as u16;
        self.end = span.end.wrapping_sub(origin) as u16;
    }

    /// The span of its token, if the chunk starts at `origin`.
    #[inline(always)]
    pub fn span(&self, origin: usize) -> Span {
        origin + usize::from(self.start)..origin + usize::from(self.end)
    }
}

impl<T, E, X> Chunk<T, E, X> {
    /// The situation at the chunk's start.
    pub fn situation(&self) -> &Situation {
        static INITIAL: Situation = Situation::INITIAL;
        self.notes.as_ref().map_or(&INITIAL, |notes| &notes.situation)
    }

    #[cfg(feature = "rayon")]
    pub fn set_situation(&mut self, situation: Situation) {
        match &mut self.notes {
            Some(notes) => notes.situation = situation,
            none => {
                *none = Some(Box::new(Notes {
                    situation,
                    open: None,
                    unusual: [].into(),
                    diagnostics: [].into(),
                    opened: [].into(),
                }))
            }
        }
    }

    /// The searches that are open at its start, if that is `origin`.
    pub fn open_at(&self, origin: usize) -> Option<OpenSearches> {
        Some(self.notes.as_ref()?.open.as_ref()?.moved(0, origin))
    }

    /// The place that a callback has given to the error with this `index` and `start`, if any.
    pub fn blamed(&self, index: usize, start: usize) -> Option<Span> {
        match self.items[index].token.is_none().then(|| &self.unusual(index).1)? {
            UnusualItem::Placed(error) => Some(error.span()),
            UnusualItem::Inside(error) => Some(error.shifted(0, start).span()),
            _ => None,
        }
    }

    /// See [`Notes::diagnostics`].
    pub fn diagnostics(&self) -> &[(usize, Error)] {
        self.notes.as_ref().map_or(&[], |notes| &notes.diagnostics)
    }

    /// The diagnostics of the item with this `index`.
    pub fn diagnostics_of(&self, index: usize) -> impl Iterator<Item = &Error> {
        let all = self.diagnostics();
        let rest = all[all.partition_point(|it| it.0 < index)..].iter();
        rest.take_while(move |it| it.0 == index).map(|it| &it.1)
    }

    /// See [`Notes::opened`].
    pub fn opened(&self) -> &[(ModeId, Span)] {
        self.notes.as_ref().map_or(&[], |notes| &notes.opened)
    }

    /// The span of an item, if the chunk starts at `origin`.
    #[inline]
    pub fn span(&self, index: usize, origin: usize) -> Span {
        let packed = &self.items[index];
        if packed.token.is_some() {
            return packed.span(origin);
        }
        let Span { start, end } = self.unusual(index).2;
        origin + start..origin + end
    }

    fn unusual(&self, index: usize) -> &Aside<T, E> {
        let all = self.notes.as_ref().map_or(&[][..], |notes| &notes.unusual);
        &all[all.partition_point(|it| it.0 < index)]
    }
}

impl<T, E, X> Tree<Chunk<T, E, X>> {
    /// The first `count` copies of the extras, the last first. Each has its age.
    pub fn copies(&self, count: usize) -> impl Iterator<Item = (&X, usize)> {
        (0..count).rev().filter_map(|index| {
            match &self.find(|sum| sum.copies > index)?.chunk.extras {
                Extras::Own(extras, age) => Some((&**extras, *age)),
                _ => None,
            }
        })
    }

    /// The chunk at which a scan of the `target` has to start.
    pub fn start_for<'a>(
        &'a self,
        target: Located<'a, Chunk<T, E, X>>,
    ) -> Located<'a, Chunk<T, E, X>> {
        self.back_to(target, |it| !matches!(it.extras, Extras::Unknown))
    }

    /// The extras at the start of one of these chunks, if they are known.
    pub fn extras<'a>(&'a self, at: &Located<'a, Chunk<T, E, X>>) -> Option<&'a X> {
        match &at.chunk.extras {
            Extras::Own(extras, _) => Some(extras),
            Extras::AsBefore => self.copies(at.before.copies).next().map(|it| it.0),
            Extras::Unknown => None,
        }
    }
}

/// The item with this `index` of `chunk`, as it is at `span`. An unclosed mode is looked up in `all`.
#[inline(always)]
pub(super) fn item<T: Storable<StoredError: Clone> + Clone>(
    all: &Chunks<T>,
    chunk: &ChunkOf<T>,
    index: usize,
    span: Span,
) -> Result<T, T::StoredError> {
    match &chunk.items[index].token {
        Some(token) => Ok(token.clone()),
        None => unusual_item(all, chunk, index, span),
    }
}

#[cold]
fn unusual_item<T: Storable<StoredError: Clone> + Clone>(
    all: &Chunks<T>,
    chunk: &ChunkOf<T>,
    index: usize,
    span: Span,
) -> Result<T, T::StoredError> {
    let error = match chunk.unusual(index).1 {
        UnusualItem::AsItIs(ref item) => return item.clone(),
        UnusualItem::Whole(ref error) => error.moved_to(span),
        UnusualItem::Placed(ref error) => error.within(span),
        UnusualItem::Inside(ref error) => error.shifted(0, span.start),
        UnusualItem::Unclosed(mode, depth) => {
            let opener = all.last_below(depth).and_then(|found| {
                let (_, opener) =
                    found.chunk.opened().iter().rev().nth(depth - found.own.lowest - 1)?;
                Some(found.before.bytes + opener.start..found.before.bytes + opener.end)
            });
            failure::error::<T::__Automaton>(Failure::UnclosedMode(mode), &[], span, opener)
        }
    };
    Err(error.into())
}
