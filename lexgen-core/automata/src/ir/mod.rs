//! The intermediate representation: a grammar as data, with no `syn` and no spans.

pub mod boundary;
pub mod fault;
pub mod forks;
pub mod grammar;
pub mod id;
pub mod interner;
pub mod limits;
pub mod regex;
pub mod unit;
