extern crate lexgen_logos as logos;

use logos::Logos;

#[derive(Logos)]
#[logos(skipp " ", subpattern early = "(?&late)")]
enum Token<T> {
    #[regex("[a-z]+")]
    Word,
    #[regex("[a0-9]+")]
    Number,
    #[regex("x*")]
    Empty,
    #[regex(b"\xFF")]
    #[token(b"\xFE")]
    Raw,
    #[error]
    Error(T),
}

fn main() {}
