//! Finds each `(?&name)`, a syntax that `regex-syntax` does not know.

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

/// The name, if `source` has one in braces at `at`: a reference as flex writes it.
pub(super) fn in_braces(source: &str, at: usize) -> Option<&str> {
    let (before, after) = source.split_at_checked(at)?;
    let inside = after.strip_prefix('{').or(before.ends_with('{').then_some(after))?;
    let (name, _) = inside.split_once('}')?;
    let is_name = name.chars().all(|c| c == '_' || c == '-' || c.is_alphanumeric());
    (is_name && name.starts_with(|c: char| c == '_' || c.is_alphabetic())).then_some(name)
}
