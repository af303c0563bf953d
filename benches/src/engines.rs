//! The lexers under test.

use {bench_lexers as ours, bench_logos_lexers as logos};

use crate::workloads::{Task, Text};

/// Lexes a text, and returns the checksum of its tokens.
pub type Run = fn(&mut Text) -> u64;

/// The names of the engines, in the order of [`engines`].
pub const NAMES: [&str; 6] = ["lexgen", "stand-in", "table", "logos", "re2c", "flex"];

/// The peers that were not installed when this was built.
pub fn missing() -> Vec<&'static str> {
    let peers = [("re2c", cfg!(re2c)), ("flex", cfg!(flex))];
    peers.into_iter().filter(|(_, installed)| !installed).map(|(name, _)| name).collect()
}

macro_rules! rust {
    ($($module:ident)::+) => {
        Some(|text: &mut Text| $($module)::+::checksum(text.as_str()))
    };
}

/// The copy of a lexer whose turn it is in `$round`.
macro_rules! copy {
    ($package:ident::$module:ident, $round:ident) => {
        match $round % 4 {
            0 => rust!($package::first::$module),
            1 => rust!($package::second::$module),
            2 => rust!($package::third::$module),
            _ => rust!($package::fourth::$module),
        }
    };
}

macro_rules! c {
    ($tool:ident, $function:ident) => {{
        #[cfg($tool)]
        let run: Option<Run> = Some(|text| {
            unsafe extern "C" {
                fn $function(text: *mut u8, len: usize) -> u64;
            }
            let padded = text.padded();
            // SAFETY: the text is writable and followed by two zero bytes, as both peers require.
            unsafe { $function(padded.as_mut_ptr(), padded.len() - 2) }
        });
        #[cfg(not($tool))]
        let run = None;
        run
    }};
}

/// Each engine's way of doing `task` in `round`, if it has one.
pub fn engines(task: Task, round: usize) -> [Option<Run>; NAMES.len()] {
    match task {
        Task::C => [
            copy!(ours::c, round),
            copy!(ours::c_stand_in, round),
            copy!(ours::c_table, round),
            copy!(logos::c, round),
            c!(re2c, re2c_c),
            c!(flex, flex_c),
        ],
        Task::Json => [
            copy!(ours::json, round),
            copy!(ours::json_stand_in, round),
            copy!(ours::json_table, round),
            copy!(logos::json, round),
            c!(re2c, re2c_json),
            c!(flex, flex_json),
        ],
        Task::Rust => [
            copy!(ours::rust, round),
            copy!(ours::rust_stand_in, round),
            copy!(ours::rust_table, round),
            // It takes over a minute to build, so there is only one.
            rust!(bench_logos_rust::rust),
            None,
            None,
        ],
        Task::Sql => [
            copy!(ours::sql, round),
            copy!(ours::sql_stand_in, round),
            copy!(ours::sql_table, round),
            copy!(logos::sql, round),
            None,
            None,
        ],
        Task::ParseJson => [
            copy!(ours::json_parser, round),
            copy!(ours::json_stand_in_parser, round),
            copy!(ours::json_table_parser, round),
            copy!(logos::json_parser, round),
            None,
            None,
        ],
    }
}
