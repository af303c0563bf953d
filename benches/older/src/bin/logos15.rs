//! Against logos 0.15.

extern crate logos15 as logos;

include!(concat!(env!("OUT_DIR"), "/lexers15.rs"));

fn main() -> std::io::Result<()> {
    bench_older::race(PAIRS)
}
