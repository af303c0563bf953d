// The lexer of integers.rs under logos.

use logos::Logos;

#[derive(Logos)]
#[logos(skip "[ \n]+")]
enum Token {
    #[token(",")]
    Comma,
    #[regex("[0-9]+", |it| it.slice().parse().ok())]
    #[regex("0x[0-9a-fA-F]+", |it| u64::from_str_radix(&it.slice()[2..], 16).ok())]
    Integer(u64),
}
