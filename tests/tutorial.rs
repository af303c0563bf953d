//! The tutorial works word for word.

#![cfg(unix)]

mod walkthrough;

#[test]
fn every_step_works() {
    let page = include_str!("../docs/tutorial.md");
    walkthrough::follow("tutorial", page, env!("CARGO_MANIFEST_DIR"), "src/parser.rs");
}
