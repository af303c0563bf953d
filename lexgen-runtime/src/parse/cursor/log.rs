//! The errors so far, in the order of the text, and how to take some back.

use alloc::vec::Vec;
use core::mem;

use crate::SyntaxError;

pub(super) struct Log<E> {
    errors: Vec<SyntaxError<E>>,
    /// For each of those, whether the parser has noted it.
    is_noted: Vec<bool>,
    /// One entry for each, in the order in which they came.
    journal: Vec<Entry>,
    /// How many the parser has noted.
    notes: usize,
    /// The lexer's errors before this offset have been handed over, and must not come again.
    taken_to: usize,
}

struct Entry {
    /// Where it was put among the errors.
    place: usize,
    /// The index of the item that was next.
    item: usize,
    /// The error's number among the notes, if it is one.
    note: Option<usize>,
}

/// How far a log had come.
#[derive(Clone, Copy)]
pub(super) struct LogMark {
    notes: usize,
    offset: usize,
}

impl<E> Log<E> {
    pub const EMPTY: Self = Self {
        errors: Vec::new(),
        is_noted: Vec::new(),
        journal: Vec::new(),
        notes: 0,
        taken_to: 0,
    };

    pub fn errors(&self) -> &[SyntaxError<E>] {
        &self.errors
    }

    /// Adds one of the lexer's.
    pub fn add(&mut self, error: SyntaxError<E>, item: usize) {
        if error.span().start >= self.taken_to {
            self.insert(error, item, None);
        }
    }

    /// Adds one of the parser's, unless its token has one. An empty token may start where the next one does.
    pub fn note(&mut self, error: SyntaxError<E>, item: usize) {
        let span = error.span();
        let first = self.errors.partition_point(|it| it.span().start < span.start);
        let rest = self.errors[first..].iter().map(SyntaxError::span).zip(&self.is_noted[first..]);
        let mut rivals = rest.take_while(|it| it.0.start == span.start);
        if !rivals.any(|(other, &is_noted)| is_noted && other.is_empty() == span.is_empty()) {
            self.insert(error, item, Some(self.notes));
            self.notes += 1;
        }
    }

    fn insert(&mut self, error: SyntaxError<E>, item: usize, note: Option<usize>) {
        let start = error.span().start;
        let mut place = self.errors.partition_point(|it| it.span().start <= start);
        // At one place the lexer's come first, though a rewind adds them last.
        while note.is_none()
            && place > 0
            && self.is_noted[place - 1]
            && self.errors[place - 1].span().start == start
        {
            place -= 1;
        }
        self.errors.insert(place, error);
        self.is_noted.insert(place, note.is_some());
        self.journal.push(Entry { place, item, note });
    }

    /// Hands all over. It has the lexer's errors before `offset`.
    pub fn take(&mut self, offset: usize) -> Vec<SyntaxError<E>> {
        self.taken_to = self.taken_to.max(offset);
        self.is_noted.clear();
        self.journal.clear();
        mem::take(&mut self.errors)
    }

    /// The log's state, given that it has the lexer's errors before `offset`.
    pub fn mark(&self, offset: usize) -> LogMark {
        LogMark { notes: self.notes, offset }
    }

    /// Drops the notes that came after `mark`, and the lexer's errors from `item` on, which will come again.
    pub fn rewind(&mut self, item: usize, LogMark { notes, offset }: LogMark) {
        let first = self.journal.partition_point(|it| it.item < item);
        let mut kept = Vec::new();
        for Entry { place, note, .. } in self.journal.drain(first..).rev() {
            let (error, _) = (self.errors.remove(place), self.is_noted.remove(place));
            kept.extend(note.filter(|&it| it < notes).map(|it| (error, it)));
        }
        for (error, note) in kept.into_iter().rev() {
            self.insert(error, item, Some(note));
        }
        self.taken_to = self.taken_to.min(offset);
    }
}
