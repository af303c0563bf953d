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

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(tolerant, kind = Kind, skip = "[ \r\n]+")]
enum Rich {
    #[token(",")]
    Comma,
    #[token(")")]
    Close,
    #[regex("[a-z]+")]
    Name(String),
    #[regex("[0-9]+")]
    #[token("0x", diagnose = "no digits")]
    Number,
    #[trivia]
    #[token("<", until = ">")]
    Comment,
    #[eof]
    End,
}

/// Runs `$check` on the cursor of a scanner, and on that of a buffer.
macro_rules! on_both {
    ($source:expr, |$cursor:ident| $check:block) => {{
        #[allow(unused_mut)]
        let mut $cursor = Rich::lexer($source).cursor();
        $check
        let buffer = lexgen::TokenBuffer::<Rich>::new($source);
        #[allow(unused_mut)]
        let mut $cursor = buffer.cursor($source);
        $check
    }};
}

fn shown(errors: &[SyntaxError]) -> Vec<String> {
    errors.iter().map(|it| format!("{:?} {it}", it.span())).collect()
}

#[test]
fn an_error_names_each_kind_that_was_asked_for() {
    on_both!("a 1 2", |cursor| {
        assert!(!cursor.at(Kind::Close) && cursor.eat_kind(Kind::Name));
        assert_eq!(cursor.error().to_string(), "unexpected number");
        assert!(!cursor.eat_kind(Kind::Comma) && !cursor.at_any(&[Kind::Close, Kind::Comma]));
        let checkpoint = cursor.checkpoint();
        assert!(cursor.at(Kind::Number) && cursor.peek_nth(2).is_some());
        let error = cursor.expect_kind(Kind::Name).unwrap_err();
        assert_eq!(error, cursor.error());
        assert_eq!(shown(&[error]), ["2..3 expected `,`, `)` or name, found number"]);
        cursor.next();
        assert!(matches!(
            cursor.expect_kind(Kind::Comma),
            Err(SyntaxError::Unexpected { expected: "`,`", .. })
        ));
        cursor.rewind(checkpoint);
        assert_eq!(cursor.error().to_string(), "expected `,` or `)`, found number");
    });
}

#[test]
fn any_number_of_questions_is_remembered() {
    on_both!("1 2", |cursor| {
        assert!(!cursor.at(Kind::Name) && !cursor.at_any(&[Kind::Comma; 100]));
        assert!((0..100).all(|_| !cursor.at(Kind::Close)));
        assert_eq!(cursor.error().to_string(), "expected name, `,` or `)`, found number");
        cursor.next();
        assert!((0..100).all(|_| !cursor.at(Kind::Close)));
        assert_eq!(cursor.error().to_string(), "expected `)`, found number");
    });
}

#[test]
fn a_message_never_says_that_it_found_what_it_expected() {
    let error = Rich::lexer("sync").cursor().expect(Rich::Name("async".into())).unwrap_err();
    assert_eq!(error.to_string(), "expected a different name");
}

#[test]
fn a_recovering_cursor_keeps_all_errors_in_order() {
    on_both!("? a ! 0x , <open", |cursor| {
        assert_eq!((cursor.peek_kind(), cursor.peek_nth(3).unwrap().text), (None, "0x"));
        let mut cursor = cursor.recovering();
        assert_eq!(cursor.peek_nth(2).unwrap().text, ",");
        assert_eq!(shown(cursor.errors()), ["0..1 unexpected character '?'"]);
        cursor.nth(1);
        for expected in ["this", "that"] {
            let error = cursor.unexpected(expected);
            cursor.note(error);
        }
        cursor.note(SyntaxError::custom(2..3, "late"));
        cursor.skip_until(&[]);
        assert_eq!(cursor.peek(), Some(&Rich::End));
        assert_eq!(
            shown(&cursor.take_errors()),
            [
                "0..1 unexpected character '?'",
                "2..3 late",
                "4..5 unexpected character '!'",
                "6..8 no digits",
                "9..10 expected this, found `,`",
                "11..16 unfinished comment",
            ]
        );
        assert!(cursor.errors().is_empty());
    });
}

#[test]
fn a_rewind_forgets_later_errors_and_repeats_none() {
    on_both!("? a ! b", |cursor| {
        let mut cursor = cursor.recovering();
        cursor.peek();
        let checkpoint = cursor.checkpoint();
        cursor.nth(1);
        cursor.note(SyntaxError::custom(0..0, "tried"));
        cursor.rewind(checkpoint.clone());
        assert_eq!(shown(&cursor.take_errors()), ["0..1 unexpected character '?'"]);
        cursor.nth(1);
        assert_eq!(cursor.take_errors().len(), 1);
        cursor.rewind(checkpoint);
        cursor.nth(1);
        assert_eq!(shown(cursor.errors()), ["4..5 unexpected character '!'"]);
    });
}

#[test]
fn skipping_loses_no_error() {
    on_both!("a ? b ) c", |cursor| {
        cursor.skip_until(&[Kind::Comma, Kind::Close]);
        assert_eq!((cursor.span(), cursor.peek_kind()), (4..5, Some(Kind::Close)));
        assert_eq!(shown(cursor.errors()), ["2..3 unexpected character '?'"]);
    });
}

#[test]
fn the_gap_before_the_next_token_has_its_text_and_trivia() {
    on_both!("\u{FEFF}<0>a,<1>\r<2> b <3>", |cursor| {
        cursor.peek_nth(2);
        let mut gaps = Vec::new();
        for _ in 0..5 {
            let trivia = String::from_iter(cursor.trivia().map(|it| it.text));
            gaps.push((cursor.leading(), trivia, cursor.is_after_line_break(), cursor.is_joint()));
            cursor.next();
        }
        let expected = [
            ("<0>", "<0>", false, false),
            ("", "", false, true),
            ("<1>\r<2> ", "<1><2>", true, false),
            (" <3>", "<3>", false, false),
            ("", "", false, true),
        ];
        assert_eq!(gaps, expected.map(|it| (it.0, it.1.to_owned(), it.2, it.3)));
    });
}

#[test]
fn asking_for_trivia_runs_no_callback_again() {
    #[derive(Lexer)]
    #[lexer(extras = usize)]
    enum Token {
        #[trivia]
        #[token("\n", |it| it.extras += 1)]
        Break,
    }
    let mut cursor = Token::lexer("\n\n").cursor();
    assert!(cursor.peek().is_none());
    assert_eq!((cursor.trivia().len(), cursor.scanner().extras), (2, 2));
}

#[test]
fn a_token_is_taken_by_value_or_given_back() {
    let name = |token| if let Rich::Name(name) = token { Ok(name) } else { Err(token) };
    on_both!("a 1", |cursor| {
        assert_eq!(cursor.take_with("a name", name), Ok("a".to_owned()));
        let error = cursor.take_with("a name", name).unwrap_err();
        assert_eq!(
            (shown(&[error]), cursor.span()),
            (vec!["2..3 expected a name, found number".into()], 0..1)
        );
        assert!(cursor.eat(Rich::Number));
    });
}
