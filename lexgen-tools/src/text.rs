//! Users' text: where an error lies in it, and how to show it.

use std::ops::Range;

use lexgen_core::front::diagnostic::Diagnostic;

/// `text` with an escape for each character that could steer a terminal.
pub fn harmless(text: &str) -> String {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
    };
    text.chars()
        .map(|c| if is_hidden(c) { c.escape_default().to_string() } else { c.into() })
        .collect()
}

/// The bytes of `source` that are at fault: inside the literal, if the error knows where.
pub fn place(source: &str, diagnostic: &Diagnostic) -> Range<usize> {
    let tokens = diagnostic.error.span().byte_range();
    let Some((_, place)) = &diagnostic.excerpt else { return tokens };
    let [start, end] = [place.start, place.end]
        .map(|at| tokens.start + offset_in_literal(&source[tokens.clone()], at));
    start..end
}

/// Where byte `target` of a pattern is written in its `literal`.
fn offset_in_literal(literal: &str, target: usize) -> usize {
    let (prefix, _) = literal.split_once('"').unwrap_or_default();
    let (mut at, mut passed) = (prefix.len() + 1, 0);
    if prefix.contains('r') {
        return at + target;
    }
    while let Some(rest) = literal.get(at..).filter(|rest| rest.len() > 1) {
        let (written, meant) = match rest.as_bytes() {
            [b'\\', b'\n', ..] => (rest.len() - rest[1..].trim_start().len(), 0),
            // A high byte stands in the pattern as the same four characters.
            [b'\\', b'x', high, ..] => (4, if *high >= b'8' { 4 } else { 1 }),
            [b'\\', b'u', ..] => {
                let digits = rest[3..].split('}').next().unwrap_or_default();
                let c =
                    u32::from_str_radix(&digits.replace('_', ""), 16).ok().and_then(char::from_u32);
                (digits.len() + 4, c.map_or(1, char::len_utf8))
            }
            [b'\\', ..] => (2, 1),
            _ => rest.chars().next().map_or((1, 1), |c| (c.len_utf8(), c.len_utf8())),
        };
        if passed + meant > target {
            break;
        }
        (at, passed) = (at + written, passed + meant);
    }
    at
}
