//! From an opener that has won to the end of its closer. It can pause where the text at hand ends.
//!
//! The compiler refuses a closer that could read far and then fail, so this is linear.

use super::back_reference::BackReferenceSearch;
use super::groups::Seams;
use super::walk::Walk;
use crate::tables::{Closer, Closers, Tables};
use crate::text::{Input, NeedsMore, Text};

/// The search for the end of one token. Its text, and its offsets, start with that token.
#[derive(Clone, Copy, Debug)]
pub struct Closing {
    /// What it has found out so far.
    pub seams: Seams,
    /// How many nested openers still need their closer.
    depth: usize,
    search: Walk,
    back_reference: Option<BackReferenceSearch>,
    /// The end of the closer, once the `search` has gone on to the suffix.
    closed: Option<usize>,
    /// How far the searches before this one have read, if the lexer's closers have options.
    passed: usize,
}

impl Closing {
    /// A search that starts after `opener`.
    #[inline(always)]
    pub fn new(tables: &Tables<'_>, closer: &Closer, opener: Text<'_>) -> Self {
        let opened = opener.0.len();
        Self {
            seams: Seams { opened, searched: opened, found: opened },
            depth: 0,
            search: Walk::new(closer.search, opened),
            back_reference: closer.back_reference.as_ref().map(
                #[inline(always)]
                |back_reference| BackReferenceSearch::new(tables, back_reference, opener),
            ),
            closed: None,
            passed: 0,
        }
    }

    /// The length of the token, or `None` if the input ends first. After `NeedsMore` it can be
    /// called again.
    #[inline(always)]
    pub fn run(
        &mut self,
        tables: &Tables<'_>,
        closer: &Closer,
        input: Input<'_>,
    ) -> Result<Option<usize>, NeedsMore> {
        let suffix = closer.suffix.filter(|_| tables.closers.has_options);
        if suffix.is_none() || self.closed.is_none() {
            match (self.find_closer(tables, closer, input)?, suffix) {
                (None, _) if !input.is_complete => return Err(NeedsMore),
                (Some(end), Some(suffix)) => {
                    self.passed = self.furthest(tables);
                    (self.closed, self.search) = (Some(end), Walk::new(suffix, end));
                }
                (end, _) => return Ok(end),
            }
        }
        Ok(self.search.run(tables, closer, input)?.map(|(_, end)| end).or(self.closed))
    }

    /// The offset of the furthest unit that it has looked at.
    #[inline(always)]
    pub fn furthest(&self, tables: &Tables<'_>) -> usize {
        let repeated = self.back_reference.as_ref().map_or(0, |it| it.furthest(tables));
        self.search.at.max(repeated).max(if tables.closers.has_options { self.passed } else { 0 })
    }

    /// The end of the closer, if the text at hand has it.
    #[inline(always)]
    fn find_closer(
        &mut self,
        tables: &Tables<'_>,
        closer: &Closer,
        input: Input<'_>,
    ) -> Result<Option<usize>, NeedsMore> {
        if let (Some(back_reference), Some(it)) = (&closer.back_reference, &mut self.back_reference)
        {
            let end = it.run(tables, closer, back_reference, &mut self.search, input)?;
            (self.seams.searched, self.seams.found) = (it.escaped_to, self.search.at);
            return Ok(end);
        }
        while let Some((winner, end)) = self.search.run(tables, closer, input)? {
            match (winner, self.depth) {
                (Closers::CLOSES, 0) => {
                    self.seams.found = end;
                    return Ok(Some(end));
                }
                (Closers::CLOSES, _) => self.depth -= 1,
                (Closers::ESCAPES, _) if tables.closers.has_options => {
                    self.passed = self.passed.max(self.search.at);
                }
                _ => self.depth += 1,
            }
            (self.search, self.seams.searched) = (Walk::new(closer.search, end), end);
        }
        Ok(None)
    }
}
