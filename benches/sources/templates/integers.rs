// Integers between commas and blanks.

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = "[ \n]+")]
enum Token {
    #[token(",")]
    Comma,
    #[regex("[0-9]+", radix = 10)]
    #[regex("0x[0-9a-fA-F]+", radix = 16)]
    Integer(u64),
}
