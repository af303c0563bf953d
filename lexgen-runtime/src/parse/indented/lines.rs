//! Makes newlines, indents and dedents of the scanner's items.

use lexgen_engine::matching::Pile;

use super::{Layout, Role};
use crate::error::Detail;
use crate::parse::token_source::{Item, TokenSource};
use crate::{Error, Lexer, Span};

const FORM_FEED: u8 = 0x0C;

/// The layout so far. A clone takes constant time.
#[derive(Clone)]
pub(super) struct Lines<'s> {
    /// The indentation of each open block.
    pub levels: Pile<&'s [u8]>,
    pub open_brackets: usize,
    /// Where the current line starts, as long as it is blank.
    pub blank_since: Option<usize>,
    /// The end of the items that have been given, if every byte is kept.
    pub covered: usize,
}

impl Lines<'_> {
    /// Takes the line break at `span`, and says whether that is a `NEWLINE`.
    #[inline(always)]
    pub fn take_break(&mut self, source: &[u8], span: Span) -> bool {
        if self.open_brackets > 0 {
            return false;
        }
        let last_break = source[span.clone()].iter().rposition(|it| matches!(it, b'\n' | b'\r'));
        self.blank_since.replace(last_break.map_or(span.end, |at| span.start + at + 1)).is_none()
    }

    #[inline(always)]
    pub fn add_brackets(&mut self, count: i8) {
        self.open_brackets = (self.open_brackets as isize + isize::from(count)).max(0) as usize;
    }
}

/// Where the next line starts in a `comment`, if that ends in a line break and any indentation.
#[inline(always)]
pub(super) fn line_start_in(comment: &[u8]) -> Option<usize> {
    let last = comment.iter().rposition(|&it| !is_indentation(it))?;
    matches!(comment[last], b'\n' | b'\r').then_some(last + 1)
}

/// Puts what the next items of `source` come to among those that are ready.
pub(super) struct Arranger<'a, 's, T: Lexer<'s>> {
    pub lines: &'a mut Lines<'s>,
    pub source: &'a mut TokenSource<'s, T>,
    /// What makes a token of the text that would be dropped, if that is to be kept.
    pub trivia: Option<fn() -> T>,
}

impl<'s, T: Lexer<'s> + Layout> Arranger<'_, 's, T> {
    /// Scans until something is ready, or the input ends.
    #[inline(always)]
    pub fn fill(&mut self) {
        while self.source.ready.is_empty() {
            let (item, span) = (self.source.next(), self.source.scanner.engine.span());
            match item {
                Some(item) => self.take(item, span),
                None => return self.close_all(span.end),
            }
        }
    }

    #[inline(always)]
    fn take(&mut self, item: Item<'s, T>, span: Span) {
        let role = item.as_ref().map_or(Role::Other, T::role);
        match role {
            // This is `#[eof]`, or an error at the end of the input.
            _ if span.start == self.bytes().len() => self.close_all(span.start),
            Role::LineBreak => {
                return match self.lines.take_break(self.bytes(), span.clone()) {
                    true => self.put(Ok(T::NEWLINE), span),
                    false => self.drop_or_keep(span),
                };
            }
            Role::Comment => {
                self.put(item, span.clone());
                return self.end_line_in_comment(span);
            }
            Role::Other if item.as_ref().is_ok_and(T::is_trivia) => {}
            _ => {
                if let Some(line_start) = self.lines.blank_since.take() {
                    self.begin_line(line_start..span.start);
                }
                self.lines.add_brackets(role.depth());
            }
        }
        self.put(item, span);
    }

    fn put(&mut self, item: Item<'s, T>, span: Span) {
        self.source.ready.push_back((item, span));
    }

    fn bytes(&self) -> &'s [u8] {
        self.source.scanner.source.as_ref()
    }

    /// Ends the line, if the comment at `span` ends in a line break and any indentation.
    fn end_line_in_comment(&mut self, span: Span) {
        let Some(len) = line_start_in(self.source.scanner.slice().as_ref()) else { return };
        if self.lines.open_brackets == 0
            && self.lines.blank_since.replace(span.start + len).is_none()
        {
            self.put(Ok(T::NEWLINE), span.end..span.end);
        }
    }

    fn drop_or_keep(&mut self, span: Span) {
        if let Some(trivia) = self.trivia {
            self.put(Ok(trivia()), span);
        }
    }

    /// `margin` is all that precedes the first token of a line.
    fn begin_line(&mut self, margin: Span) {
        let source = self.bytes();
        let Span { start, end } = indentation(source, margin.clone());
        let indentation = &source[start..end];
        let levels = &self.lines.levels;
        let left = levels.iter().take_while(|level| !indentation.starts_with(level)).count();
        if indentation.len() == levels.iter().nth(left).map_or(0, |enclosing| enclosing.len()) {
            return self.close(left, margin.end);
        }
        if left == 0 {
            self.put(Ok(T::INDENT), start..end);
        } else {
            // Going on at the new indentation spares the lines that follow the same error.
            self.close(left - 1, margin.end);
            self.lines.levels.pop();
            self.put(Err(Error::new(Detail::InconsistentDedent, start..end).into()), start..end);
        }
        self.lines.levels.push(indentation);
    }

    fn close_all(&mut self, at: usize) {
        if self.lines.blank_since.replace(at).is_none() {
            self.put(Ok(T::NEWLINE), at..at);
        }
        self.close(self.lines.levels.iter().count(), at);
    }

    fn close(&mut self, blocks: usize, at: usize) {
        for _ in 0..blocks {
            self.lines.levels.pop();
            self.put(Ok(T::DEDENT), at..at);
        }
    }
}

/// The part of a line's `margin` that is its indentation.
fn indentation(source: &[u8], mut margin: Span) -> Span {
    loop {
        let blanks = source[margin.clone()].iter().take_while(|&&it| is_indentation(it));
        let end = margin.start + blanks.count();
        let form_feed = (margin.start..end).rfind(|&at| source[at] == FORM_FEED);
        let start = form_feed.map_or(margin.start, |at| at + 1);
        // As in Python, a backslash with no indentation leaves that to the next line.
        margin.start = match source[start..margin.end] {
            [b'\\', b'\r', b'\n', ..] => start + 3,
            [b'\\', b'\r' | b'\n', ..] => start + 2,
            _ => return start..end,
        };
    }
}

#[inline]
fn is_indentation(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | FORM_FEED)
}
