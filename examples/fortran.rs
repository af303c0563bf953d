//! Fortran ignores spaces, so `DO 5 I = 1,25` starts a loop while `DO 5 I = 1.25` assigns to the
//! variable `DO5I`. Only the comma, far to the right, tells them apart.

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " +", define(name = "[A-Z]( *[A-Z0-9])*"))]
enum Token {
    // The context counts towards the length, which is how `DO` beats the name `DO 5 I`.
    #[token("DO", trailing = "[ 0-9]+(?&name) *=[^,(\n]+,")]
    Do,
    #[regex("(?&name)", without_spaces)]
    Name(String),
    #[regex("[0-9]+")]
    Integer(u32),
    #[regex(r"[0-9]+\.[0-9]*")]
    Real(f64),
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
}

fn without_spaces(scanner: &mut Scanner<Token>) -> String {
    scanner.slice().replace(' ', "")
}

fn main() {
    for line in ["DO 5 I = 1,25", "DO 5 I = 1.25"] {
        println!("{line}: {:?}", Vec::from_iter(Token::lexer(line).flatten()));
    }
}

#[test]
fn a_comma_makes_a_loop() {
    use Token::*;
    let a_loop = [Do, Integer(5), Name("I".into()), Equals, Integer(1), Comma, Integer(25)];
    assert!(Token::lexer("DO 5 I = 1,25").eq(a_loop.map(Ok)));
    assert!(Token::lexer("DO 5 I = 1.25").eq([Name("DO5I".into()), Equals, Real(1.25)].map(Ok)));
}
