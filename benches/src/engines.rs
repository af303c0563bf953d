//! The lexers under test, and the programs around them.

use crate::workloads::Text;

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

/// The peers that were not installed when this was built.
pub fn missing() -> Vec<&'static str> {
    let peers = [("re2c", cfg!(re2c)), ("flex", cfg!(flex))];
    peers.into_iter().filter(|(_, installed)| !installed).map(|(name, _)| name).collect()
}

/// The copies of `program` on the lexer that `engine` makes of `grammar`.
pub fn copies(engine: &str, grammar: &str, program: &str) -> Vec<Run> {
    macro_rules! c {
        ($($tool:ident: $grammar:literal => $function:ident),*) => {$(
            #[cfg($tool)]
            if (engine, grammar, program) == (stringify!($tool), $grammar, "alone") {
                unsafe extern "C" {
                    fn $function(text: *mut u8, len: usize) -> u64;
                }
                return vec![Run::C($function)];
            }
        )*};
    }
    c!(re2c: "c" => re2c_c, re2c: "json" => re2c_json, flex: "c" => flex_c, flex: "json" => flex_json);
    let all = [bench_lexers::PROGRAMS, bench_logos_lexers::PROGRAMS, bench_logos_unicode::PROGRAMS];
    let wanted =
        all.into_iter().flatten().filter(|it| (it.0, it.1, it.2) == (engine, grammar, program));
    wanted.map(|it| Run::Rust(it.3)).collect()
}
