//! The rules with `until`.

use super::code::Code;
use super::dfa::Dfa;
use super::groups::Groups;
use super::id::{CloserId, DelimiterId, Id, StateId};

/// What ends the tokens that go on beyond the match of their pattern, the *opener*.
#[derive(Clone, Copy, Debug)]
pub struct Closers<'a> {
    /// The automaton reports the opener of each of `list` with a code of its own, from this one on.
    /// A driver gets such a code for a token that `is_tolerant`, and has no closer.
    pub first_opener: Code,
    /// One for each such rule.
    pub list: &'a [Closer],
    /// The automaton with a start for each delimiter. Its winners are `CLOSES`, `OPENS` and `ESCAPES`.
    pub delimiters: Dfa<'a>,
    /// Whether any has an escape or a suffix, or is tolerant. If not, a lexer has no code for those.
    pub has_options: bool,
}

/// How the end of one rule's token is found.
#[derive(Clone, Copy, Debug)]
pub struct Closer {
    /// The code of the whole token.
    pub code: Code,
    /// Any text, and then an escape, the closer or a nested opener. With a `back_reference`, any text
    /// and the closer up to that.
    pub search: DelimiterId,
    /// The state that most text leaves the search in, or `ERROR` if there is none.
    pub idle: StateId,
    /// Where the search may leave that state.
    pub stops: [Option<Stop>; Stop::MOST],
    /// The closer's bytes and their number, if it is a few fixed bytes that end the token wherever
    /// they stand at the first stop.
    pub literal: Option<([u8; 8], usize)>,
    /// With a `literal`, a byte that makes a whole escape with any printable one after it.
    pub escape_byte: Option<u8>,
    /// The closer's `\k<name>`.
    pub back_reference: Option<BackReference>,
    /// What may follow it.
    pub suffix: Option<DelimiterId>,
    /// Whether the token runs to the end of the input if there is no closer.
    pub is_tolerant: bool,
    /// Whether the rule's captures need the [`Seams`](crate::matching::Seams) of each token.
    pub keeps_seams: bool,
}

/// A byte, and the only one that matters after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stop(pub u8, pub Option<u8>);

/// A part of the opener that the closer repeats.
#[derive(Clone, Copy, Debug)]
pub struct BackReference {
    /// Finds it in the opener.
    pub group: Groups,
    /// Whether the closer starts with it. The closer's stops are then those of the escape alone, and
    /// the last is free.
    pub is_first: bool,
    /// What has to follow it.
    pub rest: DelimiterId,
    /// The rule's escape, which has to be tried at each place.
    pub escape: Option<DelimiterId>,
    /// Whether the closer always has some text before it.
    pub is_preceded: bool,
}

impl Stop {
    /// A search tests a block of bytes for no more stops than this.
    pub const MOST: usize = 4;
}

impl Closers<'_> {
    /// The winner of a delimiter that is a closer.
    pub const CLOSES: Code = 1;
    /// The winner of one that is a nested opener.
    pub const OPENS: Code = 2;
    /// The winner of one that is stepped over.
    pub const ESCAPES: Code = 3;

    /// None at all.
    pub const EMPTY: Self =
        Self { first_opener: Code::MAX, list: &[], delimiters: Dfa::EMPTY, has_options: false };

    /// The closer that a match of `code` needs, if that is an opener.
    #[inline(always)]
    pub fn after(&self, code: Code) -> Option<CloserId> {
        code.checked_sub(self.first_opener).map(CloserId).filter(|it| it.index() < self.list.len())
    }
}
