//! The place inside a token that a callback's error has named.

use crate::Span;

/// The latest such place. The error may have lost it on its way into the user's type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blame {
    token_start: usize,
    start: usize,
    end: usize,
}

impl Blame {
    pub const NONE: Self = Self { token_start: usize::MAX, start: 0, end: 0 };

    #[inline]
    pub fn new(token: Span, Span { start, end }: Span) -> Self {
        Self { token_start: token.start, start, end }
    }

    /// The text at fault in `token`: that place, or else all of it.
    #[inline]
    pub fn place_in(self, token: Span) -> Span {
        match self.token_start == token.start && token.start <= self.start && self.end <= token.end
        {
            true => self.start..self.end,
            false => token,
        }
    }
}
