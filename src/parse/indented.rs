//! Blocks by indentation, as in Python.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use crate::error::Detail;
use crate::{Error, Lexer, Scanner, Span};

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
    /// A comment. A line with nothing else counts as blank.
    Comment,
    /// Anything else.
    Other,
}

/// An iterator over tokens and spans that adds those of a [`Layout`], made by [`Scanner::indented`].
///
/// Each line with content ends in a `NEWLINE`, even the last. A line is deeper than another if
/// its spaces and tabs start with the other's, so no tab width is assumed. Every `INDENT` gets its
/// `DEDENT`, after an error too.
///
/// ```
/// use lexgen::{Layout, Lexer, Role};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = "[ \t]+")]
/// enum Token {
///     #[regex(r"\r\n?|\n")]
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
///         if *self == Self::Newline { Role::LineBreak } else { Role::Other }
///     }
/// }
///
/// use Token::*;
/// let tokens: Vec<_> = Token::lexer("a\n\n  b").indented().map(|(it, _)| it.unwrap()).collect();
/// assert_eq!(tokens, [Word, Newline, Indent, Word, Newline, Dedent]);
/// ```
pub struct Indented<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    ready: VecDeque<(Result<T, T::__Error>, Span)>,
    /// The indentation of each open block.
    levels: Vec<&'s [u8]>,
    open_brackets: usize,
    /// Where the current line starts, as long as it is blank.
    blank_since: Option<usize>,
}

impl<'s, T: Lexer<'s> + Layout> Scanner<'s, T> {
    /// An iterator that adds newline, indent and dedent tokens. The scanner must be at the start
    /// of a line.
    pub fn indented(self) -> Indented<'s, T> {
        let blank_since = Some(self.engine.end);
        Indented {
            scanner: self,
            ready: VecDeque::new(),
            levels: Vec::new(),
            open_brackets: 0,
            blank_since,
        }
    }
}

impl<'s, T: Lexer<'s> + Layout> Indented<'s, T> {
    /// The scanner, which may be one token ahead.
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }

    fn take(&mut self, item: Result<T, T::Error>, span: Span) {
        let role = item.as_ref().map_or(Role::Other, T::role);
        match role {
            // Only `#[eof]` and errors at the end of the input are empty.
            _ if span.is_empty() => self.close_all(span.start),
            Role::LineBreak if self.open_brackets > 0 => return,
            Role::LineBreak => {
                let text: &[u8] = self.scanner.slice().as_ref();
                let last_break = text.iter().rposition(|it| matches!(it, b'\n' | b'\r'));
                let line_start = last_break.map_or(span.end, |at| span.start + at + 1);
                if self.blank_since.replace(line_start).is_none() {
                    self.ready.push_back((Ok(T::NEWLINE), span));
                }
                return;
            }
            Role::Comment => {}
            _ => {
                if let Some(line_start) = self.blank_since.take() {
                    self.begin_line(line_start..span.start);
                }
                self.open_brackets += usize::from(role == Role::Open);
                self.open_brackets =
                    self.open_brackets.saturating_sub(usize::from(role == Role::Close));
            }
        }
        self.ready.push_back((item, span));
    }

    /// `lead` is all that precedes the first token of a line.
    fn begin_line(&mut self, mut lead: Span) {
        const FORM_FEED: u8 = 0x0C;
        let source: &'s [u8] = self.scanner.source().as_ref();
        // As in Python, a line that is only a backslash leaves the indentation to the next.
        while let [b'\\', b'\r' | b'\n', ..] = source[lead.clone()] {
            lead.start += if source[lead.clone()].starts_with(b"\\\r\n") { 3 } else { 2 };
        }
        let blanks =
            source[lead.clone()].iter().take_while(|it| matches!(**it, b' ' | b'\t' | FORM_FEED));
        let end = lead.start + blanks.count();
        let start =
            (lead.start..end).rfind(|&at| source[at] == FORM_FEED).map_or(lead.start, |at| at + 1);
        let indentation = &source[start..end];

        let enclosing = self.levels.iter().rposition(|level| indentation.starts_with(level));
        let depth = enclosing.map_or(0, |index| index + 1);
        let is_deeper = indentation.len() > enclosing.map_or(0, |index| self.levels[index].len());
        self.close_down_to(depth + usize::from(is_deeper), lead.end);
        match self.levels.get_mut(depth) {
            // Going on at the new indentation spares the lines that follow the same error.
            Some(level) => {
                *level = indentation;
                let error = Error::new(Detail::InconsistentDedent, start..end);
                self.ready.push_back((Err(error.into()), start..end));
            }
            None if is_deeper => {
                self.levels.push(indentation);
                self.ready.push_back((Ok(T::INDENT), start..end));
            }
            None => {}
        }
    }

    fn close_all(&mut self, at: usize) {
        if self.blank_since.replace(at).is_none() {
            self.ready.push_back((Ok(T::NEWLINE), at..at));
        }
        self.close_down_to(0, at);
    }

    fn close_down_to(&mut self, depth: usize, at: usize) {
        let closed = self.levels.drain(depth.min(self.levels.len())..);
        self.ready.extend(closed.map(|_| (Ok(T::DEDENT), at..at)));
    }
}

impl<'s, T: Lexer<'s> + Layout> Iterator for Indented<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let Some(item) = self.scanner.next() else {
                self.close_all(self.scanner.span().end);
                break;
            };
            self.take(item, self.scanner.span());
        }
        self.ready.pop_front()
    }
}

impl<'s, T: Lexer<'s> + Layout> FusedIterator for Indented<'s, T> {}

impl<'s, T: Lexer<'s>> fmt::Debug for Indented<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Indented").field("depth", &self.levels.len()).finish_non_exhaustive()
    }
}
