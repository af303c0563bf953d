//! Tries, checks and draws a lexer without compiling it, for the `lexgen` command and the playground.
//! Nothing here reads a file or writes to a terminal.
//!
//! **This crate is internal.** Anything in it may change in any release.

pub mod cfg;
mod draw;
pub mod find;
pub mod generate;
pub mod graph;
pub mod interpret;
pub mod items;
pub mod kleene;
pub mod lexer;
mod numbers;
pub mod report;
pub mod run;
pub mod samples;
pub mod scope;
mod slips;
pub mod text;
pub mod textmate;
mod ties;
pub mod trace;
pub mod warnings;
