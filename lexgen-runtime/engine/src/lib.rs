//! The scanning engine behind lexgen, and the format of its tables.
//!
//! **This crate is internal.** Anything in it may change in any release. Use `lexgen-rs`. Misusing
//! it can give wrong tokens or a panic, but never undefined behaviour.
//!
//! Each module uses only those below it:
//!
//! | Module | Job |
//! |---|---|
//! | [`generated`], [`filter`] | What lexgen and the stand-in both hand on to their users' crates |
//! | [`bulk`] | The bulk scanner, which fills token buffers 64 bytes at a time |
//! | [`driver`] | `next()`, for the scanner, streams and the stand-in alike |
//! | [`Engine`] | All the state of a scan, and the moves that a driver can make with it |
//! | [`fast`] | The fast path: quicker ways to the same matches, which may give up |
//! | [`matching`] | The rules of matching: the longest match, context, closers, groups, dead ends and modes |
//! | [`tables`] | A lexer as data. The compiler writes it with these same definitions |
//! | [`text`] | Reading the source |
//! | [`simd`] | Blocks of bytes. All the `unsafe` is here, and in `handover` |
//!
//! Without the feature `scan` it has only the last three, since a first build compiles it twice.

#![no_std]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]
#![cfg_attr(not(feature = "scan"), allow(dead_code, unused_imports))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "scan")]
pub mod bulk;
#[cfg(feature = "scan")]
pub mod driver;
#[cfg(feature = "scan")]
mod engine;
#[cfg(feature = "scan")]
pub mod fast;
#[cfg(feature = "scan")]
pub mod filter;
#[cfg(feature = "scan")]
pub mod generated;
#[cfg(feature = "scan")]
mod handover;
#[cfg(feature = "scan")]
pub mod matching;
pub mod simd;
pub mod tables;
pub mod text;

#[cfg(feature = "scan")]
pub use self::engine::{Engine, Event, Failure, Pause, Situation, Snapshot};
