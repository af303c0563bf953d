//! Times several programs on one workload, in interleaved rounds.

use std::hint::black_box;
use std::io;
use std::time::Instant;

use crate::median;
use crate::workloads::{Text, Workload};

pub const ROUNDS: usize = 16;
/// A sample repeats its workload until it has read this many bytes.
const SAMPLE_BYTES: usize = 2 << 20;

/// One program on one lexer. It returns a checksum of the tokens.
#[derive(Clone, Copy)]
pub enum Run {
    Rust(fn(&'static str) -> u64),
    /// Takes a text that is writable and followed by two zero bytes, and its length.
    C(unsafe extern "C" fn(*mut u8, usize) -> u64),
}

impl Run {
    pub fn on(self, text: &mut Text) -> u64 {
        match self {
            Self::Rust(run) => run(text.as_str()),
            Self::C(run) => {
                let padded = text.padded();
                // SAFETY: the text is writable and followed by two zero bytes.
                unsafe { run(padded.as_mut_ptr(), padded.len() - 2) }
            }
        }
    }
}

/// For each entrant, its MB/s in each round. One that does not exist has none.
pub struct Race(Vec<Vec<f64>>);

impl Race {
    /// Each of `entrants` is a name and some copies of a program. Their checksums must agree.
    pub fn run(workload: &mut Workload, entrants: &[(String, Vec<Run>)]) -> io::Result<Self> {
        let first = entrants.iter().find_map(|it| it.1.first());
        let expected = first.map(|&run| pass(workload, run));
        for (name, copies) in entrants {
            let differing = copies.first().filter(|&&run| Some(pass(workload, run)) != expected);
            let message = || format!("{}: {name} gives other tokens", workload.name);
            match differing {
                // The peers in C report an error byte by byte, so they may differ on a faulty input.
                Some(Run::C(_)) => eprintln!("warning: {}", message()),
                Some(Run::Rust(_)) => return Err(io::Error::other(message())),
                None => {}
            }
        }
        Ok(Self::unchecked(workload, entrants))
    }

    /// As [`Self::run`], for programs whose checksums differ.
    pub fn unchecked(workload: &mut Workload, entrants: &[(String, Vec<Run>)]) -> Self {
        let (copies, bytes) = (Vec::from_iter(entrants.iter().map(|it| &it.1)), workload.bytes());
        let passes = SAMPLE_BYTES.div_ceil(bytes.max(1 << 10));
        let mut speeds = vec![Vec::new(); entrants.len()];
        for round in 0..ROUNDS {
            for (copies, speeds) in copies.iter().zip(&mut speeds).filter(|it| !it.0.is_empty()) {
                let run = copies[round % copies.len()];
                let mut sample = || (0..passes).for_each(|_| _ = black_box(pass(workload, run)));
                // The peers in C read a copy, so else the engine after them would find a cold cache.
                sample();
                let start = Instant::now();
                sample();
                speeds.push((passes * bytes) as f64 / start.elapsed().as_secs_f64() / 1e6);
            }
        }
        Self(speeds)
    }

    /// The median MB/s of an entrant.
    pub fn speed(&self, entrant: usize) -> Option<f64> {
        median(self.0[entrant].clone())
    }

    /// The median ratio of two speeds within a round.
    pub fn ratio(&self, entrant: usize, peer: usize) -> Option<f64> {
        median(self.0[entrant].iter().zip(&self.0[peer]).map(|(a, b)| a / b).collect())
    }
}

/// The checksum of one pass over `workload`.
fn pass(workload: &mut Workload, run: Run) -> u64 {
    workload.texts.iter_mut().fold(0, |sum: u64, text| sum.rotate_left(7) ^ run.on(black_box(text)))
}
