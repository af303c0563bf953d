//! Each program, on a small piece of each input of its grammar.

use std::hint::black_box;
use std::io;

use bench_timing::workloads::{self, Packages, Workload};
use serde::{Deserialize, Serialize};

mod lexers {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

const PIECE_LEN: usize = 48 << 10;
/// The name of the function whose calls are counted.
pub const COUNTED: &str = "bench_guard::cases::counted";

/// Some of a workload's text.
#[derive(Deserialize, Serialize)]
pub struct Piece {
    name: String,
    grammar: String,
    texts: Vec<String>,
}

pub struct Case<'a> {
    program: &'static lexers::Program,
    piece: &'a Piece,
}

impl Piece {
    pub fn all() -> io::Result<Vec<Self>> {
        let packages = Packages::fetch()?;
        let files = workloads::files(&packages)?;
        let [dates, versions, _] = workloads::for_rules();
        let made = workloads::free_text(&files).into_iter().chain([dates, versions]);
        let made = made.chain(workloads::for_values(&files, &packages)?);
        Ok(files.into_iter().chain(made).map(Self::of).collect())
    }

    /// The head of a file is mostly comments, so this starts at a line in the middle.
    fn of(Workload { name, grammar, texts }: Workload) -> Self {
        let texts = match &texts[..] {
            [text] => {
                let (text, middle) = (text.as_str(), text.as_str().len() / 2);
                let line = text.as_bytes()[middle..].iter().take(1024).position(|&it| it == b'\n');
                let rest = &text[line.map_or(0, |at| middle + at + 1)..];
                let end = (0..=PIECE_LEN).rfind(|&at| rest.is_char_boundary(at));
                vec![rest[..end.unwrap_or(0)].into()]
            }
            lines => {
                lines[lines.len() / 2..].iter().take(1000).map(|it| it.as_str().into()).collect()
            }
        };
        Self { name, grammar: grammar.into(), texts }
    }
}

impl Case<'_> {
    pub fn name(&self) -> String {
        let (engine, _, program, _) = self.program;
        format!("{engine} / {program} / {}", self.piece.name)
    }
}

pub fn all(pieces: &[Piece]) -> impl Iterator<Item = Case<'_>> {
    lexers::PROGRAMS.iter().flat_map(|program| {
        let own = pieces.iter().filter(|piece| piece.grammar == program.1);
        own.map(|piece| Case { program, piece })
    })
}

/// Runs every case on the pieces from standard input.
pub fn run_all() -> io::Result<()> {
    let pieces: Vec<Piece> = serde_json::from_str(&io::read_to_string(io::stdin())?)?;
    for Case { program, piece } in all(pieces.leak()) {
        // `extend` makes its vector in the first run.
        piece.texts.iter().for_each(|text| _ = black_box(program.3(text)));
        counted(program.3, &piece.texts);
    }
    Ok(())
}

#[inline(never)]
fn counted(program: fn(&'static str) -> u64, texts: &'static [String]) {
    texts.iter().for_each(|text| _ = black_box(program(text)));
}
