//! Lends the scanner to the parser, and finds out afterwards what that has done with it.

use lexgen_engine::Situation;

use super::Cursor;
use super::detour::Next;
use crate::parse::supply::{Scanning, Supply};
use crate::{Lexer, Scanner, Span};

/// The scanner as it was lent.
#[derive(PartialEq)]
pub(super) struct Loan {
    end: usize,
    /// The situation matters only while something is peeked at.
    situation: Option<Situation>,
}

impl<'s, T: Lexer<'s>, S: Scanning<'s, T>> Cursor<'s, T, S> {
    /// Returns the scanner under the cursor, to change its mode, its flags or its extras.
    ///
    /// The scanner has already read every token that was peeked at, so a change applies only after
    /// those tokens. The scanner's current token is the last token peeked at, and `truncate` and
    /// `bump` change the span and the text of that token. To read the next token differently, use
    /// [`split`](Self::split) or [`relex`](Self::relex).
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        self.settle_loan();
        self.leave_quick_way();
        self.loan = Some(self.loan_now());
        &mut self.source.scanner
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    fn loan_now(&self) -> Loan {
        let engine = &self.source.scanner.engine;
        let is_ahead = self.is_peeked() || !self.later.is_empty();
        Loan {
            end: engine.span().end,
            situation: is_ahead.then(|| engine.situation(T::__Rules::default())),
        }
    }

    /// Whether the parser has steered the scanner since its last item.
    pub(super) fn is_turned(&self) -> bool {
        self.has_turned || self.loan.as_ref().is_some_and(|it| *it != self.loan_now())
    }

    /// The span of the latest item.
    #[inline]
    pub(super) fn latest(&self) -> Span {
        match &self.loan {
            Some(loan) if self.later.is_empty() => {
                self.start..self.source.end_of(&(self.start..self.end), loan.end)
            }
            _ => self.start..self.end,
        }
    }

    #[inline]
    pub(super) fn settle_loan(&mut self) {
        if let Some(Loan { end, .. }) = self.loan {
            (self.has_turned, self.loan) = (self.is_turned(), None);
            self.follow_scanner(end);
        }
    }

    /// Brings the last item that was scanned up to date, if the scanner's token no longer ends where it `ended`.
    pub(super) fn follow_scanner(&mut self, ended: usize) {
        if self.source.scanner.engine.span().end == ended {
            return;
        }
        self.source.follow_scanner(ended);
        let lexeme = match (self.later.back_mut(), &mut self.next) {
            (Some(held), _) if held.item.is_none() => return drop(self.later.pop_back()),
            (Some(held), _) => {
                self.serial += 1;
                held.serial = self.serial;
                held.item.as_mut()
            }
            (None, Next::End) => return self.forget_next(),
            (None, next) => {
                self.end = self.source.end_of(&(self.start..self.end), ended);
                if let Next::Item(lexeme) = next { Some(lexeme) } else { None }
            }
        };
        if let Some(lexeme) = lexeme {
            lexeme.span.end = self.source.end_of(&lexeme.span, ended);
            lexeme.text = self.source.text(lexeme.span.clone());
        }
    }

    /// Goes back to when the next item was not peeked at. The supply stays where it is.
    pub(super) fn forget_next(&mut self) {
        (Span { start: self.start, end: self.end }, self.count) = (self.span(), self.index());
        (self.token, self.next, self.is_on_detour) = (None, Next::Unknown, true);
        self.wanted.reset();
        self.gap.reset();
    }
}
