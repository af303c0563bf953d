//! What is known of a walk through right context.

use crate::matching::context::accepts;
use crate::tables::code::{Code, NONE};
use crate::tables::{ClassId, StateId, Tables};
use crate::text::Input;

/// Where a walk leads that is in some state at the offset of a frontier.
#[derive(Clone, Copy, Debug)]
pub(super) struct Finding {
    pub walk: Walk,
    pub state: StateId,
    /// The rule, but for a test.
    pub code: Code,
    pub holds: bool,
    /// How far it is to the *end* of the longest match, trailing context included.
    pub left: usize,
}

/// The kinds of walk, and what a [`Finding`] says of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Walk {
    /// The search for the longest match, which is of `code` and stops at the end.
    Search,
    /// A test, whose context matches if the finding `holds`.
    Test,
    /// The head of a trailing rule. No longer head has a tail that reaches the end or beyond.
    Head,
    /// The tail of a trailing rule. It reaches no further than the end, and the end itself if the finding `holds`.
    Tail,
}

/// The limit on states keeps each within these bits.
const STATE_BITS: u32 = 28;

impl Finding {
    #[inline]
    pub fn new(walk: Walk, state: StateId) -> Self {
        Self { walk, state, code: NONE, holds: false, left: 0 }
    }

    /// The finding as two words. The first is 0 only for the error state.
    #[inline]
    pub fn encode(self) -> [u64; 2] {
        let flags = (self.walk as u64) << 1 | u64::from(self.holds);
        let key = u64::from(self.code) << 32 | flags << STATE_BITS | u64::from(self.state.0);
        [if self.state == StateId::ERROR { 0 } else { key }, self.left as u64]
    }

    #[inline]
    pub fn decode(words: &[u64]) -> Option<Self> {
        let &[key @ 1..=u64::MAX, left] = words else { return None };
        let flags = (key >> STATE_BITS) as usize;
        Some(Self {
            walk: [Walk::Search, Walk::Test, Walk::Head, Walk::Tail][flags >> 1 & 3],
            state: StateId(key as u32 % (1 << STATE_BITS)),
            code: (key >> 32) as Code,
            holds: flags & 1 == 1,
            left: left as usize,
        })
    }

    #[inline]
    pub fn is_of_same_walk(self, other: Self) -> bool {
        (self.walk, self.state, self.code) == (other.walk, other.state, other.code)
    }

    /// What is known after the unit at `at`, which has this `class` and `len`.
    #[inline]
    pub fn stepped(
        self,
        tables: &Tables<'_>,
        input: Input<'_>,
        at: usize,
        (class, len): (ClassId, usize),
    ) -> Option<Self> {
        let dfa = if self.walk == Walk::Search { &tables.rules } else { &tables.contexts };
        let left = match self.walk {
            // A test stops at its first match.
            Walk::Test => (accepts(tables, self.state, input, at) == Ok(false)).then_some(0)?,
            _ => self.left.checked_sub(len)?,
        };
        Some(Self { state: dfa.next(self.state, class), left, ..self })
    }
}
