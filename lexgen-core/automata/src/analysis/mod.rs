//! Runs the constructions on a grammar, decides its ties, and finds the rules that cannot work.

pub mod automaton;
pub mod delimiters;
pub mod gates;
pub mod groups;
pub mod never_wins;
pub mod rank;
