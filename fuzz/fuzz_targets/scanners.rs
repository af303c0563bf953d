//! Direct code, tables, streams and edited buffers agree on any input. Its first byte is the size of
//! a chunk, and places the edit.

#![no_main]

use lexgen::{Error, Lexer, Location, Span, Stream, TokenBuffer};

type Item = (Result<u8, Error>, Span, Location);

macro_rules! lexer {
    ($module:ident, [$($option:tt)*], $($rule:meta),*) => {
        mod $module {
            use super::*;

            #[derive(Lexer, Clone, PartialEq)]
            #[lexer($($option)*, modes(Text), skip = r"\s+", skip = r"(?s)/\*.*?\*/")]
            enum Token {
                #[regex(r"[\p{L}_]\w*")] Word,
                #[token("if", ignore_ascii_case)] If,
                #[token("a_keyword_of_17_b")] Long,
                #[token("a_keyword")] Middle,
                #[regex(r"[0-9]+(\.[0-9]+)?(e-?[0-9]+)?")] Number,
                #[regex(r"[/*.]|(-=)*>|-=")] Operator,
                #[regex(r"^#.*$")] Directive,
                #[token("\"", push = Text)] #[token("{", any_mode, push = Initial)] Open,
                #[token("\"", mode = Text, pop)] #[token("}", pop)] Close,
                #[regex(r#"([^"\\{]|\\.)+"#, mode = Text)] Chars,
                #[regex(r"\$(?<tag>\w*)\$", until = r"^ *\k<tag>\b")]
                #[regex(r"\[(?<tag>=*)\[", until = r"\]\k<tag>\]")]
                #[token("(*", until = r"\*\)", nested)]
                #[token("/", until = "/", not_after(Word, Number))] Quoted,
                $(#[$rule])* Extra,
            }

            pub fn lex(text: &str, chunk_len: usize) -> Vec<Item> {
                let (mut scanner, mut items) = (Token::lexer(text), Vec::new());
                while let Some(item) = scanner.next() {
                    _ = scanner.report("file", "message").to_string();
                    items.push((item.map(|it| it as u8), scanner.span(), scanner.location()));
                }
                let (mut stream, mut streamed) = (Stream::<Token>::new(), Vec::new());
                for chunk in text.as_bytes().chunks(chunk_len).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => stream.push(chunk),
                        None => stream.finish(),
                    }
                    while let Some(item) = stream.next_token() {
                        streamed.push((item.map(|it| it as u8), stream.span(), stream.location()));
                    }
                }
                assert_eq!(streamed, items);

                let floor = |at: usize| (0..=at).rfind(|&it| text.is_char_boundary(it)).unwrap_or(0);
                let start = floor(text.len() * (chunk_len % 16) / 15);
                let end = floor(start + chunk_len / 16);
                let shorter = [&text[..start], &text[end..]].concat();
                let mut buffer = TokenBuffer::<Token>::__in_segments(text, (), &[], 1 + chunk_len % 5, chunk_len);
                buffer.edit(&shorter, start..end, 0);
                assert!(buffer.iter().eq(Token::lexer(&shorter).spanned()));
                buffer.edit(text, start..start, end - start);
                assert!(buffer.iter().eq(Token::lexer(text).spanned()));
                let long = text.repeat(600usize.div_ceil(text.len().max(1)));
                assert!(TokenBuffer::<Token>::new(&long).iter().eq(Token::lexer(&long).spanned()));
                items
            }
        }
    };
}

lexer!(direct, [keywords = "hash"], regex(r"@+\b"));
lexer!(table, [keywords = "states", backend = "table"], regex(r"@+\b"));
lexer!(
    direct_context,
    [keywords = "states"],
    regex("<+", trailing = "<*>"),
    regex("[0-9]+", followed_by = " *:")
);
lexer!(
    table_context,
    [keywords = "hash", backend = "table"],
    regex("<+", trailing = "<*>"),
    regex("[0-9]+", followed_by = " *:")
);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&first, rest)) = bytes.split_first() else { return };
    _ = lexgen::decode(rest);
    let (text, chunk_len) = (String::from_utf8_lossy(rest), usize::from(first) + 1);
    assert_eq!(direct::lex(&text, chunk_len), table::lex(&text, chunk_len));
    assert_eq!(direct_context::lex(&text, chunk_len), table_context::lex(&text, chunk_len));
});
