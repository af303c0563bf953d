// The lexer of strings.rs under logos, whose regex finds each string. The callback looks for escapes with `memchr`.

use std::borrow::Cow;

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[regex(r"[{}\[\]:,]|true|false|null")]
    Other,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\[ -~])*""#, string)]
    Str(Cow<'s, str>),
}

fn string<'s>(lexer: &mut logos::Lexer<'s, Token<'s>>) -> Option<Cow<'s, str>> {
    let mut rest = &lexer.slice()[1..lexer.slice().len() - 1];
    let mut decoded = String::new();
    while let Some(at) = if rest.starts_with('\\') { Some(0) } else { memchr::memchr(b'\\', rest.as_bytes()) } {
        decoded.reserve(rest.len());
        decoded += &rest[..at];
        let (c, len) = escape(&rest.as_bytes()[at..])?;
        decoded.push(c);
        rest = &rest[at + len..];
    }
    Some(if decoded.is_empty() { Cow::Borrowed(rest) } else { Cow::Owned(decoded + rest) })
}

/// A callback that does all the work in one pass, eight bytes at a time.
fn whole_string<'s>(lexer: &mut logos::Lexer<'s, Token<'s>>) -> Option<Cow<'s, str>> {
    let (all, mut decoded, mut copied) = (lexer.remainder(), String::new(), 0);
    loop {
        let at = next_stop(all.as_bytes(), copied)?;
        match all.as_bytes()[at] {
            b'"' => {
                lexer.bump(at + 1);
                return Some(if copied == 0 { Cow::Borrowed(&all[..at]) } else { Cow::Owned(decoded + &all[copied..at]) });
            }
            b'\\' => {
                let (c, len) = escape(&all.as_bytes()[at..])?;
                decoded.reserve(128);
                decoded += &all[copied..at];
                decoded.push(c);
                copied = at + len;
            }
            _ => return None,
        }
    }
}

fn next_stop(text: &[u8], mut at: usize) -> Option<usize> {
    const EACH: u64 = u64::MAX / 0xFF;
    while let Some(bytes) = text[at..].first_chunk() {
        let word = u64::from_le_bytes(*bytes);
        let below = |word: u64, limit: u64| word.wrapping_sub(limit * EACH) & !word;
        let stops = (below(word, 0x20) | below(word ^ (0x22 * EACH), 1) | below(word ^ (0x5C * EACH), 1)) & (0x80 * EACH);
        if stops != 0 {
            return Some(at + stops.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    Some(at + text[at..].iter().position(|it| matches!(it, b'"' | b'\\' | ..0x20))?)
}

/// The character that `text` starts with, and the length of its escape.
#[inline(always)]
fn escape(text: &[u8]) -> Option<(char, usize)> {
    let unit = |at: usize| text.get(at..at + 4)?.iter().try_fold(0, |sum, &it| Some(sum << 4 | char::from(it).to_digit(16)?));
    let c = match *text.get(1)? {
        same @ (b'"' | b'\\' | b'/') => same.into(),
        b'b' => '\x08',
        b'f' => '\x0C',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'u' => match unit(2)? {
            high @ 0xD800..0xDC00 if text.get(6..8)? == br"\u" => {
                return Some((char::decode_utf16([high as u16, unit(8)? as u16]).next()?.ok()?, 12));
            }
            code => return Some((char::from_u32(code)?, 6)),
        },
        _ => return None,
    };
    Some((c, 2))
}
