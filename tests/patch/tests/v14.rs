//! Programs written for logos 0.14.

extern crate logos14 as logos;

#[macro_use]
#[path = "shared/results.rs"]
mod results;

#[path = "shared/all.rs"]
mod all;
#[path = "shared/sources.rs"]
mod sources;

use results::ok;

const MINOR: u32 = 14;
