//! Fills chunks.

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgen_engine::bulk::BulkScanner;
use lexgen_engine::driver::{self, Item};
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{Modes, OpenSearches};
use lexgen_engine::text::Text;
use lexgen_engine::{Failure, Situation};

use super::chunk::{Aside, Chunk, ChunkOf, Notes, PackedItem, UnusualItem};
#[cfg(feature = "rayon")]
use super::deferred::Deferred;
use super::extras::Extras;
use super::halting::{Halt, Halting};
use super::stored::StorableLexer;
use super::summary::{BYTES_PER_ITEM, Summary};
use super::tree::Tree;
use crate::drivers::lexer::{EngineOf, Lexer};
use crate::drivers::scanner::Scanner;
use crate::error::ledger::Ledger;
use crate::{Error, Span};

// With the driver first, its carry needs no register. That saves 3% of the instructions on canada.json.
#[repr(C)]
pub(super) struct Recorder<'s, T: Lexer<'s>> {
    pub driver: Halting<'s, T>,
    /// The searches that are open at the start of the next chunk.
    pub open: Option<OpenSearches>,
    bulk: Option<BulkScanner>,
    unusual: Vec<Aside<T, T::Error>>,
    diagnostics: Vec<(usize, Error)>,
    #[cfg(feature = "rayon")]
    pub deferred: Vec<Deferred>,
}

/// A chunk that has just been scanned.
pub(super) struct Recording<C> {
    pub leaf: Tree<C>,
    /// Whether the text at hand has ended.
    pub is_last: bool,
    /// The most modes that were remembered at any time.
    #[cfg(feature = "rayon")]
    pub highest: usize,
}

