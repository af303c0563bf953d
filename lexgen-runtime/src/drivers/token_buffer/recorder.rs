//! The driver that fills chunks.

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgen_engine::driver::{self, Driver, Item, ItemSlot, Outcome};
use lexgen_engine::matching::{Found, Modes};
use lexgen_engine::quick::Rules;
use lexgen_engine::tables::EntryId;
use lexgen_engine::tables::code::Code;
use lexgen_engine::text::Text;
use lexgen_engine::{Event, Failure, Situation};

use super::chunk::{Aside, Chunk, ChunkOf, Notes, PackedItem, UnusualItem};
use super::stored::Fills;
use super::summary::Summary;
use super::tree::Tree;
#[cfg(feature = "rayon")]
use crate::drivers::asked::Scope;
use crate::drivers::lexer::{EngineOf, Lexer, Scanner};
use crate::drivers::tokens::TokensOf;
use crate::{ErrorKind, Span};

pub(super) struct Recorder<'s, T: Lexer<'s>> {
    pub scanner: Scanner<'s, T>,
    /// An error of the engine's. It is set aside before it takes the user's type, so that it can move.
    failure: Option<Failure>,
    unusual: Vec<Aside<T, T::Error>>,
}

/// A chunk that has just been scanned.
pub(super) struct Recording<C> {
    pub leaf: Tree<C>,
    /// Whether the input has ended.
    pub is_last: bool,
    /// What its callbacks have asked about.
    #[cfg(feature = "rayon")]
    pub asked: Scope,
    /// The most modes that were remembered at any time.
    #[cfg(feature = "rayon")]
    pub highest: usize,
}

