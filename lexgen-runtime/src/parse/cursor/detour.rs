//! The general way to the next item, and to those after it.

use alloc::vec::Vec;
use core::mem;

use super::Cursor;
use super::bookmark::Bookmark;
use super::gap::Gap;
use crate::parse::lexeme::{Lexeme, LexemeOf};
use crate::parse::token_source::Item;
use crate::{Lexer, LexerTypes, Span, Supply, SyntaxError};

/// The errors that come with an item.
type Problems<'s, T> = Vec<SyntaxError<<T as LexerTypes<'s>>::ErrorType>>;

pub(super) enum Next<'s, T: Lexer<'s>> {
    Unknown,
    Item(LexemeOf<'s, T>),
    End,
}

/// An item that has been peeked at, or the end, with all that comes before it.
pub(super) struct Held<'s, T: Lexer<'s>, S> {
    pub before: Bookmark<'s, T, S>,
    gap: Gap<'s, T>,
    problems: Problems<'s, T>,
    pub item: Option<LexemeOf<'s, T>>,
    /// Two that have the same have the same items before them too.
    pub serial: usize,
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Looks `n` items past the next one, without taking any. `peek_nth(0)` gives the next item.
    pub fn peek_nth(&mut self, n: usize) -> Option<&Lexeme<T, T::Error, &'s T::Source>> {
        if !self.is_peeked() {
            self.refill();
        }
        self.settle_loan();
        let Some(index) = n.checked_sub(1) else {
            self.leave_quick_way();
            return if let Next::Item(lexeme) = &self.next { Some(lexeme) } else { None };
        };
        self.is_on_detour = true;
        while self.later.len() <= index && !self.has_seen_end() {
            let held = self.scan_ahead(self.count + self.later.len());
            if mem::take(&mut self.has_turned) {
                self.turns.push_back(self.count + self.later.len());
            }
            self.later.push_back(held);
        }
        self.later.get(index)?.item.as_ref()
    }

    fn has_seen_end(&self) -> bool {
        self.later.back().map_or(matches!(self.next, Next::End), |it| it.item.is_none())
    }

    /// Empties `token`, so that whatever the parser does next comes by here.
    pub(super) fn leave_quick_way(&mut self) {
        self.is_on_detour = true;
        if let Some(token) = self.token.take() {
            self.next = Next::Item(self.lexeme(Ok(token)));
        }
    }

    #[inline(never)]
    pub(super) fn refill_on_detour(&mut self) {
        self.settle_loan();
        if let Next::Unknown = self.next {
            let engine = &self.source.scanner.engine;
            if self.later.is_empty() {
                self.has_turned = false;
                let is_abreast = S::__RUNS_AHEAD || engine.span() == (self.start..self.end);
                if is_abreast && engine.offset == 0 && self.source.revisions.is_empty() {
                    (self.is_on_detour, self.previous, self.gap.first_error) = (false, None, None);
                    self.before.place.revisions.clear();
                    self.source.scanner.forget_diagnostics();
                    return self.refill();
                }
            }
            let held = self.later.pop_front().unwrap_or_else(|| self.scan_ahead(self.count));
            if self.turns.front() == Some(&self.count) {
                self.turns.pop_front();
            }
            self.count += 1;
            self.wanted.clear();
            (self.before, self.gap) = (held.before, held.gap);
            self.arrive(held.item, held.problems);
        }
        self.make_ready();
    }

    /// Goes on from an `item` that the quick way cannot take.
    #[cold]
    #[inline(never)]
    pub(super) fn hold(&mut self, item: Option<Item<'s, T>>) {
        let (mut gap, mut problems) = (mem::take(&mut self.gap), Vec::new());
        let item = self.pass_gap(item, self.count, &mut gap, &mut problems);
        (self.is_on_detour, self.gap) = (true, gap);
        self.arrive(item, problems);
        self.make_ready();
    }

    /// Takes the next item, if it is an error.
    #[cold]
    pub(super) fn take_error(&mut self) -> Option<T::Error> {
        match mem::replace(&mut self.next, Next::Unknown) {
            Next::Item(Lexeme { token: Err(error), .. }) => return Some(error),
            other => self.next = other,
        }
        None
    }

    fn make_ready(&mut self) {
        match mem::replace(&mut self.next, Next::Unknown) {
            Next::Item(Lexeme { token: Ok(token), .. }) => self.token = Some(token),
            other => self.next = other,
        }
    }

    /// Makes `item` the latest.
    fn arrive(&mut self, item: Option<LexemeOf<'s, T>>, problems: Problems<'s, T>) {
        self.previous = Some(self.start..self.end);
        let end = self.source.scanner.engine.offset + self.source.scanner.source.as_ref().len();
        Span { start: self.start, end: self.end } =
            item.as_ref().map_or(end..end, |it| it.span.clone());
        self.next = item.map_or(Next::End, Next::Item);
        for problem in problems {
            self.log.add(problem, self.count - 1);
        }
    }

    /// The first item that has not been peeked at, which has this `index`.
    pub(super) fn scan_ahead(&mut self, index: usize) -> Held<'s, T, S> {
        let before = Bookmark::new(&self.source, &self.supply);
        let (mut gap, mut problems) = (Gap::default(), Vec::new());
        let first = self.supply.__next(&mut self.source);
        let item = self.pass_gap(first, index + 1, &mut gap, &mut problems);
        self.serial += 1;
        Held { before, gap, problems, item, serial: self.serial }
    }

    /// The first item from `item` on that the parser is to see. The cursor's count will then be `owner`.
    fn pass_gap(
        &mut self,
        mut item: Option<Item<'s, T>>,
        owner: usize,
        gap: &mut Gap<'s, T>,
        problems: &mut Problems<'s, T>,
    ) -> Option<LexemeOf<'s, T>> {
        loop {
            let span = self.supply.__span(&self.source);
            if self.source.has_diagnostics() {
                let diagnostics = self.source.take_diagnostics(span.end);
                problems.extend(
                    diagnostics.map(|it| SyntaxError::Lexer { span: it.span(), error: it.into() }),
                );
            }
            let lexeme = Lexeme { token: item?, text: self.source.text(span.clone()), span };
            gap.blame = self.source.scanner.blame;
            match lexeme.token {
                Ok(ref token) if token.is_trivia() => {
                    if self.keeps_trivia {
                        gap.keep(lexeme, owner);
                    }
                }
                Err(error) if self.is_recovering => {
                    gap.first_error.get_or_insert(lexeme.span.start);
                    problems
                        .push(SyntaxError::Lexer { error, span: gap.blame.place_in(lexeme.span) });
                }
                _ => return Some(lexeme),
            }
            item = self.supply.__next(&mut self.source);
        }
    }
}
