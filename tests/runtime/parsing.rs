use lexgen::{Lexer, Span, SyntaxError};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Token {
    #[token(";")]
    Semicolon,
    #[regex("[0-9]+")]
    Number(u8),
}

fn number(token: &Token) -> Option<u8> {
    if let Token::Number(number) = token { Some(*number) } else { None }
}

#[test]
fn peeking_keeps_spans_text_and_errors() {
    let mut cursor = Token::lexer("1 ? 23").cursor();
    assert!(cursor.peek_nth(3).is_none());
    let third = cursor.peek_nth(2).unwrap().clone();
    assert_eq!((third.token, third.span, third.text), (Ok(Token::Number(23)), 4..6, "23"));
    assert_eq!(
        Vec::from_iter(cursor.map(|it| (it.token.is_ok(), it.text))),
        [(true, "1"), (false, "?"), (true, "23")]
    );
}

#[test]
fn a_failed_expectation_takes_an_error_but_no_token() {
    let mut cursor = Token::lexer("1 ? ;").cursor();
    assert!(!cursor.eat(Token::Semicolon));
    assert_eq!(cursor.expect_end().unwrap_err().to_string(), "expected end of input, found number");
    assert_eq!((cursor.expect_with("a number", number), cursor.span()), (Ok(1), 0..1));
    assert!(matches!(
        cursor.expect(Token::Semicolon),
        Err(SyntaxError::Lexer { span: Span { start: 2, end: 3 }, .. })
    ));
    assert!(cursor.eat(Token::Semicolon));

    let at_the_end = cursor.expect_with("a number", number).unwrap_err();
    assert_eq!(
        (at_the_end.to_string().as_str(), at_the_end.span()),
        ("expected a number, found end of input", 5..5)
    );
}

#[test]
fn tokens_come_in_the_shapes_of_parser_libraries() {
    assert_eq!(Token::lexer(" ;").triples().next(), Some(Ok((1, Token::Semicolon, 2))));
    let (tokens, errors) = Token::lexer("?;").tokens_and_errors::<Span>();
    assert_eq!((tokens, errors[0].span()), (vec![(Token::Semicolon, 1..2)], 0..1));
}

#[test]
fn the_end_token_counts_as_the_end() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        Word,
        #[eof]
        Eof,
    }
    let mut cursor = Token::lexer("a").cursor();
    assert_eq!(cursor.expect_end().unwrap_err().to_string(), "expected end of input, found `a`");
    assert!(cursor.eat(Token::Word) && cursor.expect_end().is_ok());
    assert!(cursor.eat(Token::Eof) && cursor.expect_end().is_ok());
}
