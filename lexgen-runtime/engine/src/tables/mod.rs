//! A lexer as data. The compiler fills these same types, so each encoding is defined once.

mod bulk;
mod cells;
mod classes;
mod closers;
pub mod code;
mod dfa;
mod first_bytes;
mod flags;
mod groups;
mod id;
mod keyword_hash;
mod memory;
mod sides;

use core::ops::Range;

pub use self::bulk::{Bulk, Cuts, Lookup, LookupParts, Nibbles, Ruling};
pub use self::cells::Cells;
pub use self::classes::Classes;
pub use self::closers::{BackReference, Closer, Closers, Stop};
use self::code::Code;
pub use self::dfa::{Branch, Dfa, Question, Winner};
pub use self::first_bytes::{FirstByte, FirstByteTable, MAX_ROUTINES};
pub use self::flags::{Dialects, Flags, Fork, Gate, Requirement};
pub use self::groups::{Captured, Captures, Groups, Opener, Place, Simulation, Tagger};
pub use self::id::{
    ClassId, CloserId, ContextId, DelimiterId, FlagId, Id, ModeId, StartId, StateId,
};
pub use self::keyword_hash::{Key, KeywordHash};
pub use self::memory::{LONG_ROLLBACK, Memory};
pub use self::sides::Sides;

/// All the tables of one lexer.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// What the automata read.
    pub classes: Classes<'a>,
    /// What anchors see.
    pub sides: Sides<'a>,
    /// The automaton with a start for each [`StartId`].
    pub rules: Dfa<'a>,
    /// The automaton with a start for each context.
    pub contexts: Dfa<'a>,
    /// The decisions of all automata, in the states whose winner depends on what follows.
    pub branches: &'a [Branch],
    /// The rules that give back a trailing context, in the order of their codes.
    pub trailing: &'a [(Code, Trailing)],
    /// The rules that go on to a closer.
    pub closers: Closers<'a>,
    /// The groups that fill fields, or that a closer repeats.
    pub captures: Captures<'a>,
    /// The rules that apply only under some flags.
    pub dialects: Dialects<'a>,
    /// For each code, its [`ModeChange`] or 0. Empty if no rule has one.
    pub mode_changes: Cells<'a>,
    /// For each state of `rules`, 1 if it is *doomed*: it can only lead to a match of a `reject`.
    /// Empty if none is.
    pub doomed: Cells<'a>,
    /// What a scanner has to remember.
    pub memory: Memory,
    /// Whether any rule asks which item was yielded last.
    pub has_after: bool,
    /// The start of the initial mode before any item is yielded.
    pub first_start: StartId,
    /// Whether the end of the input is a match of [`code::EOF`].
    pub has_eof: bool,
    /// Whether text that no rule takes is a match of [`code::UNMATCHED`].
    pub has_unmatched: bool,
}

/// The two halves of a rule that is lex's `r/s`.
#[derive(Clone, Copy, Debug)]
pub struct Trailing {
    /// The token, `r`.
    pub head: ContextId,
    /// What is given back, `s`.
    pub tail: ContextId,
}

/// What a match does to the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Replace it.
    Switch(ModeId),
    /// Remember it, and enter this one.
    Push(ModeId),
    /// Return to the one remembered last.
    Pop,
}

impl ModeChange {
    /// The change's cell in [`Tables::mode_changes`].
    pub fn encode(self) -> usize {
        match self {
            Self::Switch(mode) => mode.index() << 2 | 1,
            Self::Push(mode) => mode.index() << 2 | 2,
            Self::Pop => 3,
        }
    }
}

impl Tables<'_> {
    /// The tables of a lexer without rules.
    pub const EMPTY: Self = Self {
        classes: Classes::EMPTY,
        sides: Sides { skips_bom: false, word_edges: Cells::EMPTY },
        rules: Dfa::EMPTY,
        contexts: Dfa::EMPTY,
        branches: &[],
        trailing: &[],
        closers: Closers::EMPTY,
        captures: Captures::EMPTY,
        dialects: Dialects::EMPTY,
        mode_changes: Cells::EMPTY,
        doomed: Cells::EMPTY,
        memory: Memory::NONE,
        has_after: false,
        first_start: StartId::INITIAL,
        has_eof: false,
        has_unmatched: false,
    };

    /// Whether `state` can only lead to a match of a `reject`.
    #[inline(always)]
    pub fn is_doomed(&self, state: StateId) -> bool {
        !self.doomed.is_empty() && self.doomed.get(state.index()) != 0
    }

    /// The halves of the rule `code`, if it has a trailing context.
    #[inline]
    pub fn trailing_of(&self, code: Code) -> Option<Trailing> {
        let index = self.trailing.binary_search_by_key(&code, |it| it.0).ok()?;
        Some(self.trailing[index].1)
    }

    /// The codes from the first to the last whose match replaces the mode.
    pub const fn switching_codes(&self) -> Range<Code> {
        let (Cells { bytes, width }, mut codes, mut code) = (self.mode_changes, 0..0, 0);
        while code < self.mode_changes.len() {
            if bytes[code * width as usize] & 3 == 1 {
                codes = if codes.end == 0 { code as Code } else { codes.start }..code as Code + 1;
            }
            code += 1;
        }
        codes
    }

    /// Whether a match of `code` does anything to the mode.
    #[inline(always)]
    pub fn changes_mode(&self, code: Code) -> bool {
        !self.mode_changes.is_empty() && self.mode_changes.get(code as usize) != 0
    }

    /// What a match of `code` does to the mode.
    #[inline(always)]
    pub fn mode_change(&self, code: Code) -> Option<ModeChange> {
        let cell = if self.changes_mode(code) { self.mode_changes.get(code as usize) } else { 0 };
        match (cell & 3, ModeId::new(cell >> 2)) {
            (0, _) => None,
            (1, mode) => Some(ModeChange::Switch(mode)),
            (2, mode) => Some(ModeChange::Push(mode)),
            _ => Some(ModeChange::Pop),
        }
    }
}
