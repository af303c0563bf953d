//! However far a parser has peeked, a checkpoint costs only what is tried after it.

use lexgen::Lexer;

use crate::assert_linear;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Other: Initial), skip = " ")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token(";")]
    Semicolon,
}

#[test]
fn trying_a_token_while_the_end_is_peeked_at() {
    assert_linear(|size| {
        let text = "ab ? ".repeat(size) + ";";
        let mut cursor = Token::lexer(&text).cursor().recovering();
        for left in (1..=size).rev() {
            assert_eq!(cursor.peek_nth(left).unwrap().text, ";");
            assert_eq!(cursor.scanner().mode(), TokenMode::Initial);
            let checkpoint = cursor.checkpoint();
            for tried in 0..left.min(3) {
                cursor.nth(tried);
                cursor.rewind(checkpoint.clone());
            }
            cursor.next();
        }
        cursor.errors().len()
    });
}

#[test]
fn reading_each_token_again() {
    assert_linear(|size| {
        let text = "abc ".repeat(size);
        let (mut cursor, mut count) = (Token::lexer(&text).cursor(), 0);
        while cursor.peek().is_some() {
            cursor.relex(TokenMode::Other);
            cursor.split(1);
            count += cursor.nth(1).unwrap().text.len();
        }
        count
    });
}
