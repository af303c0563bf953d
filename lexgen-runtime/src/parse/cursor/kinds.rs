//! Asking for tokens by their kinds.

use alloc::vec::Vec;

use super::Cursor;
use super::wanted::KindId;
use crate::parse::lexeme::Expected;
use crate::{HasKind, Lexer, Supply, SyntaxError};

/// For an enum with `#[lexer(kind = …)]`. These suit tokens with fields too.
impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// The kind of the token that [`peek`](Self::peek) gives.
    #[inline(always)]
    pub fn peek_kind(&mut self) -> Option<T::Kind>
    where
        T: HasKind,
    {
        self.peek().map(T::__kind)
    }

    /// Whether the next token is of this kind. If not, [`error`](Self::error) will name the kind.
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

    /// The same for several kinds.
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

    /// Takes the next token if it is [`at`](Self::at) this kind, and says whether it did.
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
    /// The [`error`](Self::error), if it is not.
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

    /// The error for the next token. It names each kind that [`at`](Self::at), [`at_any`](Self::at_any),
    /// [`eat_kind`](Self::eat_kind) and [`expect_kind`](Self::expect_kind) have asked for there in vain, in that order.
    ///
    /// The token stays where it is. An error of the lexer's is taken, and returned.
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
