//! Where a cursor gets its items.

use crate::drivers::blame::Blame;
use crate::drivers::token_buffer::stored::StorableLexer;
use crate::text::source::Seal;
use crate::{Items, Lexer, Scanner};

/// Where a [`Cursor`](crate::Cursor) gets its items: [`Scanned`], or the [`Items`] of a buffer.
///
/// A parser that is generic over this reads both. It cannot be implemented outside this crate.
pub trait Supply<'s, T: Lexer<'s>>: Clone {
    #[doc(hidden)]
    const __SEAL: Seal;

    /// The next item, which becomes the current token of `scanner`.
    #[doc(hidden)]
    fn __next(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Result<T, T::Error>>;
}

/// The [`Supply`] of a cursor that scans as it goes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Scanned;

impl<'s, T: Lexer<'s>> Supply<'s, T> for Scanned {
    const __SEAL: Seal = Seal;

    #[inline(always)]
    fn __next(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Result<T, T::Error>> {
        scanner.next()
    }
}

impl<'s, T: StorableLexer<'s, StoredError: Clone> + Clone> Supply<'s, T> for Items<'_, T> {
    const __SEAL: Seal = Seal;

    #[inline(always)]
    fn __next(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Result<T, T::Error>> {
        let (len, (item, span)) = (scanner.source.as_ref().len(), self.next().unzip());
        let span = span.unwrap_or(len..len);
        (scanner.engine.start, scanner.engine.end) = (span.start, span.end);
        if let Some(Err(_)) = item {
            scanner.blame = self.blamed().map_or(Blame::NONE, |place| Blame::new(span, place));
        }
        item
    }
}
