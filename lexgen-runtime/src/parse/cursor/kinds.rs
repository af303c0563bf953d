//! Asking for tokens by their kinds.

use alloc::vec::Vec;

use super::Cursor;
use super::wanted::KindId;
use crate::parse::lexeme::Expected;
use crate::{HasKind, Lexer, Supply, SyntaxError};

/// For an enum with `#[lexer(kind = …)]`. These suit tokens with fields too.
impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Returns the kind of the token that [`peek`](Self::peek) gives.
    #[inline(always)]
    pub fn peek_kind(&mut self) -> Option<T::Kind>
    where
        T: HasKind,
    {
        self.peek().map(T::__kind)
    }

    /// Returns whether the next token is of this kind. If it is not, the cursor remembers that the
    /// kind was wanted, for the message of [`error`](Self::error).
    #[inline(always)]
    pub fn at(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind,
    {
        let is_next = self.peek_kind() == Some(kind);
        if !is_next {
            self.wanted.add(KindId(T::__id(kind)), self.count);
        }
        is_next
    }

    /// Like [`at`](Self::at), for any of several kinds.
    #[inline]
    pub fn at_any(&mut self, kinds: &[T::Kind]) -> bool
    where
        T: HasKind,
    {
        let is_next = self.peek_kind().is_some_and(|it| kinds.contains(&it));
        if !is_next {
            self.wanted.extend(kinds.iter().map(|&it| KindId(T::__id(it))), self.count);
        }
        is_next
    }

    /// Takes the next token if it is of this kind, and returns whether it did. Like
    /// [`at`](Self::at), this remembers a kind that was wanted in vain.
    #[inline(always)]
    pub fn eat_kind(&mut self, kind: T::Kind) -> bool
    where
        T: HasKind,
    {
        let is_next = self.at(kind);
        if is_next {
            self.token = None;
        }
        is_next
    }

    /// Takes the next token, which must be of this kind.
    ///
    /// # Errors
    ///
    /// If the next item is anything else. The error is that of [`error`](Self::error), so it lists
    /// every kind that was wanted at this token.
    #[inline]
    pub fn expect_kind(&mut self, kind: T::Kind) -> Expected<'s, T>
    where
        T: HasKind,
    {
        match self.take_if(|token| token.__kind() == kind) {
            Some(token) => Ok(self.lexeme(Ok(token))),
            None => Err(self.error_for(KindId(T::__id(kind)))),
        }
    }

    #[cold]
    #[inline(never)]
    fn error_for(&mut self, kind: KindId) -> SyntaxError<T::Error> {
        self.wanted.add(kind, self.count);
        self.error()
    }

    /// Makes an error for the next token, such as "expected `+` or `;`, found number".
    ///
    /// The message lists each kind that [`at`](Self::at), [`at_any`](Self::at_any),
    /// [`eat_kind`](Self::eat_kind) or [`expect_kind`](Self::expect_kind) has asked for at this
    /// token in vain, in the order of those calls.
    ///
    /// The cursor does not take the token. If the next item is an error of the lexer, the cursor
    /// takes that error, and returns it instead.
    #[cold]
    pub fn error(&mut self) -> SyntaxError<T::Error> {
        let (found, span) = match self.found() {
            Ok(found) => found,
            Err(error) => return error,
        };
        let mut expected = Vec::new();
        for name in self.wanted.iter(self.count).map(|id| T::__KIND_NAMES[usize::from(id.0)]) {
            if !expected.contains(&name) {
                expected.push(name);
            }
        }
        match expected[..] {
            [expected] => SyntaxError::Unexpected { expected, found, span },
            _ => SyntaxError::NoneOf { expected: expected.into(), found, span },
        }
    }
}
