//! Programs written for logos 0.13.

extern crate logos13 as logos;

#[macro_use]
#[path = "shared/results.rs"]
mod results;

#[path = "shared/all.rs"]
mod all;
#[path = "shared/unsized_slices.rs"]
mod unsized_slices;

use results::ok;

const MINOR: u32 = 13;
