use bench_sources::programs;
use bench_sources::rust::Generator::Logos;

fn main() {
    programs::write(&[("javascript", Logos), ("rust", Logos)], 1);
}
