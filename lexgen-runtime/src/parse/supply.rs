//! Where a cursor gets its items.

use alloc::vec::Vec;

use super::token_source::{Item, Revision, TokenSource};
use crate::drivers::blame::Blame;
use crate::drivers::lexer::LedgerOf;
use crate::drivers::token_buffer::stored::StorableLexer;
use crate::error::ledger::Ledger;
use crate::text::source::Seal;
use crate::{Items, Lexer, Span};

/// Where a [`Cursor`](crate::Cursor) gets its items: [`Scanned`], [`Indentation`](crate::Indentation), or
/// the [`Items`] of a buffer.
///
/// A parser that is generic over this reads all three. It cannot be implemented outside this crate.
// A clone, with the place of the source, is a position to come back to.
pub trait Supply<'s, T: Lexer<'s>>: Clone {
    #[doc(hidden)]
    const __SEAL: Seal;

    /// Whether its items are just those of the source.
    #[doc(hidden)]
    const __IS_SOURCE: bool = false;

    /// Whether its latest item can be another than the scanner's current token.
    #[doc(hidden)]
    const __RUNS_AHEAD: bool = false;

    /// The next item.
    #[doc(hidden)]
    fn __next(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>>;

    /// The same, if there is no revision.
    #[doc(hidden)]
    #[inline(always)]
    fn __next_unrevised(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>> {
        self.__next(source)
    }

    /// The span of the latest item.
    #[doc(hidden)]
    #[inline(always)]
    fn __span(&self, source: &TokenSource<'s, T>) -> Span {
        source.scanner.engine.span()
    }

    /// Prepares to go on, now that this and `source` have come back to a position.
    #[doc(hidden)]
    #[inline(always)]
    fn __resume(&mut self, _source: &mut TokenSource<'s, T>) {}

    /// The same, with a `change` to the revisions of the token `at` an offset.
    #[doc(hidden)]
    fn __revise(
        &mut self,
        source: &mut TokenSource<'s, T>,
        _at: usize,
        change: impl FnOnce(&mut Vec<Revision>),
    ) {
        source.revise(change);
    }
}

/// A [`Supply`] that scans as it goes, so that the parser can steer its scanner. That is any but a buffer.
#[diagnostic::on_unimplemented(
    message = "a cursor with the supply `{Self}` may have no scanner to steer",
    note = "a buffer's tokens are fixed; a generic parser can ask for `impl Scanning<'s, Token>`"
)]
pub trait Scanning<'s, T: Lexer<'s>>: Supply<'s, T> {}

/// The [`Supply`] of [`Scanner::cursor`](crate::Scanner::cursor).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Scanned;

impl<'s, T: Lexer<'s>> Scanning<'s, T> for Scanned {}

impl<'s, T: Lexer<'s>> Supply<'s, T> for Scanned {
    const __SEAL: Seal = Seal;
    const __IS_SOURCE: bool = true;

    #[inline(never)]
    fn __next(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>> {
        source.next()
    }
}

/// The scanner only stands at each item, unless that is split. It then scans the parts.
impl<'s, T: StorableLexer<'s, StoredError: Clone> + Clone> Supply<'s, T> for Items<'_, T> {
    const __SEAL: Seal = Seal;

    fn __next(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>> {
        let part = source.revisions.last().and_then(|&it| Some((it, self.next_span()?)));
        let Some((part, whole)) = part.filter(|(part, whole)| whole.contains(&part.at)) else {
            return self.__next_unrevised(source);
        };
        if part.end == Some(whole.end) {
            self.next();
        }
        source.scanner.engine.move_to(part.at);
        source.next()
    }

    #[inline(always)]
    fn __next_unrevised(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>> {
        let scanner = &mut source.scanner;
        let Some((item, span)) = self.next() else {
            scanner.engine.move_to(scanner.source.as_ref().len());
            return None;
        };
        (scanner.engine.start, scanner.engine.end) = (span.start, span.end);
        if item.is_err() {
            scanner.blame = self.blamed().map_or(Blame::NONE, |place| Blame::new(span, place));
        }
        if LedgerOf::<T>::IS_TOLERANT {
            self.add_diagnostics(&mut source.diagnostics);
        }
        Some(item)
    }

    fn __revise(
        &mut self,
        source: &mut TokenSource<'s, T>,
        at: usize,
        change: impl FnOnce(&mut Vec<Revision>),
    ) {
        if self.next_span().is_some_and(|it| it.start >= at || it.end <= at) {
            self.bring_to(&mut source.scanner, at);
        }
        source.revise(change);
    }
}
