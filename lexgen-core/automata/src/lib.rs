//! From patterns to the plan of a scanner.
//!
//! **This crate is internal.** Anything in it may change in any release. Use `lexgen-rs`.
//!
//! This crate knows nothing of Rust's syntax, and so users' builds compile it while they wait for `syn`.
//! Each module uses only those below it:
//!
//! | Module | Job |
//! |---|---|
//! | `picture` | An automaton as a graph, for the tools and the stand-in's feature `debug` |
//! | [`plan`] | Keywords, runs, rollback, the layout of the code, and the engine's tables |
//! | [`analysis`] | The winner of each state, and the rules that never win |
//! | [`automata`] | The alphabet, Thompson's and the subset construction, and Hopcroft's algorithm |
//! | [`regex_parser`] | A pattern → its regex |
//! | [`ir`] | Grammars, regexes, sets, ids and limits |

pub mod analysis;
pub mod automata;
pub mod ir;
#[cfg(feature = "pictures")]
pub mod picture;
pub mod plan;
pub mod regex_parser;
