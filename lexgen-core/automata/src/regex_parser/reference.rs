//! Finds each `(?&name)` and `\k<name>`, which `regex-syntax` does not know.

use std::collections::BTreeMap;

/// What stands before the name of a `\k<name>`, among those of the references.
pub(super) const BACK_REFERENCE: &str = r"\k";

/// Turns each reference into an unnamed group of the same length, so that offsets stay true.
/// Also returns the name that stood at each group's offset.
pub(super) fn mask(source: &str) -> (String, BTreeMap<usize, String>) {
    let mut masked = source.to_owned();
    let mut names = BTreeMap::new();
    let mut chars = source.char_indices();
    while let Some((at, c)) = chars.next() {
        let rest = &source[at..];
        if c == '\\' {
            chars.next();
        }
        let (prefix, close) = match rest {
            _ if rest.starts_with("(?&") => ("", ')'),
            _ if rest.starts_with(r"\k<") => (BACK_REFERENCE, '>'),
            _ => continue,
        };
        let rest = &rest[3..];
        let len = rest.find(|c: char| c != '_' && !c.is_alphanumeric()).unwrap_or(rest.len());
        // Anything else is left to the parser: it is an error, or part of a class.
        if len > 0 && rest[len..].starts_with(close) {
            masked.replace_range(at..at + len + 4, &format!("(__{})", &rest[..len]));
            names.insert(at, format!("{prefix}{}", &rest[..len]));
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
