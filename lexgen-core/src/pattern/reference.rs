//! Finds each `(?&name)`, a syntax that `regex-syntax` does not know.

use std::collections::BTreeMap;

use super::{PatternError, PatternErrorKind};

/// Turns each reference into a plain group of the same length, so that offsets stay true.
/// Also returns the name that stood at each group's offset.
pub(super) fn mask(source: &str) -> (String, BTreeMap<usize, String>) {
    let mut masked = source.to_owned();
    let mut names = BTreeMap::new();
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
    names: &BTreeMap<usize, String>,
    start: usize,
    end: usize,
) -> Result<(), PatternError> {
    match names.range(start..end).next() {
        Some((&at, name)) => Err(PatternError {
            kind: PatternErrorKind::DefinitionInClass,
            place: Some(at..at + "(?&)".len() + name.len()),
        }),
        None => Ok(()),
    }
}
