//! Against logos 0.13.

extern crate logos13 as logos;

include!(concat!(env!("OUT_DIR"), "/lexers13.rs"));

fn main() -> std::io::Result<()> {
    bench_older::race(PAIRS)
}
