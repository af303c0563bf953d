//! What the pipeline can find wrong with a grammar, as data. A front end phrases it.

use crate::ir::grammar::RuleId;
use crate::ir::unit::Unit;

/// A mistake in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No text at all matches the rule.
    NeverMatches {
        /// The rule.
        rule: RuleId,
    },
    /// Wherever the rule matches, another one wins.
    NeverWins {
        /// The rule.
        rule: RuleId,
        /// The rule that wins on `example`.
        winner: RuleId,
        /// Why it does.
        reason: Reason,
        /// A shortest text that shows it.
        example: Vec<Unit>,
    },
    /// The patterns together are too large.
    PatternsTooLarge {
        /// The rule with the largest one.
        rule: RuleId,
        /// The limit.
        limit: usize,
    },
    /// The DFA has too many states.
    TooManyStates {
        /// The rule that contributes most.
        rule: RuleId,
        /// The limit.
        limit: usize,
    },
    /// The DFA takes too long to build.
    TooManySteps {
        /// The rule that contributes most.
        rule: RuleId,
        /// The limit.
        limit: usize,
    },
    /// The flags take the automaton past the limit of starts.
    TooManyDialects {
        /// A rule with one of those that are too many.
        rule: RuleId,
        /// How many flags may choose among the rules that begin with one byte.
        limit: u32,
    },
    /// In a byte lexer, a Unicode word boundary stands between two units of a pattern.
    InnerUnicodeBoundary {
        /// The rule.
        rule: RuleId,
    },
    /// The rule's closer cannot be used.
    Closer {
        /// The rule.
        rule: RuleId,
        /// The pattern at fault.
        part: CloserPart,
        /// Why not.
        flaw: Flaw,
    },
}

/// The patterns that end a token with a closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CloserPart {
    /// The rule's `until`.
    Closer,
    /// The rule's `escape`.
    Escape,
    /// The rule's `suffix`.
    Suffix,
}

/// What can be wrong with one of those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// No text fits it.
    NeverMatches,
    /// The pattern can read any length of text in vain, and that again and again.
    ReadsFar,
    /// The pattern matches wherever a nested opener would.
    HidesOpener,
    /// The pattern matches wherever the closer would.
    HidesCloser,
    /// Finding its back-reference in the opener takes too many registers.
    BackReferenceTooAmbiguous,
}

/// Why one rule beats another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The winner's match is longer.
    Longer,
    /// The winner's priority is higher.
    Priority,
    /// The winner is narrower.
    Narrower,
    /// Nothing else decides, and it comes first.
    Order,
}

impl Fault {
    /// The rule at fault.
    pub fn rule(&self) -> RuleId {
        match *self {
            Self::NeverMatches { rule }
            | Self::NeverWins { rule, .. }
            | Self::PatternsTooLarge { rule, .. }
            | Self::TooManyStates { rule, .. }
            | Self::TooManySteps { rule, .. }
            | Self::TooManyDialects { rule, .. }
            | Self::Closer { rule, .. }
            | Self::InnerUnicodeBoundary { rule } => rule,
        }
    }
}
