//! Counts the JSON tokens on standard input, in constant memory.
//!
//! `cargo run --release --example stream < big.json`

#[path = "languages/json.rs"]
mod json;

use std::io::{self, Read};
use std::process::ExitCode;

use lexgen::Stream;

fn count(mut input: impl Read) -> io::Result<u64> {
    let mut stream = Stream::<json::Token>::new();
    let mut count = 0;
    while stream.read_from(&mut input)? {
        while let Some(token) = stream.next_token() {
            token.map_err(|error| io::Error::other(format!("{}: {error}", stream.location())))?;
            count += 1;
        }
    }
    Ok(count)
}

fn main() -> ExitCode {
    match count(io::stdin().lock()) {
        Ok(count) => println!("{count}"),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn counts_tokens_and_locates_the_first_error() {
    let rows = "{\"é\": [1.5, null]}\n".repeat(20_000);
    assert_eq!(count(rows.as_bytes()).unwrap(), 9 * 20_000);
    let error = count((rows + " nul ").as_bytes()).unwrap_err();
    assert_eq!(error.to_string(), "20001:2: unfinished `null`");
}
