//! The numbers by which matches are reported.

/// Stands for a rule. It is a plain number, so that generated code can `match` on ranges of them.
pub type Code = u32;

/// No match. From the quick path, it means that it gave up.
pub const NONE: Code = 0;
/// Every skip that has no effect.
pub const SKIP: Code = 1;
/// The end of the input.
pub const EOF: Code = 2;
/// Text that no rule takes. From the quick path, a *stray* unit, which starts no match.
pub const UNMATCHED: Code = 3;
/// From the quick path only: text that starts a match, and completes none.
pub const UNFINISHED: Code = 4;
/// The lowest code of a rule.
pub const FIRST_RULE: Code = 5;
