//! Against logos 0.12.

extern crate logos12 as logos;

include!(concat!(env!("OUT_DIR"), "/lexers12.rs"));

fn main() -> std::io::Result<()> {
    bench_older::race(PAIRS)
}
