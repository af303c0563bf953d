//! What lies between the last token and the next.

use alloc::vec::Vec;
use core::slice;

use super::Cursor;
use crate::drivers::blame::Blame;
use crate::parse::lexeme::LexemeOf;
use crate::{Lexeme, Lexer, Supply};

pub(super) struct Gap<'s, T: Lexer<'s>> {
    /// The list is empty unless the cursor keeps trivia.
    trivia: Vec<LexemeOf<'s, T>>,
    /// The cursor's count while that trivia is before its latest item. So no other item has to clear it.
    owner: usize,
    /// The start of the first error in it that was passed over.
    pub first_error: Option<usize>,
    /// The blame of the item after the gap, if that is an error.
    pub blame: Blame,
}

impl<'s, T: Lexer<'s>> Default for Gap<'s, T> {
    #[inline]
    fn default() -> Self {
        Self { trivia: Vec::new(), owner: 0, first_error: None, blame: Blame::NONE }
    }
}

impl<'s, T: Lexer<'s>> Gap<'s, T> {
    #[inline]
    pub fn keep(&mut self, trivia: LexemeOf<'s, T>, owner: usize) {
        if core::mem::replace(&mut self.owner, owner) != owner {
            self.trivia.clear();
        }
        self.trivia.push(trivia);
    }

    /// Forgets the trivia, since the cursor will have its count again.
    pub fn reset(&mut self) {
        self.owner = 0;
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Returns the text between the last token taken and the next token, or the end of the input.
    /// That text consists of skips and trivia.
    #[inline]
    pub fn leading(&mut self) -> &'s T::Source {
        self.peek();
        // An indent may lie in the line break before it.
        self.source.text(self.span().end.min(self.start)..self.start)
    }

    /// Returns the `#[trivia]` tokens between the last token taken and the next token.
    #[inline]
    pub fn trivia(&mut self) -> slice::Iter<'_, Lexeme<T, T::Error, &'s T::Source>> {
        if T::__HAS_TRIVIA && !core::mem::replace(&mut self.keeps_trivia, true) {
            self.peek_again();
        }
        self.peek();
        if self.gap.owner == self.count { self.gap.trivia.iter() } else { [].iter() }
    }

    /// Returns whether there is a `\n` or a `\r` between the last token taken and the next token.
    #[inline]
    pub fn is_after_line_break(&mut self) -> bool {
        self.leading().as_ref().iter().any(|it| matches!(it, b'\n' | b'\r'))
    }

    /// Returns whether the next token follows the last token taken with nothing between them.
    #[inline]
    pub fn is_joint(&mut self) -> bool {
        self.peek();
        self.span().end >= self.start
    }
}
