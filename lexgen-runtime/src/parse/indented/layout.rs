//! What the user says of the tokens.

/// Tokens of a language whose blocks are indented.
pub trait Layout: Sized {
    /// The token that ends a logical line.
    const NEWLINE: Self;
    /// The token that starts a block.
    const INDENT: Self;
    /// The token that ends a block.
    const DEDENT: Self;

    /// What this token means for the layout.
    fn role(&self) -> Role;
}

/// What a token means for the [`Layout`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// One line break, with or without the indentation after it. A break that is skipped, as after a backslash, joins two lines.
    LineBreak,
    /// An opening bracket. Up to its partner, line breaks and indentation mean nothing.
    Open,
    /// A closing bracket.
    Close,
    /// A comment, with or without the line break after it. A line with nothing else counts as blank.
    Comment,
    /// Anything else. If it is `#[trivia]`, it begins no line.
    Other,
}

impl Role {
    /// What it adds to the open brackets.
    #[inline(always)]
    pub(super) fn depth(self) -> i8 {
        i8::from(self == Self::Open) - i8::from(self == Self::Close)
    }
}
