//! Random enums under logos 0.13.

extern crate logos13 as logos;

use differential_older::{Pair, compare};

include!(concat!(env!("OUT_DIR"), "/pairs13.rs"));

#[test]
fn first_items_agree() {
    compare(13, PAIRS);
}
