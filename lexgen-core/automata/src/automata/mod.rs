//! The textbook constructions: regex → NFA → DFA → minimal DFA.

pub mod alphabet;
mod closure;
pub mod dfa;
pub mod hopcroft;
pub mod marked;
pub mod nfa;
pub mod row;
pub mod subset;
pub mod tagged;
pub mod thompson;
pub(crate) mod watch;
