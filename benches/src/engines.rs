//! The lexers under test.

use bench_lexers as ours;
use bench_logos_lexers as logos;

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

/// Each engine's way of doing `task`, if it has one.
pub fn engines(task: Task) -> [Option<Run>; NAMES.len()] {
    match task {
        Task::C => [
            rust!(ours::c),
            rust!(ours::c_stand_in),
            rust!(ours::c_table),
            rust!(logos::c),
            c!(re2c, re2c_c),
            c!(flex, flex_c),
        ],
        Task::Json => [
            rust!(ours::json),
            rust!(ours::json_stand_in),
            rust!(ours::json_table),
            rust!(logos::json),
            c!(re2c, re2c_json),
            c!(flex, flex_json),
        ],
        Task::Rust => [
            rust!(ours::rust),
            rust!(ours::rust_stand_in),
            rust!(ours::rust_table),
            rust!(bench_logos_rust::rust),
            None,
            None,
        ],
        Task::Sql => [
            rust!(ours::sql),
            rust!(ours::sql_stand_in),
            rust!(ours::sql_table),
            rust!(logos::sql),
            None,
            None,
        ],
        Task::ParseJson => [
            rust!(ours::json_parser),
            rust!(ours::json_stand_in_parser),
            rust!(ours::json_table_parser),
            rust!(logos::json_parser),
            None,
            None,
        ],
    }
}
