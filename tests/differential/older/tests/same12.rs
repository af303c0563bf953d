//! Random enums under logos 0.12.

extern crate logos12 as logos;

use differential_older::{Pair, compare};

include!(concat!(env!("OUT_DIR"), "/pairs12.rs"));

#[test]
fn first_items_agree() {
    compare(12, PAIRS);
}
