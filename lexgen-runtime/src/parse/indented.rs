//! Blocks by indentation, as in Python.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use lexgen_engine::text::utf8::BOM;

use crate::error::Detail;
use crate::{Error, Lexer, Scanner, Span};

const FORM_FEED: u8 = 0x0C;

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
    ready: VecDeque<(Result<T, T::ErrorType>, Span)>,
    /// The indentation of each open block.
    levels: Vec<&'s [u8]>,
    open_brackets: usize,
    /// Where the current line starts, as long as it is blank.
    blank_since: Option<usize>,
    /// What makes a token of the text that would be dropped, if that is to be kept.
    trivia: Option<fn() -> T>,
    /// The end of the items so far.
    covered: usize,
}

impl<'s, T: Lexer<'s> + Layout> Scanner<'s, T> {
    /// An iterator that adds newline, indent and dedent tokens. The scanner must be at the start
    /// of a line.
    pub fn indented(self) -> Indented<'s, T> {
        let (blank_since, passed) =
            (Some(self.engine.end), &self.source.as_ref()[..self.engine.end]);
        Indented {
            trivia: None,
            covered: if passed == BOM && self.span().is_empty() { 0 } else { passed.len() },
            scanner: self,
            ready: VecDeque::new(),
            levels: Vec::new(),
            open_brackets: 0,
            blank_since,
        }
    }
}

impl<'s, T: Lexer<'s> + Layout> Indented<'s, T> {
    /// Keeps every byte, for a lossless tree: each item then starts where the last one ended.
    ///
    /// `trivia` gives the token for the break of a blank line, for one inside brackets, and for
    /// each stretch of skipped text. An `INDENT` is empty if an earlier token holds its text.
    #[must_use]
    pub fn lossless(self, trivia: fn() -> T) -> Self {
        Self { trivia: Some(trivia), ..self }
    }

    /// The scanner, which may be one token ahead.
    pub fn scanner(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }

    fn take(&mut self, item: Result<T, T::Error>, span: Span) {
        let role = item.as_ref().map_or(Role::Other, T::role);
        match role {
            // This is `#[eof]`, or an error at the end of the input.
            _ if span.start == self.scanner.source().as_ref().len() => self.close_all(span.start),
            Role::LineBreak if self.open_brackets > 0 => return self.drop_or_keep(span),
            Role::LineBreak => {
                let text: &[u8] = self.scanner.slice().as_ref();
                let last_break = text.iter().rposition(|it| matches!(it, b'\n' | b'\r'));
                let line_start = last_break.map_or(span.end, |at| span.start + at + 1);
                return match self.blank_since.replace(line_start) {
                    None => self.ready.push_back((Ok(T::NEWLINE), span)),
                    Some(_) => self.drop_or_keep(span),
                };
            }
            Role::Comment => {
                self.ready.push_back((item, span.clone()));
                return self.end_line_in_comment(span);
            }
            Role::Other if item.as_ref().is_ok_and(T::is_trivia) => {}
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

    /// Ends the line, if the comment at `span` ends in a line break and any indentation.
    fn end_line_in_comment(&mut self, span: Span) {
        let text: &[u8] = self.scanner.slice().as_ref();
        let len = text.iter().rposition(|&it| !is_indentation(it)).map_or(0, |at| at + 1);
        if matches!(text[..len].last(), Some(b'\n' | b'\r'))
            && self.open_brackets == 0
            && self.blank_since.replace(span.start + len).is_none()
        {
            self.ready.push_back((Ok(T::NEWLINE), span.end..span.end));
        }
    }

    fn drop_or_keep(&mut self, span: Span) {
        self.ready.extend(self.trivia.map(|trivia| (Ok(trivia()), span)));
    }

    /// The next item, or the trivia before it, with a span that goes on from the last.
    fn next_tile(&mut self, trivia: fn() -> T) -> Option<(Result<T, T::Error>, Span)> {
        let start = self.ready.front().map_or(self.scanner.span().end, |(_, span)| span.start);
        let (item, end) = match start > self.covered {
            true => (Ok(trivia()), start),
            false => {
                self.ready.pop_front().map(|(item, span)| (item, span.end.max(self.covered)))?
            }
        };
        Some((item, core::mem::replace(&mut self.covered, end)..end))
    }

    /// `margin` is all that precedes the first token of a line.
    fn begin_line(&mut self, mut margin: Span) {
        let source: &'s [u8] = self.scanner.source().as_ref();
        // As in Python, a line that is only a backslash leaves the indentation to the next.
        while let [b'\\', b'\r' | b'\n', ..] = source[margin.clone()] {
            margin.start += if source[margin.clone()].starts_with(b"\\\r\n") { 3 } else { 2 };
        }
        let blanks = source[margin.clone()].iter().take_while(|&&it| is_indentation(it));
        let end = margin.start + blanks.count();
        let start = (margin.start..end)
            .rfind(|&at| source[at] == FORM_FEED)
            .map_or(margin.start, |at| at + 1);
        let indentation = &source[start..end];

        let enclosing = self.levels.iter().rposition(|level| indentation.starts_with(level));
        let depth = enclosing.map_or(0, |index| index + 1);
        let is_deeper = indentation.len() > enclosing.map_or(0, |index| self.levels[index].len());
        self.close_down_to(depth + usize::from(is_deeper), margin.end);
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

#[inline]
fn is_indentation(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | FORM_FEED)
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
        match self.trivia {
            Some(trivia) => self.next_tile(trivia),
            None => self.ready.pop_front(),
        }
    }
}

impl<'s, T: Lexer<'s> + Layout> FusedIterator for Indented<'s, T> {}

impl<'s, T: Lexer<'s>> fmt::Debug for Indented<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Indented").field("depth", &self.levels.len()).finish_non_exhaustive()
    }
}
