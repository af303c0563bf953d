//! The run time and the derive, used as a user would.

mod attributes;
mod callback_types;
mod callbacks;
mod decode;
mod generics;
mod hygiene;
mod indent;
mod locations;
mod modes;
mod parsing;
mod patterns;
mod rust_lexer;
mod scanner;
mod stack;
mod streams;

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
