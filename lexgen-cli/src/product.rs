//! Writes a file that is made from the rules, or checks that it is up to date.

use std::fs;
use std::io::Write;
use std::path::Path;

use lexgen_tools::text::harmless;

use crate::io::{Failure, Output, name_of, read_text, tell};

/// How many lines of each side a diff shows, and how many characters of each line.
const MAX_LINES: usize = 8;
const MAX_LINE_LEN: usize = 120;

/// Gives `out` what `make` makes of the file of `rules`. With `only_checks`, compares the two.
pub fn deliver(
    rules: Option<&Path>,
    only_checks: bool,
    out: &mut Output,
    make: impl FnOnce() -> Result<String, Failure>,
) -> Result<(), Failure> {
    let real = |path: &Path| fs::canonicalize(path).ok();
    match out.path.clone() {
        Some(path) if real(&path).is_some() && real(&path) == rules.and_then(real) => {
            Err(Failure::Usage("`-o` names the file of the rules, which would be lost"))
        }
        None if only_checks => {
            Err(Failure::Usage("`--check` needs the file to compare with, as `-o FILE`"))
        }
        Some(path) if only_checks => {
            // Otherwise the empty output would take the file's place.
            out.path = None;
            check(&path, &make()?)
        }
        _ => Ok(out.write_all(make()?.as_bytes())?),
    }
}

fn check(path: &Path, fresh: &str) -> Result<(), Failure> {
    // A checkout may have changed the line endings.
    let old = read_text(path)?;
    let (old, new) =
        (Vec::from_iter(old.trim_start_matches('\u{FEFF}').lines()), Vec::from_iter(fresh.lines()));
    if old == new {
        return Ok(());
    }
    let start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[start..], &new[start..]);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    let mut diff = format!(
        "error: {} is out of date; run this without `--check`\n@@ line {} @@",
        harmless(&name_of(path)),
        start + 1
    );
    for (sign, lines) in [('-', &old[..old.len() - end]), ('+', &new[..new.len() - end])] {
        for line in lines.iter().take(MAX_LINES) {
            diff += &format!(
                "\n{sign}{}",
                harmless(&String::from_iter(line.chars().take(MAX_LINE_LEN)))
            );
        }
        if lines.len() > MAX_LINES {
            diff += &format!("\n{sign}… and {} more lines", lines.len() - MAX_LINES);
        }
    }
    tell(diff);
    Err(Failure::Reported)
}
