//! What the optimiser is told.

/// Moves the branch that calls it out of the straight line.
#[cold]
#[inline]
pub fn unlikely() {}
