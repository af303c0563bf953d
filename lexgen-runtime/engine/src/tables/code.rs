//! The numbers by which matches are reported.

/// Stands for a rule. It is a bare number, so that generated code can `match` on ranges of them.
///
/// The codes of rules count up from zero, as an enum's variants do, and the other codes down from the top.
pub type Code = u32;

/// Every skip that has no effect.
pub const SKIP: Code = Code::MAX;
/// No match. From the fast path, it means that it gave up.
pub const NONE: Code = Code::MAX - 1;
/// The end of the input.
pub const EOF: Code = Code::MAX - 2;
/// Text that no rule takes. From the fast path, a *stray* unit, which starts no match.
pub const UNMATCHED: Code = Code::MAX - 3;
/// From the fast path only: text that starts a match, and completes none.
pub const UNFINISHED: Code = Code::MAX - 4;
/// The lowest code that is no rule's.
pub const RULE_LIMIT: Code = UNFINISHED;
