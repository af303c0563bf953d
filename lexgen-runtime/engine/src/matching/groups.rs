//! Finds named groups in a match, with at most one pass over it.

use core::ops::Range;

use super::simulation::{NO_OFFSET, Subject, simulate};
use crate::tables::{Captured, Groups, Id, Opener, Place, Tables, Tagger};
use crate::text::Text;

/// Where the parts of a token with a closer meet, in bytes from its start.
#[derive(Clone, Copy, Debug)]
pub struct Seams {
    /// The end of the opener.
    pub opened: usize,
    /// Where the last search for a delimiter began.
    pub searched: usize,
    /// The end of what it found: the closer up to its back-reference, or else all of it.
    pub found: usize,
}

impl Seams {
    /// The seams before any token.
    pub const NONE: Self = Self { opened: 0, searched: 0, found: 0 };
}

/// The groups of one match.
#[derive(Debug)]
pub struct Spans<'a> {
    places: &'a [[Place; 2]],
    registers: &'a [usize],
    whole: Range<usize>,
    /// The text between the opener and the closer, if that is wanted.
    pub body: Range<usize>,
}

impl<'a> Spans<'a> {
    /// The groups of `token`, a match of `rule` that may lack its closer. Its taggers need room in
    /// `registers`.
    ///
    /// `quickly` may fill those for the opener, given its length, and says whether it has.
    #[inline(always)]
    pub fn of_token(
        tables: &'a Tables<'a>,
        rule: &Captured,
        token: Text<'_>,
        (seams, is_unclosed): (Seams, bool),
        registers: &'a mut [usize],
        quickly: impl FnOnce(usize, &mut [usize]) -> bool,
    ) -> Self {
        let len = token.0.len();
        let Seams { opened, searched, found } = match rule.opener {
            Opener::Whole => Seams { opened: len, searched: len, found: len },
            Opener::Fixed(opened) => Seams { opened, searched: opened, found: len },
            Opener::Varying => seams,
        };
        let closer = match &rule.closer {
            _ if is_unclosed => Some(len..len),
            Some(closer) => Spans::find(tables, closer, token, searched..found, registers).get(0),
            None => None,
        };
        let body = opened..closer.map_or(opened, |closer| closer.start);
        let opener = Text(&token.0[..opened]);
        let tagger = rule.groups.tagger.filter(|_| !quickly(opened, registers));
        Self {
            body,
            ..Self::find(tables, &Groups { tagger, ..rule.groups }, opener, 0..opened, registers)
        }
    }

    /// The `groups` of a pattern that matches the `whole` of that part of `text`.
    #[inline(always)]
    pub(super) fn find(
        tables: &'a Tables<'a>,
        groups: &Groups,
        text: Text<'_>,
        whole: Range<usize>,
        registers: &'a mut [usize],
    ) -> Self {
        if let Some(tagger) = groups.tagger {
            // Anchors see only the text. One that needs more than that held when the rule won.
            for trusts_ends in [false, true] {
                let subject = Subject { tables, text, span: whole.clone(), trusts_ends };
                let matches = match tagger.simulation {
                    Some(nfa) => simulate(&subject, tagger.start, nfa, registers),
                    None => run(&subject, tagger, registers),
                };
                if matches {
                    break;
                }
            }
        }
        Self { places: &tables.captures.places[groups.first..], registers, whole, body: 0..0 }
    }

    /// Where the group with this index is, if it took part.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Range<usize>> {
        let [start, end] = self.places[index];
        Some(self.offset(start)?..self.offset(end)?)
    }

    #[inline(always)]
    fn offset(&self, place: Place) -> Option<usize> {
        match place {
            Place::FromStart(len) => Some(self.whole.start + len),
            Place::FromEnd(len) => Some(self.whole.end - len),
            Place::Register(index) => Some(self.registers[index]).filter(|&it| it != NO_OFFSET),
        }
    }
}

/// Fills `registers`, and says whether the pattern matched.
#[inline(always)]
fn run(subject: &Subject<'_>, tagger: Tagger, registers: &mut [usize]) -> bool {
    let (cells, mut state, mut at) =
        (subject.tables.captures.taggers, tagger.start, subject.span.start);
    registers[Tagger::UNSET] = NO_OFFSET;
    loop {
        let columns = tagger.kinds.map_or(0, |kinds| cells.get(kinds + subject.boundary(at)));
        let unit = subject.unit(at);
        let column = state + columns + unit.map_or(0, |(class, _)| 2 * (1 + class.index()));
        let mut moves = cells.get(column + 1);
        if moves != 0 {
            registers[Tagger::HERE] = at;
            while let target @ 1.. = cells.get(moves) {
                registers[target] = registers[cells.get(moves + 1)];
                moves += 2;
            }
        }
        state = cells.get(column);
        match unit {
            Some((_, len)) if state != 0 => at += len,
            _ => return state != 0,
        }
    }
}