impl<'s, T: Fills<'s>> Recorder<'s, T> {
    pub fn new(source: &'s T::Text, extras: T::Shared) -> Self {
        let scanner = T::lexer_with_extras(source, extras);
        Self { scanner, failure: None, unusual: Vec::new() }
    }

    /// Goes on at the start of a chunk.
    pub fn resume(&mut self, at: usize, situation: &Situation, extras: T::Shared) {
        let Scanner { engine, source, .. } = &mut self.scanner;
        engine.resume(at, situation);
        if at == 0 {
            engine.skip_bom(T::__Rules::default(), Text(source.as_ref()));
        }
        self.scanner.extras = extras;
    }

    pub fn situation(&self) -> Situation {
        self.scanner.engine.situation(T::__Rules::default())
    }

    /// Scans the chunk that starts at `origin`. It ends with the input, or else with a token that is
    /// not empty, once it has `limit` items or has come to `stop`.
    pub fn record(&mut self, origin: usize, limit: usize, stop: usize) -> Recording<ChunkOf<T>> {
        let (situation, extras) = (self.situation(), self.scanner.extras.clone());
        self.scanner.engine.modes.take_extremes();
        let (items, goes_on) =
            self.scan(origin, limit, stop.min(origin.saturating_add(u16::MAX.into())));

        let Scanner { engine, asked, .. } = &mut self.scanner;
        let (asked, extremes) = (asked.take(), engine.modes.take_extremes());
        let is_fixed = |it: &(_, UnusualItem<T, _>, _)| matches!(it.1, UnusualItem::AsItIs(Err(_)));
        let summary = Summary {
            chunks: 1,
            items: items.len(),
            bytes: engine.end - origin,
            reach: if asked.ahead { usize::MAX } else { engine.read_to::<T::__Rules>() - origin },
            pinned: usize::from(asked.behind || self.unusual.iter().any(is_fixed)),
            lowest: extremes[0],
        };
        let pushed = engine.modes.depth() - summary.lowest;
        let modes = (pushed > 0).then(|| engine.modes.save());
        let frames = modes.iter().flat_map(|modes| modes.frames().take(pushed));
        let has_notes = pushed > 0 || !self.unusual.is_empty() || situation != Situation::INITIAL;
        let notes = has_notes.then(|| {
            Box::new(Notes {
                situation,
                opened: frames.map(|it| (it.mode, relative(it.opener(), origin))).collect(),
                unusual: core::mem::take(&mut self.unusual).into(),
            })
        });
        let chunk = Chunk { items: items.into(), extras: Box::new(extras), notes };
        Recording {
            leaf: Tree::leaf(summary, chunk),
            is_last: !goes_on,
            #[cfg(feature = "rayon")]
            asked,
            #[cfg(feature = "rayon")]
            highest: extremes[1],
        }
    }

    /// The items of a chunk, and whether the input goes on.
    fn scan(&mut self, origin: usize, limit: usize, stop: usize) -> (Vec<PackedItem<T>>, bool) {
        let (mut items, mut len) = (PackedItem::places(limit), 0);
        let goes_on = loop {
            if len == items.len() {
                items.push(PackedItem::UNUSUAL);
            }
            let (count, other) = self.pack(&mut items[len..], origin, stop);
            len += count;
            match other {
                Some(None) if self.failure.is_none() => break false,
                Some(item) => {
                    self.pack_any(item, &mut items[len], len, origin);
                    len += 1;
                }
                None => {}
            }
            let Span { start, end } = self.scanner.engine.span();
            if (len >= limit || end >= stop) && start != end {
                break true;
            }
        };
        items.truncate(len);
        (items, goes_on)
    }

    /// Fills `places` with tokens that end before `stop`. Returns how many, and any other item that
    /// it has come to.
    #[inline(never)]
    fn pack(
        &mut self,
        places: &mut [PackedItem<T>],
        origin: usize,
        stop: usize,
    ) -> (usize, Option<Item<TokensOf<'s, T>>>) {
        let mut done = 0;
        // An iterator would step before the scan, and so keep its old and new state across the calls.
        while done < places.len() {
            let token = match driver::next(self) {
                Some(Ok(token)) => token,
                item => return (done, Some(item)),
            };
            let (start, end) = (self.scanner.engine.start, self.scanner.engine.end);
            if end >= stop {
                return (done, Some(Some(Ok(token))));
            }
            places[done].set(token, start..end, origin);
            done += 1;
            // Otherwise LLVM loads this again, since the place could be anywhere.
            self.scanner.engine.end = end;
        }
        (done, None)
    }

    fn pack_any(
        &mut self,
        item: Option<Result<T, T::Error>>,
        place: &mut PackedItem<T>,
        index: usize,
        origin: usize,
    ) {
        let (span, depth) = (self.scanner.engine.span(), self.scanner.engine.modes.depth());
        let unusual = match (self.failure.take(), item) {
            (Some(Failure::UnclosedMode(mode)), _) => Some(UnusualItem::Unclosed(mode, depth)),
            (Some(failure), _) => Some(UnusualItem::Movable(self.scanner.error(failure))),
            (None, Some(Ok(token))) if span.end - origin <= u16::MAX.into() => {
                return place.set(token, span, origin);
            }
            (None, item) => {
                item.map(|item| match item.as_ref().err().and_then(T::__as_default_error) {
                    Some(error)
                        if error.span() == span && error.kind() != ErrorKind::UnclosedMode =>
                    {
                        UnusualItem::Movable(error.clone())
                    }
                    _ => UnusualItem::AsItIs(item),
                })
            }
        };
        self.unusual.extend(unusual.map(|it| (index, it, relative(span, origin))));
    }
}

fn relative(span: Span, origin: usize) -> Span {
    span.start.saturating_sub(origin)..span.end.saturating_sub(origin)
}

impl<'s, T: Lexer<'s>> Driver<TokensOf<'s, T>> for Recorder<'s, T> {
    type Words = <T::__Rules as Rules>::Words;

    #[inline(always)]
    fn parts(&mut self) -> (&mut EngineOf<T::__Rules>, Text<'_>) {
        self.scanner.parts()
    }

    #[inline(always)]
    fn act(&mut self, code: Code, slot: &mut ItemSlot<T, T::Error>) -> Outcome {
        self.scanner.act(code, slot)
    }

    #[inline(always)]
    fn settle(&mut self, found: Found, _: &mut ItemSlot<T, T::Error>) -> Option<Code> {
        let (engine, text) = self.scanner.parts();
        match engine.settle::<T::__Rules>(text, found) {
            Event::Match(code) => return Some(code),
            Event::Failure(failure) => {
                engine.set_after(EntryId::INITIAL);
                self.failure = Some(failure);
            }
            Event::End => {}
        }
        None
    }
}
