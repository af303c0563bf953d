//! What the derive generates for a lexer.

use crate::matching::{Found, HasTables, Modes, NoModes, Room, Thread};
use crate::tables::code::Code;
use crate::tables::{
    Bulk, Cells, FirstByte, FirstByteTable, Flags, LONG_ROLLBACK, ModeId, StartId, StateId, Tables,
};
use crate::text::utf8::MAX_CHAR_LEN;
use crate::text::{Guess, Text};

/// A function that gives the code and the end of the match at an offset, for some first bytes.
pub type Routine = fn(Text<'_>, usize, &mut Carry) -> (Code, usize);

/// What the routines know of the scan so far.
#[derive(Clone, Copy, Debug)]
pub struct Carry {
    /// Where the match starts.
    pub start: usize,
    /// The mode that it is read in.
    pub mode: ModeId,
    /// The start of the initial mode, after the item that was yielded last.
    pub after: StartId,
    /// The flags that are on.
    pub flags: Flags,
    /// The state in which a match was last left unfinished.
    pub state: StateId,
    /// Whether there are dead ends. Routines then give up in each state that could be one.
    pub has_dead_ends: bool,
    /// Where the next blanks may end.
    pub guess: Guess,
}

impl Carry {
    pub(crate) const NOTHING: Self = Self {
        start: 0,
        mode: ModeId::INITIAL,
        after: StartId::INITIAL,
        flags: Flags::NONE,
        state: StateId::ERROR,
        has_dead_ends: false,
        guess: Guess::NONE,
    };

    /// The start at which the automaton begins, for a match at `at`.
    #[inline(always)]
    pub fn start_id<A: HasTables>(&self, lexer: A, text: Text<'_>, at: usize) -> StartId {
        let plain = StartId(u32::from(self.mode.0) + if A::HAS_AFTER { self.after.0 } else { 0 });
        match A::HAS_DIALECTS {
            true => lexer.tables().dialects.start_id(plain, text.byte(at).unwrap_or(0), self.flags),
            false => plain,
        }
    }

    /// The rule that has won, if the automaton reports `code`.
    #[inline(always)]
    pub fn winner<A: HasTables>(&self, lexer: A, code: Code) -> Code {
        if A::HAS_DIALECTS { lexer.tables().dialects.winner(code, self.flags) } else { code }
    }
}

/// A compiled lexer, as a type of no size.
pub trait Rules: Copy + Default + 'static {
    /// The lexer's mode stack.
    type Modes: Modes;
    /// The lexer's room for dead ends.
    type Room: Room;

    /// An empty [`Self::Room`].
    const NO_DEAD_ENDS: Self::Room;
    /// The lexer's tables.
    const TABLES: &'static Tables<'static>;
    /// The first-byte table of each mode, whatever came last.
    const FIRST_BYTES: &'static [FirstByteTable];
    /// The routines that those name.
    const ROUTINES: &'static [Routine];
    /// The tables of its bulk scanner, if it has one.
    const BULK: Option<&'static Bulk<'static>> = None;
    /// Whether no match starts with a space, in any mode. On text with spaces, many items are then errors.
    const IS_SPARSE: bool = !FirstByteTable::may_start(Self::FIRST_BYTES, b' ');
    /// For each state, and then each closer: twice the index among `NAMES` of the token that it
    /// leaves unfinished, plus 1 if that token is whole but for an anchor or a test.
    const UNFINISHED: Cells<'static> = Cells::EMPTY;
    /// What messages call the tokens that push `Initial`, each other mode, and then unfinished tokens.
    const NAMES: &'static [&'static str] = &[];

    /// How far the fast path may read beyond its match: a rollback, a trailing context, a test,
    /// and one character to see that fail.
    const REACH: usize =
        MAX_CHAR_LEN + LONG_ROLLBACK * if Self::TABLES.contexts.class_count == 0 { 1 } else { 3 };

    /// The end of the blanks from `at` on.
    #[inline(always)]
    fn end_of_blanks(_text: Text<'_>, at: usize, _carry: &mut Carry) -> usize {
        at
    }

    /// Fills `registers` as the tagger of the rule with this `index` among those with captures would,
    /// on `text` up to `end`. Returns false if it gives up.
    #[inline(always)]
    fn mark(_index: usize, _text: Text<'_>, _end: usize, _registers: &mut [usize]) -> bool {
        false
    }

    /// See [`HasTables::threads`].
    fn threads() -> impl AsMut<[Thread]> {
        []
    }

    /// See [`HasTables::keyword`].
    #[inline(always)]
    fn keyword(_text: Text<'_>, code: Code, _start: usize, _end: usize) -> Code {
        code
    }
}

/// What the first-byte table of `mode` says of the byte at `at`.
#[inline(always)]
pub fn first_byte<R: Rules>(text: Text<'_>, at: usize, mode: ModeId) -> FirstByte {
    let index = if const { R::FIRST_BYTES.len() == 1 } {
        0
    } else {
        mode.0 as usize % R::FIRST_BYTES.len()
    };
    match text.byte(at) {
        Some(byte) => R::FIRST_BYTES[index].of(byte),
        None => FirstByte::UNKNOWN,
    }
}

impl<R: Rules> HasTables for R {
    const HAS_ANCHORS: bool = R::TABLES.rules.is_anchored;
    const HAS_BRANCHES: bool = !R::TABLES.branches.is_empty();
    const HAS_TRAILING: bool = !R::TABLES.trailing.is_empty();
    const HAS_CLOSERS: bool = !R::TABLES.closers.list.is_empty();
    const HAS_AFTER: bool = R::TABLES.has_after;
    const HAS_DIALECTS: bool = R::TABLES.dialects.forks.len() + R::TABLES.dialects.gates.len() > 0;
    const HAS_SWITCHES: bool = R::TABLES.switching_codes().end > 0;
    const HAS_DEAD_ENDS: bool = R::TABLES.memory.words() > 0;
    const HAS_FINDINGS: bool = R::TABLES.memory.findings > 0;

    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        R::TABLES
    }

    #[inline(always)]
    fn threads(self) -> impl AsMut<[Thread]> {
        <R as Rules>::threads()
    }

    #[inline(always)]
    fn keyword(self, text: Text<'_>, found: Found) -> Code {
        <R as Rules>::keyword(text, found.code, found.start, found.end)
    }
}

/// The rules of an enum that failed to compile.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoRules;

impl Rules for NoRules {
    type Modes = NoModes;
    type Room = [u64; 0];
    const NO_DEAD_ENDS: Self::Room = [];
    const TABLES: &'static Tables<'static> = &Tables::EMPTY;
    const FIRST_BYTES: &'static [FirstByteTable] = &FirstByteTable::of_modes::<1>(&[]);
    const ROUTINES: &'static [Routine] = &[];
}
