//! Gives the items of a layout one by one. One scan may make several, a *batch*. To come back to the
//! middle of that, it is made again.

use alloc::vec::Vec;
use core::fmt;

use lexgen_engine::matching::Pile;
use lexgen_engine::text::utf8::BOM;

use super::Layout;
use super::lines::{Arranger, Lines};
use crate::parse::supply::{Scanning, Supply};
use crate::parse::token_source::{Item, Place, Revision, TokenSource};
use crate::text::source::Seal;
use crate::{Lexer, Span};

/// The [`Supply`] of a cursor from [`Indented::cursor`](crate::Indented::cursor). Name it to store
/// such a cursor in a parser:
///
/// ```
/// # use lexgen::{Cursor, Indentation, Layout, Lexer, Role};
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip = " +")]
/// # enum Token {
/// #     #[token("\n")]
/// #     Newline,
/// #     #[regex("[a-z]+")]
/// #     Word,
/// #     Indent,
/// #     Dedent,
/// # }
/// # impl Layout for Token {
/// #     const NEWLINE: Self = Self::Newline;
/// #     const INDENT: Self = Self::Indent;
/// #     const DEDENT: Self = Self::Dedent;
/// #     fn role(&self) -> Role {
/// #         if *self == Self::Newline { Role::LineBreak } else { Role::Other }
/// #     }
/// # }
/// struct Parser<'s> {
///     cursor: Cursor<'s, Token, Indentation<'s, Token>>,
/// }
///
/// let mut parser = Parser { cursor: Token::lexer("a\n  b").indented().cursor() };
/// assert!([Token::Word, Token::Newline, Token::Indent].into_iter().all(|it| parser.cursor.eat(it)));
/// ```
pub struct Indentation<'s, T: Lexer<'s>> {
    pub(super) lines: Lines<'s>,
    /// See [`Arranger::trivia`].
    pub(super) trivia: Option<fn() -> T>,
    /// The span of the latest item.
    pub(super) span: Span,
    /// How many items of the batch have been given, if any is left.
    given: Option<usize>,
    /// The position before the batch.
    origin: (Place<'s, T>, Lines<'s>),
}

impl<'s, T: Lexer<'s> + Layout> Indentation<'s, T> {
    pub(super) fn new(source: &TokenSource<'s, T>) -> Self {
        let (span, end) = (source.scanner.engine.span(), source.scanner.engine.end);
        let is_after_mark = source.scanner.source.as_ref()[..end] == *BOM && span.is_empty();
        let covered = if is_after_mark { 0 } else { end };
        let lines =
            Lines { levels: Pile::EMPTY, open_brackets: 0, blank_since: Some(end), covered };
        Self { origin: (source.place(), lines.clone()), lines, trivia: None, span, given: None }
    }

    /// Whether no batch is under way, and skipped text is dropped.
    #[inline(always)]
    pub(super) fn is_idle(&self) -> bool {
        self.given.is_none() && self.trivia.is_none()
    }

    #[inline(always)]
    pub(super) fn next_without_diagnostics(
        &mut self,
        source: &mut TokenSource<'s, T>,
    ) -> Option<Item<'s, T>> {
        let item = self.__next(source);
        if source.has_diagnostics() {
            source.take_diagnostics(self.span.end).for_each(drop);
        }
        item
    }

    #[inline(always)]
    fn begin_batch(&mut self, source: &mut TokenSource<'s, T>) {
        self.origin.0.update(source);
        self.origin.0.revisions.clone_from(&source.revisions);
        self.origin.1.clone_from(&self.lines);
        Arranger { lines: &mut self.lines, source, trivia: self.trivia }.fill();
        self.given = Some(0);
    }

    /// The end of the skipped text that is to be an item before the next one that is ready, and its token.
    fn skipped(&self, source: &TokenSource<'s, T>) -> Option<(usize, fn() -> T)> {
        let trivia = self.trivia?;
        let end = source.ready.front().map_or(source.scanner.engine.span().end, |it| it.1.start);
        (end > self.lines.covered).then_some((end, trivia))
    }

    /// Makes the batch again after a `change`, and passes the `given` items of it. Its last one is always left.
    fn replay(
        &mut self,
        source: &mut TokenSource<'s, T>,
        given: usize,
        change: impl FnOnce(&mut TokenSource<'s, T>),
    ) {
        source.go_to(self.origin.0.clone());
        self.lines.clone_from(&self.origin.1);
        change(source);
        self.begin_batch(source);
        for _ in 0..given {
            if source.ready.len() > 1 || self.skipped(source).is_some() {
                self.next_without_diagnostics(source);
            }
        }
    }
}

impl<'s, T: Lexer<'s> + Layout> Scanning<'s, T> for Indentation<'s, T> {}

impl<'s, T: Lexer<'s> + Layout> Supply<'s, T> for Indentation<'s, T> {
    const __SEAL: Seal = Seal;
    const __RUNS_AHEAD: bool = true;

    #[inline(always)]
    fn __next(&mut self, source: &mut TokenSource<'s, T>) -> Option<Item<'s, T>> {
        if self.given.is_none() {
            self.begin_batch(source);
        }
        let next = match self.skipped(source) {
            Some((end, trivia)) => Some((Ok(trivia()), end..end)),
            None => source.ready.pop_front(),
        };
        self.given = self.given.map(|it| it + 1).filter(|_| !source.ready.is_empty());
        let (item, span) = next?;
        self.span = span;
        if self.trivia.is_some() {
            self.span = self.lines.covered..self.span.end.max(self.lines.covered);
            self.lines.covered = self.span.end;
        }
        Some(item)
    }

    #[inline(always)]
    fn __span(&self, _: &TokenSource<'s, T>) -> Span {
        self.span.clone()
    }

    fn __resume(&mut self, source: &mut TokenSource<'s, T>) {
        if let Some(given) = self.given {
            // The parser may have steered the scanner since the batch was made.
            let place = source.place();
            self.replay(source, given, |_| {});
            source.steer_to(place);
        }
    }

    fn __revise(
        &mut self,
        source: &mut TokenSource<'s, T>,
        _: usize,
        change: impl FnOnce(&mut Vec<Revision>),
    ) {
        match self.given {
            Some(given) => self.replay(source, given, |source| source.revise(change)),
            None => source.revise(change),
        }
    }
}

impl<'s, T: Lexer<'s>> Clone for Indentation<'s, T> {
    fn clone(&self) -> Self {
        Self {
            lines: self.lines.clone(),
            span: self.span.clone(),
            origin: self.origin.clone(),
            ..*self
        }
    }

    #[inline]
    fn clone_from(&mut self, other: &Self) {
        self.lines.clone_from(&other.lines);
        (self.trivia, self.span, self.given) = (other.trivia, other.span.clone(), other.given);
        // `given` matters only within a batch. Leaving it saves a cursor 19% of its instructions on argparse.py.
        if other.given.is_some() {
            self.origin.clone_from(&other.origin);
        }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Indentation<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let depth = self.lines.levels.iter().count();
        f.debug_struct("Indented").field("depth", &depth).finish_non_exhaustive()
    }
}
