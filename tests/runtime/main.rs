//! The run time and the derive, used as a user would.

mod attributes;
mod buffers;
mod callback_types;
mod callbacks;
mod captures;
mod closers;
mod cursor;
mod cursor_histories;
mod cursor_steering;
mod decode;
mod diagnostics;
mod flags;
mod generics;
mod hygiene;
mod indent;
mod kinds;
mod languages;
mod lists;
mod locations;
mod modes;
mod patterns;
mod reports;
mod routines;
mod rust_lexer;
mod scanner;
mod stack;
mod streams;
mod trivia;
mod truncate;
mod values;

use lexgen::{Lexer, Scanner};

/// The tokens, with the message of each error.
fn items<'s, T: Lexer<'s, Error = lexgen::Error>>(
    scanner: Scanner<'s, T>,
) -> Vec<Result<T, String>> {
    scanner.map(|item| item.map_err(|error| error.to_string())).collect()
}

fn error<T>(message: &str) -> Result<T, String> {
    Err(message.into())
}

/// Each item of `$source` as it is shown, with its text. A stream must give the same, whatever the
/// size of its chunks.
macro_rules! shown {
    ($token:ident, $source:expr) => {{
        let source: &str = $source;
        let show = |item: Result<$token, lexgen::Error>, span: lexgen::Span| {
            let item = item.map_or_else(|error| error.to_string(), |token| format!("{token:?}"));
            format!("{item} <{}>", &source[span])
        };
        let whole =
            Vec::from_iter($token::lexer(source).spanned().map(|(it, span)| show(it, span)));
        for len in 1..=source.len() {
            let (mut stream, mut items) = (lexgen::Stream::<$token>::new(), Vec::new());
            for chunk in source.as_bytes().chunks(len).map(Some).chain([None]) {
                match chunk {
                    Some(chunk) => stream.push(chunk),
                    None => stream.finish(),
                }
                while let Some(item) = stream.next_token() {
                    let item = show(item, 0..0).replace(" <>", "");
                    items.push(format!("{item} <{}>", &source[stream.span()]));
                }
            }
            assert_eq!(items, whole, "chunks of {len}");
        }
        whole
    }};
}
use shown;
