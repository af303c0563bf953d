//! Against logos 0.14.

extern crate logos14 as logos;

include!(concat!(env!("OUT_DIR"), "/lexers14.rs"));

fn main() -> std::io::Result<()> {
    bench_older::race(PAIRS)
}
