//! The bounds that keep the macro's time and memory small, whatever the rules.

/// How deeply a pattern may nest, counted through the definitions that it uses.
pub const NESTING: usize = 250;

/// How many modes a lexer may have.
pub const MODES: usize = 1_000;

/// How many starts there may be: the modes, times the kinds of item that `after` tells apart, times
/// the combinations of flags.
pub const STARTS: usize = 2_000;

/// How many findings on right context a scanner keeps for one offset. Each takes 64 bytes of it.
pub const FINDINGS: usize = 64;

/// The bounds that `state_limit` raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// How many DFA states there may be before minimisation.
    pub states: usize,
}

impl Limits {
    const DEFAULT_STATES: usize = 50_000;

    /// The highest `state_limit`. It keeps every id within 32 bits.
    pub const MAX_STATES: usize = 10_000_000;

    /// How large the patterns may be in all, with repeats and definitions written out.
    pub fn pattern_size(self) -> usize {
        self.states.max(Self::DEFAULT_STATES) * 10
    }

    /// How many steps the subset construction may take. A few large states cost as much as
    /// many small ones, so their number alone bounds neither time nor memory.
    pub fn steps(self) -> usize {
        self.states.max(Self::DEFAULT_STATES).saturating_mul(300)
    }

    /// For the tagged DFA that finds a rule's fields. Beyond it, the NFA is simulated.
    pub fn for_fields(self) -> Budget {
        Budget { states: self.states / 10, steps: self.steps() / 15 }
    }

    /// For the one that finds a closer's back-reference. There is no room to simulate that.
    pub fn for_back_reference(self) -> Budget {
        Budget { states: self.states, steps: self.steps() / 4 }
    }
}

/// What a tagged DFA may take.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The number of states.
    pub states: usize,
    /// The steps of its construction.
    pub steps: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { states: Self::DEFAULT_STATES }
    }
}