impl<'s, T: StorableLexer<'s>> Recorder<'s, T> {
    /// Unless the input `is_complete`, a chunk that reaches beyond `source` is of no use.
    pub fn new(source: &'s T::StoredSource, extras: T::StoredExtras, is_complete: bool) -> Self {
        Self {
            driver: Halting::new(T::lexer_with_extras(source, extras), is_complete),
            open: None,
            bulk: BulkScanner::new::<T::__Rules>(),
            unusual: Vec::new(),
            diagnostics: Vec::new(),
            #[cfg(feature = "rayon")]
            deferred: Vec::new(),
        }
    }

    /// Goes on at the start of `chunk`, which is `at`. The extras are left as they are.
    pub fn resume(&mut self, at: usize, chunk: &ChunkOf<T>) {
        let Scanner { engine, source, .. } = &mut self.driver.scanner;
        engine.resume(at, chunk.situation());
        if at == 0 {
            engine.skip_bom(T::__Rules::default(), Text(source.as_ref()));
        }
        self.set_open(chunk.open_at(at));
    }

    /// Says which searches are open at the start of the next chunk.
    pub fn set_open(&mut self, open: Option<OpenSearches>) {
        if let Some(open) = &open {
            self.driver.with_dead_ends(|it| it.add(open));
        }
        self.open = open;
    }

    pub fn engine(&mut self) -> &mut EngineOf<T::__Rules> {
        &mut self.driver.scanner.engine
    }

    pub fn extras(&self) -> &T::StoredExtras {
        &self.driver.scanner.extras
    }

    pub fn situation(&self) -> Situation {
        self.driver.scanner.engine.situation(T::__Rules::default())
    }

    /// Scans the chunk that starts at `origin`. It ends with the input, or else with a token or a
    /// skip that is not empty, once it has the size of `limit` items or has come to `stop`.
    pub fn record(
        &mut self,
        origin: usize,
        limit: usize,
        stop: usize,
        extras: Extras<T::StoredExtras>,
    ) -> Recording<ChunkOf<T>> {
        let (situation, len) = (self.situation(), self.driver.scanner.source.as_ref().len());
        self.engine().modes.take_extremes();
        // The last chunk takes what would be left over.
        let most = limit * BYTES_PER_ITEM;
        let most = if len - origin < 2 * most { 2 * most } else { most };
        self.driver.stop = stop.min(origin + most.min(u16::MAX.into()));
        let (items, halt) = self.scan(origin, limit);

        // A search is noted at the unit after its match.
        let beyond = self.engine().end + 1;
        // Few chunks have any. Asking first saves 4% of the instructions on syn's source.
        let open = match self.engine().has_dead_ends() {
            true => self.driver.with_dead_ends(|it| it.open_searches(beyond).ok()?).flatten(),
            false => None,
        };
        let Scanner { engine, asked, .. } = &mut self.driver.scanner;
        let (asked, extremes) = (asked.take(), engine.modes.take_extremes());
        let read_to = engine.read_to::<T::__Rules>().max(open.as_ref().map_or(0, |it| it.at));
        let is_endless = asked.ahead || matches!(halt, Some(Halt::NeedsMore));
        let summary = Summary {
            chunks: 1,
            items: items.len(),
            bytes: engine.end - origin,
            reach: if is_endless { usize::MAX } else { read_to - origin },
            pinned: usize::from(asked.behind),
            copies: usize::from(matches!(extras, Extras::Own(..))),
            lowest: extremes[0],
        };
        let open = core::mem::replace(&mut self.open, open).map(|it| it.moved(origin, 0));
        let pushed = engine.modes.depth() - summary.lowest;
        let modes = (pushed > 0).then(|| engine.modes.save());
        let frames = modes.iter().flat_map(|modes| modes.frames().take(pushed));
        let is_flawless = self.unusual.is_empty() && self.diagnostics.is_empty();
        let is_usual = is_flawless && open.is_none() && situation == Situation::INITIAL;
        let notes = (pushed > 0 || !is_usual).then(|| {
            Box::new(Notes {
                situation,
                open,
                opened: frames.map(|it| (it.mode, relative(it.opener(), origin))).collect(),
                unusual: core::mem::take(&mut self.unusual).into(),
                diagnostics: core::mem::take(&mut self.diagnostics).into(),
            })
        });
        Recording {
            leaf: Tree::leaf(summary, Chunk { items: items.into(), extras, notes }),
            is_last: halt.is_some(),
            #[cfg(feature = "rayon")]
            highest: extremes[1],
        }
    }

    /// The items of a chunk, and the halt at the end of the text at hand, if it has come to that.
    fn scan(&mut self, origin: usize, limit: usize) -> (Vec<PackedItem<T>>, Option<Halt>) {
        let (mut items, mut len) = (PackedItem::places(limit), 0);
        let halt = loop {
            if len == items.len() {
                items.push(PackedItem::UNUSUAL);
            }
            let mut end = items.len();
            if const { T::__Rules::BULK.is_some() } {
                if let Some(bulk) = &mut self.bulk {
                    let put =
                        move |it: &mut PackedItem<T>, token, span| it.set(token, span, origin);
                    let stop = self.driver.stop;
                    let turn = bulk.take_turn(&mut self.driver, stop, &mut items[len..], put);
                    len += turn.filled;
                    end = len + turn.left_to_next;
                }
            }
            let (count, other) = self.pack(&mut items[len..end], origin);
            len += count;
            let (span, depth) = (self.engine().span(), self.engine().modes.depth());
            let unusual =
                match other.map(|it| it.ok_or_else(|| core::mem::take(&mut self.driver.halt))) {
                    None => None,
                    Some(Ok(Ok(token))) if span.end - origin <= u16::MAX.into() => {
                        items[len].set(token, span.clone(), origin);
                        len += 1;
                        None
                    }
                    Some(Ok(item)) => Some(UnusualItem::AsItIs(item)),
                    Some(Err(halt @ (Halt::End | Halt::NeedsMore))) => break Some(halt),
                    // A scan that went on from here would not know of the stall.
                    Some(Err(Halt::Skip)) if self.engine().stall_here().is_counting() => continue,
                    Some(Err(Halt::Skip)) => break None,
                    Some(Err(Halt::Failure(Failure::UnclosedMode(mode)))) => {
                        Some(UnusualItem::Unclosed(mode, depth))
                    }
                    Some(Err(Halt::Failure(failure))) => {
                        Some(UnusualItem::Whole(self.driver.scanner.error(failure)))
                    }
                    Some(Err(Halt::Whole(error))) => Some(UnusualItem::Whole(error)),
                    Some(Err(Halt::Placed(error))) => Some(UnusualItem::Placed(error)),
                    Some(Err(Halt::Inside(error))) => Some(UnusualItem::Inside(error)),
                    #[cfg(feature = "rayon")]
                    Some(Err(Halt::Deferred(code, forecast))) => {
                        let deferred = Deferred::new::<T>(self.engine(), code, forecast, &mut len);
                        self.deferred.push(deferred);
                        None
                    }
                };
            if let Some(unusual) = unusual {
                self.unusual.push((len, unusual, relative(span.clone(), origin)));
                len += 1;
            }
            let diagnostics = self.driver.scanner.ledger.replace(Default::default());
            for diagnostic in diagnostics.as_ref() {
                self.diagnostics.push((len - 1, diagnostic.shifted(span.start, 0)));
            }
            if (len >= limit || span.end >= self.driver.stop) && !span.is_empty() {
                break None;
            }
        };
        items.truncate(len);
        (items, halt)
    }

    /// Fills `places` with tokens that end before the stop, and have no diagnostic. Returns how many, and any other item that
    /// it has come to.
    #[inline(never)]
    fn pack(
        &mut self,
        places: &mut [PackedItem<T>],
        origin: usize,
    ) -> (usize, Option<Item<Halting<'s, T>>>) {
        let mut done = 0;
        // An iterator would step before the scan, and so keep its old and new state across the calls.
        while done < places.len() {
            let token = match driver::next(&mut self.driver) {
                Some(Ok(token)) => token,
                // Handed on whole, the item would stay in registers through the loop. This saves 12% of
                // the instructions on citm_catalog.json.
                Some(Err(error)) => return (done, Some(Some(Err(error)))),
                None => return (done, Some(None)),
            };
            let (start, end) = (self.engine().start, self.engine().end);
            if end >= self.driver.stop || self.driver.scanner.has_diagnostics() {
                return (done, Some(Some(Ok(token))));
            }
            places[done].set(token, start..end, origin);
            done += 1;
        }
        (done, None)
    }
}

fn relative(span: Span, origin: usize) -> Span {
    span.start.saturating_sub(origin)..span.end.saturating_sub(origin)
}
