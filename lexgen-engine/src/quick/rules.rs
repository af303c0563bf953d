//! What the derive generates for a lexer.

use super::shortcuts::Shortcuts;
use crate::matching::{Found, HasTables, LONG_ROLLBACK, Modes, NoModes, Thread, Words};
use crate::tables::code::{Code, NONE};
use crate::tables::{Cells, EntryId, ModeId, Tables};
use crate::text::Text;
use crate::text::utf8::MAX_CHAR_LEN;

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
    /// The shortcuts of each mode, whatever came last.
    const SHORTCUTS: &'static [Shortcuts];
    /// The modes whose shortcuts are those of the initial one, a bit for each.
    const LIKE_INITIAL: u64 = 1;
    /// Whether any of them names a blank.
    const HAS_BLANKS: bool = false;
    /// Whether any of them names a byte that may start a silent skip.
    const HAS_SKIP_STARTS: bool = false;
    /// Whether a space is stray. The lexer then most likely picks its tokens out of free text, and
    /// most of its items are errors.
    const IS_FOR_FREE_TEXT: bool = Self::SHORTCUTS[0].strays(b' ', b' ') == 1;
    /// Whether most of printable ASCII is stray. That is so in many lexers for free text that skip
    /// spaces, but also in one for JSON.
    const IS_SPARSE: bool = Self::SHORTCUTS[0].strays(b'!', b'~') > (b'~' - b' ') as usize / 2;
    /// For each state, and then each closer, the index among `NAMES` of the token that it leaves
    /// unfinished.
    const UNFINISHED: Cells<'static> = Cells::EMPTY;
    /// What messages call each mode, and then those tokens.
    const NAMES: &'static [&'static str] = &[];

    /// How far the quick path may read beyond its match: a rollback, a trailing context, a test,
    /// and one character to see that fail.
    const REACH: usize =
        MAX_CHAR_LEN + LONG_ROLLBACK * if Self::TABLES.contexts.class_count == 0 { 1 } else { 3 };

    /// The code and the end of the match at `start`, which is no silent skip. If there are
    /// `dead_ends`, it gives up in each state that could be one.
    fn token(
        text: Text<'_>,
        start: usize,
        mode: ModeId,
        entry: EntryId,
        dead_ends: bool,
    ) -> (Code, usize);

    /// The same at a byte that may start a silent skip. Only the end of a skip means anything.
    fn skip(
        _text: Text<'_>,
        start: usize,
        _mode: ModeId,
        _entry: EntryId,
        _dead_ends: bool,
    ) -> (Code, usize) {
        (NONE, start)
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

impl<R: Rules> HasTables for R {
    const HAS_BRANCHES: bool = !R::TABLES.branches.is_empty();
    const HAS_TRAILING: bool = !R::TABLES.trailing.is_empty();
    const HAS_CLOSERS: bool = !R::TABLES.closers.list.is_empty();
    const HAS_AFTER: bool = R::TABLES.has_after;
    const HAS_SWITCHES: bool = R::TABLES.has_switches();
    const HAS_DEAD_ENDS: bool = R::TABLES.lingering > 0;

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
    const SHORTCUTS: &'static [Shortcuts] = &[Shortcuts::new(&[(0, 0xFF)], b"", b"", &[])];

    fn token(_: Text<'_>, start: usize, _: ModeId, _: EntryId, _: bool) -> (Code, usize) {
        (NONE, start)
    }
}
