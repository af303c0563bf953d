//! The search for a closer that repeats a part of its opener.

use super::groups::Spans;
use super::two_way::TwoWay;
use super::walk::{Walk, next_stop};
use crate::tables::code::NONE;
use crate::tables::{BackReference, Closer, DelimiterId, Stop, Tables, Tagger};
use crate::text::{Input, NeedsMore, Text};

#[derive(Clone, Copy, Debug)]
pub(super) struct BackReferenceSearch {
    /// Where the opener has the back-reference.
    span: [usize; 2],
    occurrences: TwoWay,
    /// The match of what has to follow the latest occurrence.
    rest: Option<Walk>,
    /// Where an escape was tried last, and that try.
    escape: Option<(usize, Walk)>,
    /// The end of the latest escape, or else of the opener.
    pub escaped_to: usize,
    /// How far any try has read.
    tried_to: usize,
}

impl BackReferenceSearch {
    #[inline(always)]
    pub fn new(tables: &Tables<'_>, back_reference: &BackReference, opener: Text<'_>) -> Self {
        let (mut registers, len) = ([0; Tagger::BACK_REFERENCE_REGISTERS], opener.0.len());
        let spans = Spans::find(tables, &back_reference.group, opener, 0..len, &mut registers);
        let span = spans.get(0).unwrap_or_default();
        Self {
            span: [span.start, span.end],
            occurrences: TwoWay::new(Text(&opener.0[span])),
            rest: None,
            escape: None,
            escaped_to: len,
            tried_to: 0,
        }
    }

    /// The offset of the furthest unit that it has looked at for what follows, or for an escape.
    #[inline(always)]
    pub fn furthest(&self, tables: &Tables<'_>) -> usize {
        let tried_to = if tables.closers.has_options { self.tried_to } else { 0 };
        self.rest.map_or(0, |rest| rest.at).max(tried_to)
    }

    /// The end of the closer, if the text at hand has it. `before` tells at which offsets its part
    /// before the back-reference can end.
    #[inline(always)]
    pub fn run(
        &mut self,
        tables: &Tables<'_>,
        closer: &Closer,
        back_reference: &BackReference,
        before: &mut Walk,
        input: Input<'_>,
    ) -> Result<Option<usize>, NeedsMore> {
        let needle = Text(&input.text.0[self.span[0]..self.span[1]]);
        let escape = back_reference.escape.filter(|_| tables.closers.has_options);
        loop {
            if let Some(rest) = &mut self.rest {
                if let Some((_, end)) = rest.run(tables, closer, input)? {
                    return Ok(Some(end));
                }
                self.rest = None;
            }
            if self.occurrences.may_pass() && self.occurrences.at <= before.at {
                match needle.0.first().filter(|_| back_reference.is_first) {
                    Some(&byte) => {
                        let [a, b, c, _] =
                            if escape.is_some() { closer.stops } else { [None; Stop::MOST] };
                        let stops = [a, b, c, Some(Stop(byte, None))];
                        before.at = next_stop(tables, &stops, input.text, before.at);
                    }
                    None => before.pass_idle_text(tables, closer, input)?,
                }
                self.occurrences.at = before.at;
            }
            if self.occurrences.at == before.at {
                // A closer that has begun comes before an escape that begins here.
                let rival = escape.filter(|_| !back_reference.is_preceded);
                let may_start = before.winner(tables, input)? != NONE
                    && !self.is_escaped(tables, closer, rival, input, before.at)?;
                if may_start || !self.occurrences.may_pass() {
                    let end = before.at + needle.0.len();
                    let Some(window) = input.text.0.get(before.at..end) else { return Ok(None) };
                    if self.occurrences.attempt(needle, Text(window)) && may_start {
                        self.rest = Some(Walk::new(back_reference.rest, end));
                        continue;
                    }
                }
            }
            // Even an escape is passed unit by unit, so that the occurrences stay linear.
            let is_escaped = self.is_escaped(tables, closer, escape, input, before.at)?;
            if !before.step(tables, input)? {
                return Ok(None);
            } else if is_escaped {
                *before = Walk::new(closer.search, before.at);
            }
        }
    }

    /// Whether the unit at `at` is a part of a match of `escape`.
    #[inline(always)]
    fn is_escaped(
        &mut self,
        tables: &Tables<'_>,
        closer: &Closer,
        escape: Option<DelimiterId>,
        input: Input<'_>,
        at: usize,
    ) -> Result<bool, NeedsMore> {
        let Some(escape) = escape else { return Ok(false) };
        if at >= self.escaped_to {
            self.escape.take_if(|(start, _)| *start != at);
            let (_, walk) = self.escape.get_or_insert((at, Walk::new(escape, at)));
            if let Some((_, end)) = walk.run(tables, closer, input)? {
                self.escaped_to = end;
            }
            self.tried_to = self.tried_to.max(walk.at);
        }
        Ok(at < self.escaped_to)
    }
}
