//! Finds each `(?&name)`, a syntax that `regex-syntax` does not know.

use super::{PatternError, PatternErrorKind};
use crate::ir::sorted::SortedMap;

/// Turns each reference into a plain group of the same length, so that offsets stay true.
/// Also returns the name that stood at each group's offset.
pub(super) fn mask(source: &str) -> (String, SortedMap<usize, String>) {
    let mut masked = source.to_owned();
    let mut names = SortedMap::default();
    let mut chars = source.char_indices();
    while let Some((at, c)) = chars.next() {
        if c == '\\' {
            chars.next();
        } else if let Some(rest) = source[at..].strip_prefix("(?&") {
            let len = rest.find(|c: char| c != '_' && !c.is_alphanumeric()).unwrap_or(rest.len());
            // Anything else is left to the parser: it is an error, or part of a class.
            if len > 0 && rest[len..].starts_with(')') {
                masked.replace_range(at + 1..at + 3, "__");
                names.insert(at, rest[..len].to_owned());
            }
        }
    }
    (masked, names)
}

/// Refuses a reference inside the class that spans `start..end`.
pub(super) fn refuse_within(
    names: &SortedMap<usize, String>,
    start: usize,
    end: usize,
) -> Result<(), PatternError> {
    match names.iter().find(|(at, _)| (start..end).contains(at)) {
        Some(&(at, ref name)) => Err(PatternError {
            kind: PatternErrorKind::DefinitionInClass,
            place: Some(at..at + "(?&)".len() + name.len()),
        }),
        None => Ok(()),
    }
}
