use bench_sources::programs;
use bench_sources::rust::Generator::Logos;

fn main() {
    programs::write(&[("c", Logos), ("json", Logos), ("sql", Logos)], 4);
}
