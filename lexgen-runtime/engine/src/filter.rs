//! Values by which a callback drops a match. These are public, under the name `lexgen`.

/// Returned by a callback to drop the match and scan on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// Returned by a callback that drops some of its matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<T> {
    /// Make a token of this value.
    Emit(T),
    /// Drop the match and scan on.
    Skip,
}

/// Returned by a callback that drops some of its matches, and fails on others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FilterResult<T, E> {
    /// Make a token of this value.
    Emit(T),
    /// Drop the match and scan on.
    Skip,
    /// Report this error.
    Error(E),
}
