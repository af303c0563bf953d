//! Where a cursor gets its items.

use crate::drivers::blame::Blame;
use crate::drivers::token_buffer::stored::{Fills, Stored};
use crate::{Items, Lexer, Scanner};

/// Where a [`Cursor`](crate::Cursor) gets its items: [`Scanned`], or the [`Items`] of a buffer.
///
/// A parser that is generic over this reads both. It cannot be implemented outside this crate.
pub trait Supply<'s, T: Lexer<'s>>: Clone + Sealed {
    /// The next item, which becomes the current token of `scanner`.
    #[doc(hidden)]
    fn __next(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Result<T, T::Error>>;
}

pub trait Sealed {}

/// The [`Supply`] of a cursor that scans as it goes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Scanned;

impl Sealed for Scanned {}

impl<'s, T: Lexer<'s>> Supply<'s, T> for Scanned {
    #[inline(always)]
    fn __next(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Result<T, T::Error>> {
        scanner.next()
    }
}

impl<T: Stored> Sealed for Items<'_, T> {}

impl<'s, T: Fills<'s, Fault: Clone> + Clone> Supply<'s, T> for Items<'_, T> {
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
