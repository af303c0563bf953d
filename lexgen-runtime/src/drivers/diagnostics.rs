//! Errors about a token that could be made all the same.

use core::ops::{Bound, RangeBounds};

use lexgen_engine::Failure;
use lexgen_engine::driver::Outcome;
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::Miss;
use lexgen_engine::simd::unlikely;
use lexgen_engine::tables::code::Code;

use super::blame::Blame;
use super::lexer::{LedgerOf, Lexer};
use super::scanner::Scanner;
use super::sink::Sink;
use crate::error::Detail;
use crate::error::ledger::Ledger;
use crate::{Error, Source, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Returns the diagnostics of the current item, in the order of the text.
    ///
    /// A *diagnostic* is a mistake in a token that could be made all the same. Only a lexer with
    /// `#[lexer(tolerant)]` yields such a token. Any other lexer yields the first diagnostic as an
    /// error, in place of the token.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(tolerant)]
    /// enum Token {
    ///     #[token("/*", until = r"\*/")]
    ///     Comment,
    /// }
    ///
    /// let mut scanner = Token::lexer("/* half");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Comment)));
    /// assert_eq!(scanner.diagnostics()[0].to_string(), "unfinished comment");
    /// ```
    #[inline]
    pub fn diagnostics(&self) -> &[Error] {
        self.note(super::asked::Scope::BEHIND);
        self.ledger.of(self.engine.span().start)
    }

    /// In a callback, gives the token a [diagnostic](Self::diagnostics) with this message.
    ///
    /// `range` counts bytes from the start of the token, so `..` marks the whole token. If the
    /// range does not lie inside the token when the callback returns, the diagnostic marks the
    /// whole token too.
    ///
    /// Without the feature `alloc`, the message must be a `&'static str`, and the lexer cannot be
    /// `tolerant`.
    #[cfg(feature = "alloc")]
    pub fn diagnose(&mut self, range: impl RangeBounds<usize>, message: impl core::fmt::Display) {
        self.add_diagnostic(Error::told(self.place_of(range), &message));
    }

    /// For a callback: gives its token a diagnostic with this message, at a `range` of the token's
    /// own bytes. If the finished token does not hold that range, all of it is meant.
    #[cfg(not(feature = "alloc"))]
    pub fn diagnose(&mut self, range: impl RangeBounds<usize>, message: &'static str)
    where
        LedgerOf<'s, T>: crate::error::ledger::Unbounded,
    {
        self.add_diagnostic(Error::new(Detail::Told(message), self.place_of(range)));
    }

    /// Where `range` of the current token is in the whole input, widened to whole characters.
    fn place_of(&self, range: impl RangeBounds<usize>) -> Span {
        let token = self.engine.span();
        let offset = |bound: Bound<&usize>, is_end: bool| match bound {
            Bound::Included(at) => at.saturating_add(token.start + usize::from(is_end)),
            Bound::Excluded(at) => at.saturating_add(token.start + usize::from(!is_end)),
            Bound::Unbounded if is_end => token.end,
            Bound::Unbounded => token.start,
        };
        let mut place = offset(range.start_bound(), false)..offset(range.end_bound(), true);
        let cuts = |at: usize| {
            let at = at - self.engine.offset;
            at < self.source.as_ref().len() && !self.source.__is_boundary(at)
        };
        while cuts(place.start) {
            place.start -= 1;
        }
        while cuts(place.end) {
            place.end += 1;
        }
        place
    }

    #[inline]
    pub(crate) fn add_diagnostic(&mut self, diagnostic: Error) {
        self.ledger.add(self.engine.span().start, diagnostic, false);
    }

    /// Whether the current item, which is finished, has any.
    #[inline(always)]
    pub(crate) fn has_diagnostics(&self) -> bool {
        LedgerOf::<T>::IS_TOLERANT && self.ledger.revision() > 0
    }

    /// Drops those of the last item.
    #[inline(always)]
    pub(crate) fn forget_diagnostics(&mut self) {
        if self.has_diagnostics() {
            unlikely();
            self.ledger.replace(Default::default());
        }
    }

    /// Adds the diagnostics that every match of `code` has, once its action has run.
    #[inline(always)]
    pub(super) fn diagnose_rule(&mut self, code: Code) {
        if let Some(message) = T::__diagnosis(code) {
            let token = self.engine.span();
            self.ledger.add(token.start, Error::new(Detail::Refused(message), token), true);
        }
        if let (true, Some(closer)) =
            (LedgerOf::<T>::IS_TOLERANT, T::__Rules::TABLES.closers.after(code))
        {
            let unclosed = self.error(Failure::Miss(Miss::Unclosed(closer)));
            self.ledger.add(self.engine.span().start, unclosed, true);
        }
    }

    /// What becomes of the `outcome` of an action that has added diagnostics. Unless there is an item
    /// for them to come with, the first is the item.
    #[cold]
    #[inline(never)]
    pub(super) fn settle(
        &mut self,
        outcome: Outcome,
        sink: &mut impl Sink<T, T::Error>,
    ) -> Outcome {
        let token = self.engine.span();
        self.ledger.tidy(token.clone());
        if LedgerOf::<T>::IS_TOLERANT && matches!(outcome, Outcome::Item) {
            return outcome;
        }
        let Some(first) = self.ledger.take_first() else { return outcome };
        self.blame = Blame::new(token.clone(), first.span());
        sink.clear();
        sink.fail_inside(first, token)
    }
}
