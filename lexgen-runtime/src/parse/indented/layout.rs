//! What the user says of the tokens.

/// The tokens of a language whose blocks are indented, as in Python.
///
/// Implement this trait for your enum, and [`Scanner::indented`](crate::Scanner::indented) adds
/// tokens for the start and the end of each block. The variants for `INDENT` and `DEDENT` need no
/// rule.
///
/// ```
/// use lexgen::{Layout, Lexer, Role};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[token("(")]
///     Open,
///     #[token(")")]
///     Close,
///     #[token("\n")]
///     Newline,
///     #[regex("[a-z]+")]
///     Word,
///     Indent,
///     Dedent,
/// }
///
/// impl Layout for Token {
///     const NEWLINE: Self = Self::Newline;
///     const INDENT: Self = Self::Indent;
///     const DEDENT: Self = Self::Dedent;
///
///     fn role(&self) -> Role {
///         match self {
///             Self::Newline => Role::LineBreak,
///             Self::Open => Role::Open,
///             Self::Close => Role::Close,
///             _ => Role::Other,
///         }
///     }
/// }
///
/// use Token::*;
/// // The line break inside the brackets does not count.
/// let tokens = Token::lexer("a\n  (\n)").indented().map(|(token, _)| token.unwrap());
/// assert!(tokens.eq([Word, Newline, Indent, Open, Close, Newline, Dedent]));
/// ```
pub trait Layout: Sized {
    /// The token that ends a logical line.
    const NEWLINE: Self;
    /// The token that starts a block.
    const INDENT: Self;
    /// The token that ends a block.
    const DEDENT: Self;

    /// Returns what this token means for the layout.
    fn role(&self) -> Role;
}

/// What a token means for the indentation of blocks. [`Layout::role`] gives each token its role:
///
/// ```
/// # use lexgen::{Layout, Lexer, Role};
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip = " +")]
/// # enum Token {
/// #     #[regex(";.*")]
/// #     Comment,
/// #     #[token("\n")]
/// #     Newline,
/// #     #[regex("[a-z]+")]
/// #     Word,
/// #     Indent,
/// #     Dedent,
/// # }
/// impl Layout for Token {
///     fn role(&self) -> Role {
///         match self {
///             Self::Newline => Role::LineBreak,
///             Self::Comment => Role::Comment,
///             _ => Role::Other,
///         }
///     }
/// #   const NEWLINE: Self = Self::Newline;
/// #   const INDENT: Self = Self::Indent;
/// #   const DEDENT: Self = Self::Dedent;
/// }
///
/// // A line with only a comment starts no block.
/// let mut tokens = Token::lexer("a\n  ;note\nb").indented();
/// assert!(tokens.all(|(token, _)| token != Ok(Token::Indent)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// One line break. The token may include the indentation after the break. A line break that the
    /// lexer skips, as after a backslash, joins two lines.
    LineBreak,
    /// An opening bracket. Up to the matching closing bracket, line breaks and indentation mean
    /// nothing.
    Open,
    /// A closing bracket.
    Close,
    /// A comment. The token may include the line break after the comment. A line with only comments
    /// counts as blank.
    Comment,
    /// Any other token. If its variant is `#[trivia]`, the token does not count as the content of a
    /// line.
    Other,
}

impl Role {
    /// What it adds to the open brackets.
    #[inline(always)]
    pub(super) fn depth(self) -> i8 {
        i8::from(self == Self::Open) - i8::from(self == Self::Close)
    }
}
