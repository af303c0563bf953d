//! A scanner, with what a parser has asked it to read differently.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::ControlFlow::Break;

use lexgen_engine::tables::ModeId;

use crate::drivers::lexer::{LedgerOf, LexerTypes};
use crate::error::ledger::Ledger;
use crate::{Checkpoint, Error, Lexer, Scanner, Source, Span};

pub(super) type Item<'s, T> = Result<T, <T as LexerTypes<'s>>::ErrorType>;

type Reviser<'s, T> = fn(&mut TokenSource<'s, T>) -> Option<Item<'s, T>>;

/// What a [`Supply`](crate::Supply) works on. It holds all that cannot be cloned.
#[repr(C)]
pub struct TokenSource<'s, T: Lexer<'s>> {
    pub(super) scanner: Scanner<'s, T>,
    /// The revisions still to come, with the next one at the end.
    pub(super) revisions: Vec<Revision>,
    /// [`Self::next_revised`], once there is a revision. Other programs are spared its code.
    reviser: Option<Reviser<'s, T>>,
    /// Items that the supply has made but not given yet.
    pub(super) ready: VecDeque<(Item<'s, T>, Span)>,
    /// The diagnostics of the items so far that nobody has taken yet.
    pub(super) diagnostics: Vec<Error>,
}

/// How to read the token that starts `at` an offset.
#[derive(Clone, Copy, Debug)]
pub struct Revision {
    pub(super) at: usize,
    /// Where the text is taken to end.
    pub(super) end: Option<usize>,
    pub(super) mode: Option<ModeId>,
}

/// A position of a [`TokenSource`].
pub(super) struct Place<'s, T: Lexer<'s>> {
    checkpoint: Checkpoint<'s, T>,
    pub revisions: Vec<Revision>,
}

impl<'s, T: Lexer<'s>> TokenSource<'s, T> {
    #[inline]
    pub(super) fn new(scanner: Scanner<'s, T>) -> Self {
        let (revisions, diagnostics) = (Vec::new(), Vec::new());
        Self { scanner, revisions, reviser: None, ready: VecDeque::new(), diagnostics }
    }

    /// The next item.
    #[inline(always)]
    pub(super) fn next(&mut self) -> Option<Item<'s, T>> {
        let item = match self.reviser {
            Some(reviser) if !self.revisions.is_empty() => reviser(self),
            _ => self.scanner.next(),
        };
        self.gather_diagnostics();
        item
    }

    /// Lets `change` add revisions.
    pub(super) fn revise(&mut self, change: impl FnOnce(&mut Vec<Revision>)) {
        self.reviser = Some(Self::next_revised);
        change(&mut self.revisions);
        self.revisions.sort_unstable_by_key(|it| core::cmp::Reverse(it.at));
    }

    fn next_revised(&mut self) -> Option<Item<'s, T>> {
        // A new mode lasts through any skips, and so into the parts of the token after those.
        let mut mode = None;
        loop {
            let (engine, revisions) = (&self.scanner.engine, &mut self.revisions);
            while let Some(&due) = revisions.last().filter(|it| it.at <= engine.span().end) {
                revisions.pop();
                mode = due.mode.or(mode);
                if let Some(end) = due.end {
                    revisions
                        .iter_mut()
                        .filter(|it| it.end.is_some())
                        .for_each(|it| it.mode = mode);
                    return self.scanner.next_before(end - engine.offset, mode);
                }
            }
            if let Break(item) = self.scanner.step(mode) {
                return item;
            }
        }
    }

    #[inline(always)]
    pub(super) fn gather_diagnostics(&mut self) {
        if self.scanner.has_diagnostics() {
            self.diagnostics.extend_from_slice(self.scanner.diagnostics());
        }
    }

    #[inline(always)]
    pub(super) fn has_diagnostics(&self) -> bool {
        LedgerOf::<T>::IS_TOLERANT && !self.diagnostics.is_empty()
    }

    /// Takes those that are due with the item that ends at `end`.
    pub(super) fn take_diagnostics(&mut self, end: usize) -> impl Iterator<Item = Error> {
        let is_due = |it: &Error| self.ready.is_empty() || it.span().start < end;
        let count = self.diagnostics.partition_point(is_due);
        self.diagnostics.drain(..count)
    }

    /// The text at `span`. Where that goes unused, no check is left of this.
    #[inline(always)]
    pub(super) fn text(&self, span: Span) -> &'s T::SourceType {
        let Scanner { source, engine, .. } = &self.scanner;
        source.__part(span.start - engine.offset..span.end - engine.offset).unwrap_or(source)
    }

    /// Where the scanner's token ends, if that is the one at `span`, and it `ended` there before the
    /// parser had the scanner. Otherwise, where `span` ends.
    pub(super) fn end_of(&self, span: &Span, ended: usize) -> usize {
        let now = self.scanner.engine.span();
        if *span == (now.start..ended) { now.end } else { span.end }
    }

    /// Applies that to the item that is ready last.
    pub(super) fn follow_scanner(&mut self, ended: usize) {
        if let Some((item, span)) = self.ready.pop_back() {
            self.ready.push_back((item, span.start..self.end_of(&span, ended)));
        }
    }

    #[inline]
    pub(super) fn place(&self) -> Place<'s, T> {
        Place { checkpoint: self.scanner.checkpoint(), revisions: self.revisions.clone() }
    }

    #[track_caller]
    pub(super) fn go_to(&mut self, place: Place<'s, T>) {
        self.ready.clear();
        self.diagnostics.clear();
        self.steer_to(place);
    }

    /// Moves the scanner to `place`, and keeps the items that are ready.
    #[track_caller]
    pub(super) fn steer_to(&mut self, place: Place<'s, T>) {
        let ended = self.scanner.engine.span().end;
        self.scanner.rewind(place.checkpoint);
        self.revisions = place.revisions;
        self.follow_scanner(ended);
    }
}

impl<'s, T: Lexer<'s>> Place<'s, T> {
    /// Becomes that of `source`, but for the revisions and the scanner's diagnostics.
    #[inline(always)]
    pub fn update(&mut self, TokenSource { scanner, .. }: &TokenSource<'s, T>) {
        scanner
            .engine
            .snapshot_into::<T::__Rules>(&mut self.checkpoint.snapshot, T::__HAS_CALLBACKS);
    }

    /// The scanner's current token there, counted from the start of its source.
    #[inline(always)]
    pub fn token(&self) -> Span {
        self.checkpoint.snapshot.start..self.checkpoint.snapshot.end
    }
}

impl<'s, T: Lexer<'s>> Clone for Place<'s, T> {
    fn clone(&self) -> Self {
        Self { checkpoint: self.checkpoint.clone(), revisions: self.revisions.clone() }
    }
}
