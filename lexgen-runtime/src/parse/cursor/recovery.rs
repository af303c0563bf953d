//! Going on after an error.

use alloc::vec::Vec;

use super::Cursor;
use super::detour::Next;
use crate::{HasKind, Lexer, Supply, SyntaxError};

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Makes the cursor pass over the lexer's errors, and collect them in [`errors`](Self::errors).
    ///
    /// From then on, [`peek`](Self::peek) returns `None` only at the end of the input.
    #[must_use]
    #[inline]
    pub fn recovering(mut self) -> Self {
        let next = if let Next::Item(lexeme) = &self.next { Some(lexeme) } else { None };
        let mut peeked = next.into_iter().chain(self.later.iter().flat_map(|it| &it.item));
        let checkpoint = peeked.any(|it| it.token.is_err()).then(|| self.checkpoint());
        self.is_recovering = true;
        if let Some(checkpoint) = checkpoint {
            self.rewind(checkpoint);
        }
        self
    }

    /// Adds an error of the parser to the [`errors`](Self::errors). If the parser has already noted
    /// an error at the same token, the new error is dropped.
    pub fn note(&mut self, error: SyntaxError<T::Error>) {
        self.log.note(error, self.index());
    }

    /// Returns all errors so far, in the order of the text.
    ///
    /// They are the errors that the parser has [noted](Self::note), the lexer's errors that the
    /// cursor has passed over, and the diagnostics of tokens and trivia. Once the parser has peeked
    /// at the next token, the list reaches up to that token.
    pub fn errors(&self) -> &[SyntaxError<T::Error>] {
        self.log.errors()
    }

    /// Returns the [`errors`](Self::errors), and leaves the cursor with none.
    pub fn take_errors(&mut self) -> Vec<SyntaxError<T::Error>> {
        self.log.take(self.logged_to())
    }

    /// Drops tokens until the next token has one of these kinds, or the input ends. A parser calls
    /// this after an error, to get to a place where it can start afresh.
    ///
    /// Any error of the lexer on the way is added to the [`errors`](Self::errors).
    pub fn skip_until(&mut self, kinds: &[T::Kind])
    where
        T: HasKind,
    {
        while !self.is_at_end() && !self.peek_kind().is_some_and(|it| kinds.contains(&it)) {
            match self.found() {
                Ok(_) => self.token = None,
                Err(error) => self.log.add(error, self.count - 1),
            }
        }
    }

    /// An offset before which the lexer's errors are in the log, as far as they could come again.
    pub(super) fn logged_to(&self) -> usize {
        match &self.next {
            Next::End => usize::MAX,
            Next::Item(lexeme) if lexeme.token.is_err() => self.start,
            _ if self.is_peeked() => self.end,
            _ => 0,
        }
    }
}
