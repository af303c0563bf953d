//! What `radix` and `unescape` make of a text.

use std::ops::Range;

/// The lexer of escapes of all rule sets, without its derive.
pub const ESCAPES: &str = r#"
#[lexer(skip = "-", reject("0[a-c]", "unknown escape"))]
pub enum Escape {
    #[token("ab", |_| 'X')]
    #[token("é€", |_| '🦀')]
    Char(char),
}"#;

/// `text` with those replaced, and the places of its errors.
pub fn unescape(text: &str) -> (String, Vec<Range<usize>>) {
    let (mut decoded, mut errors, mut at) = (String::new(), Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let second = text[at + first.len_utf8()..].chars().next();
        let (len, replacement, is_error) = match (first, second) {
            ('a', Some('b')) => (2, Some("X"), false),
            ('é', Some('€')) => (5, Some("🦀"), false),
            ('-', _) => (1, Some(""), false),
            ('0', Some('a'..='c')) => (2, None, true),
            _ => (first.len_utf8(), None, matches!(first, 'a' | 'é')),
        };
        decoded += replacement.unwrap_or(&text[at..at + len]);
        errors.extend(is_error.then_some(at..at + len));
        at += len;
    }
    (decoded, errors)
}

/// The value of `text`, which has no prefix but `0b`.
pub fn number(text: &[u8], radix: u32) -> Option<i16> {
    let text = std::str::from_utf8(text).ok()?.to_ascii_lowercase().replace('_', "'");
    let (sign, unsigned) =
        if text.starts_with(['-', '+']) { text.split_at(1) } else { ("+", &*text) };
    let digits = unsigned.strip_prefix("0b").filter(|_| radix == 2).unwrap_or(unsigned);
    let value = i16::from_str_radix(&format!("{sign}{}", digits.replace('\'', "")), radix);
    value.ok().filter(|_| !unsigned.starts_with('\'') && !unsigned.ends_with('\''))
}

#[test]
fn both_separators_are_passed_over_between_digits() {
    let values = ["7_5", "7'5", "_75", "75_"].map(|text| number(text.as_bytes(), 16));
    assert_eq!(values, [Some(0x75), Some(0x75), None, None]);
}
