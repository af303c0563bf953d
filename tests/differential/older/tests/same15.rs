//! Random enums under logos 0.15.

extern crate logos15 as logos;

use differential_older::{Pair, compare};

include!(concat!(env!("OUT_DIR"), "/pairs15.rs"));

#[test]
fn first_items_agree() {
    compare(15, PAIRS);
}
