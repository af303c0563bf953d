//! Ten times the input takes ten times the reads, whatever the rules and however it is steered.

#![cfg(test)]

mod cursor;
mod diagnostics;
mod edits;
mod fast_path;
mod rules;
mod steering;

use lexgen_engine::simd::reads::READS;

#[track_caller]
fn assert_linear(run: impl Fn(usize) -> usize) {
    let [small, large] = [1_000, 10_000].map(|size| {
        READS.set(0);
        assert!(run(size) > 0);
        READS.get()
    });
    assert!(small > 60 && large < 11 * small, "{small} reads grew to {large}");
}
