//! Random enums under logos 0.14.

extern crate logos14 as logos;

use differential_older::{Pair, compare};

include!(concat!(env!("OUT_DIR"), "/pairs14.rs"));

#[test]
fn first_items_agree() {
    compare(14, PAIRS);
}
