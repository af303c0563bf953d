use std::collections::{BTreeSet, HashSet};

use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(kind = Kind, skip = " +")]
enum Token<'s, N> {
    #[token("let")]
    Let,
    #[regex("[a-z]+", name = "identifier")]
    Name(&'s str),
    #[regex("[0-9]+")]
    WholeNumber(N),
    #[token("'", until = "'")]
    Text,
    #[token("!=")]
    #[token("<>")]
    Differs,
    #[eof]
    End,
}

#[test]
fn kinds_have_names_and_literals() {
    let names = ["`let`", "identifier", "whole number", "text", "differs", "end of input"];
    assert_eq!(Kind::ALL.map(Kind::name), names);
    assert_eq!(Kind::ALL.map(Kind::literal), [Some("let"), None, None, None, None, None]);
    assert!(BTreeSet::from(Kind::ALL).into_iter().eq(Kind::ALL));
    assert_eq!(HashSet::from(Kind::ALL).len(), 6);
    assert_eq!(Token::WholeNumber(1).kind(), Kind::WholeNumber);
}

#[test]
fn a_cursor_takes_tokens_by_kind() {
    let mut cursor = Token::<u8>::lexer("let x 7 300").cursor();
    assert!(cursor.at(Kind::Let) && !cursor.eat_kind(Kind::Name) && cursor.eat_kind(Kind::Let));
    assert!(matches!(cursor.expect_kind(Kind::Name).unwrap().token, Ok(Token::Name("x"))));
    let error = cursor.expect_kind(Kind::Name).unwrap_err();
    assert_eq!(error.to_string(), "expected identifier, found whole number");
    assert!(cursor.eat_kind(Kind::WholeNumber) && !cursor.at(Kind::WholeNumber));
    assert!(cursor.expect_kind(Kind::End).unwrap_err().to_string().starts_with("invalid value"));
    assert!(cursor.at(Kind::End));
}
