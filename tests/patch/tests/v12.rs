//! Programs written for logos 0.12.

extern crate logos12 as logos;

macro_rules! tokens {
    ($(#[$($option:tt)*])* enum $name:ident $(<$lifetime:lifetime>)? { $($variants:tt)* }) => {
        #[derive(logos::Logos, Clone, Debug, PartialEq)]
        $(#[$($option)*])*
        enum $name $(<$lifetime>)? { #[error] Error, $($variants)* }
    };
}

#[path = "shared/all.rs"]
mod all;
#[path = "shared/unsized_slices.rs"]
mod unsized_slices;

const MINOR: u32 = 12;

fn ok<T>(token: T) -> T {
    token
}

#[test]
fn one_variant_stands_for_all_errors() {
    use logos::{FilterResult, Logos};

    #[derive(Logos, Debug, PartialEq)]
    #[repr(u16)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[token("x", |_| FilterResult::Error)]
        Number(u8) = 4,
        #[error]
        #[regex(" +", logos::skip)]
        #[token("!")]
        Wrong,
    }
    assert_eq!(Token::ERROR, Token::Wrong);
    let wrong = |span| (Token::Wrong, span);
    let expected = [(Token::Number(1), 0..1), wrong(2..5), wrong(5..6), wrong(6..7), wrong(7..8)];
    assert!(Token::lexer("1 256x!?").spanned().eq(expected));
}
