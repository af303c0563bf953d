//! What the derive generates for a lexer.

use super::blanks::IndentGuess;
use crate::matching::{Found, HasTables, Modes, NoModes, Thread, Words};
use crate::tables::code::{Code, NONE};
use crate::tables::{Cells, EntryId, LONG_ROLLBACK, Lead, ModeId, Shortcuts, StateId, Tables};
use crate::text::Text;
use crate::text::utf8::MAX_CHAR_LEN;

/// A function that gives the code and the end of the match at an offset, for some first bytes.
pub type Routine = fn(Text<'_>, usize, &mut Carry) -> (Code, usize);

/// What the routines know of the scan so far.
#[derive(Clone, Copy, Debug)]
pub struct Carry {
    /// Where the match starts.
    pub start: usize,
    /// The mode that it is read in.
    pub mode: ModeId,
    /// The entry of the initial mode, after the item that was yielded last.
    pub after: EntryId,
    /// The state in which a match was last left unfinished.
    pub state: StateId,
    /// Whether there are dead ends. Routines then give up in each state that could be one.
    pub has_dead_ends: bool,
    /// Where the next stretch of blanks may end.
    pub guess: IndentGuess,
}

impl Carry {
    pub(crate) const NOTHING: Self = Self {
        start: 0,
        mode: ModeId::INITIAL,
        after: EntryId::INITIAL,
        state: StateId::ERROR,
        has_dead_ends: false,
        guess: IndentGuess::NONE,
    };

    /// Where the match starts in the automaton.
    #[inline(always)]
    pub fn entry<A: HasTables>(&self) -> EntryId {
        EntryId(u32::from(self.mode.0) + if A::HAS_AFTER { self.after.0 } else { 0 })
    }
}

/// A compiled lexer, as a type of no size.
pub trait Rules: Copy + Default + 'static {
    /// Its mode stack.
    type Modes: Modes;
    /// Its room for dead ends.
    type Words: Words;

    /// That room, empty.
    const NO_DEAD_ENDS: Self::Words;
    /// Its tables.
    const TABLES: &'static Tables<'static>;
    /// The shortcuts of each mode, whatever came last. Their number is a power of two, so that a
    /// mask keeps an index in bounds.
    const SHORTCUTS: &'static [Shortcuts];
    /// Its routines, in the order of their leads. Their number is a power of two too.
    const ROUTINES: &'static [Routine];
    /// Whether a space is stray. The lexer then picks its tokens out of free text, and most of its
    /// items are errors.
    const IS_FOR_FREE_TEXT: bool = Self::SHORTCUTS[0].is_stray(b' ');
    /// For each state, and then each closer: twice the index among `NAMES` of the token that it
    /// leaves unfinished, plus 1 if that token is whole but for an anchor or a test.
    const UNFINISHED: Cells<'static> = Cells::EMPTY;
    /// What messages call the tokens that push `Initial`, each other mode, and then unfinished tokens.
    const NAMES: &'static [&'static str] = &[];

    /// How far the quick path may read beyond its match: a rollback, a trailing context, a test,
    /// and one character to see that fail.
    const REACH: usize =
        MAX_CHAR_LEN + LONG_ROLLBACK * if Self::TABLES.contexts.class_count == 0 { 1 } else { 3 };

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

impl<R: Rules> HasTables for R {
    const HAS_ANCHORS: bool = R::TABLES.rules.is_anchored;
    const HAS_BRANCHES: bool = !R::TABLES.branches.is_empty();
    const HAS_TRAILING: bool = !R::TABLES.trailing.is_empty();
    const HAS_CLOSERS: bool = !R::TABLES.closers.list.is_empty();
    const HAS_AFTER: bool = R::TABLES.has_after;
    const HAS_SWITCHES: bool = R::TABLES.has_switches();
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
    type Words = [u64; 0];
    const NO_DEAD_ENDS: Self::Words = [];
    const TABLES: &'static Tables<'static> = &Tables::EMPTY;
    const SHORTCUTS: &'static [Shortcuts] = &[Shortcuts::new(&[(0, 0xFF, Lead::WIDE_STRAY)])];
    const ROUTINES: &'static [Routine] = &[|_, start, _| (NONE, start)];
}
