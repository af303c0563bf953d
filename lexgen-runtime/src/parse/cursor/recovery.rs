//! Going on after an error.

use alloc::vec::Vec;

use super::Cursor;
use super::detour::Next;
use crate::{HasKind, Lexer, Supply, SyntaxError};

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// This cursor, which from now on adds the lexer's errors to its [`errors`](Self::errors), and
    /// passes over them. [`peek`](Self::peek) is then `None` only at the end.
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

    /// Adds `error` to the [`errors`](Self::errors), unless the parser has noted one at that token already.
    pub fn note(&mut self, error: SyntaxError<T::Error>) {
        self.log.note(error, self.index());
    }

    /// What the parser has noted, the lexer's errors that were passed over, and the diagnostics of
    /// tokens and trivia, in the order of the text. They reach to the next token, once that is peeked at.
    pub fn errors(&self) -> &[SyntaxError<T::Error>] {
        self.log.errors()
    }

    /// Takes those, so that it holds none.
    pub fn take_errors(&mut self) -> Vec<SyntaxError<T::Error>> {
        self.log.take(self.logged_to())
    }

    /// Takes tokens until one of these kinds, or the end, is next. Any error of the lexer's among them is
    /// added to the [`errors`](Self::errors).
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
