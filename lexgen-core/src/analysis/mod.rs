//! Runs the constructions on a grammar, decides its ties, and finds the rules that never win.

pub mod automaton;
pub mod never_wins;
pub mod rank;
