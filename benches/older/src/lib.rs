//! Each version has a binary of its own, since its derive needs the name `logos`.

// Depending on the main benchmark would build all of its lexers.
#[allow(dead_code)]
#[path = "../../src/workloads.rs"]
mod workloads;

use std::hint::black_box;
use std::io;
use std::time::Instant;

pub type Program = fn(&'static str) -> u64;

/// The five programs for one grammar, under both engines.
pub struct Pair {
    pub grammar: &'static str,
    pub ours: [Program; 5],
    pub theirs: [Program; 5],
}

/// Prints how many times as fast as logos we are in each program, on each file.
pub fn race(pairs: &[Pair]) -> io::Result<()> {
    println!("| ÷ logos | plain_loop | extend | peekable | advance | collect |");
    let mut logarithms = Vec::new();
    for file in workloads::files(&workloads::Packages::fetch()?)? {
        let Some(pair) = pairs.iter().find(|pair| pair.grammar == file.grammar) else { continue };
        let text = file.texts[0].as_str();
        print!("| {} |", file.name);
        for (ours, theirs) in pair.ours.into_iter().zip(pair.theirs) {
            let ratio = median_ratio(ours, theirs, text);
            logarithms.push(ratio.ln());
            print!(
                " {ratio:.2}{} |",
                if ours(text) == theirs(text) { "" } else { " (other tokens)" }
            );
        }
        println!();
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    println!("Geometric mean: {mean:.2}");
    Ok(())
}

fn median_ratio(ours: Program, theirs: Program, text: &'static str) -> f64 {
    let seconds = |program: Program| {
        black_box(program(black_box(text)));
        let start = Instant::now();
        black_box(program(black_box(text)));
        start.elapsed().as_secs_f64()
    };
    let mut ratios = Vec::from_iter((0..15).map(|_| seconds(theirs) / seconds(ours)));
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}
