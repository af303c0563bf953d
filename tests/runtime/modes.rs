//! Modes: their names, and what errors and cursors know of them.

use lexgen::{ErrorKind, Lexer, Stream};

#[derive(Lexer, Debug, PartialEq)]
#[expect(non_camel_case_types)]
#[lexer(modes(in_group), skip(r"\s+", any_mode))]
enum Token {
    #[regex(r"\(+\*?|\[", any_mode, push = TokenMode::in_group)]
    open,
    #[token(")", mode(self::TokenMode::in_group), pop)]
    close,
    #[regex("[a-z]+")]
    Outside,
    #[regex("[a-z]+", mode = in_group)]
    Inside,
}

#[test]
fn an_unclosed_mode_knows_its_opener() {
    let (long, far) = ("(".repeat(40), " ".repeat(600_000));
    let deep = "[".repeat(100) + &")".repeat(95);
    for (text, opener) in [
        ("a (b) (*c (d)".to_owned(), 6..8),
        (format!("a{long} b"), 1..41),
        (format!("a [{far}"), 2..3),
        (deep, 4..5),
    ] {
        let error = Token::lexer(&text).find_map(Result::err).unwrap();
        let found = (error.kind(), error.span(), error.opened_at());
        assert_eq!(found, (ErrorKind::UnclosedMode, text.len()..text.len(), Some(opener)));

        let mut stream = Stream::<Token>::new();
        for chunk in text.as_bytes().chunks(3) {
            stream.push(chunk);
            while stream.next_token().is_some() {}
        }
        stream.finish();
        assert_eq!(std::iter::from_fn(|| stream.next_token()).last(), Some(Err(error)));
    }
    assert_eq!(Token::lexer("?").find_map(Result::err).unwrap().opened_at(), None);
}

#[test]
fn a_report_shows_the_opener() {
    let (source, mut scanner) = ("a (*b\nc", Token::lexer("a (*b\nc"));
    let error = scanner.find_map(Result::err).unwrap();
    let expected = "\
f:2:2: error: the input ends inside the mode `in_group`
2 | c
  |  ^
f:1:3: note: it was opened here
1 | a (*b
  |   ^^";
    assert_eq!(error.report("f", source).to_string(), expected);
    assert_eq!(scanner.report("f", error).to_string(), expected);
}

#[test]
fn a_cursor_rewinds_to_the_same_items_whatever_was_peeked_at() {
    let source = "a (b [c) d) e ) f (";
    let all = Vec::from_iter(Token::lexer(source).cursor());
    for (taken, peeked, tried) in (0..1000).map(|it| (it % 10, it / 10 % 10, it / 100)) {
        let mut cursor = Token::lexer(source).cursor();
        cursor.by_ref().take(taken).for_each(drop);
        (0..peeked).for_each(|ahead| _ = cursor.peek_nth(ahead));
        let (checkpoint, span) = (cursor.checkpoint(), cursor.span());
        cursor.by_ref().take(tried).for_each(drop);
        cursor.peek_nth(tried % 3);
        cursor.rewind(checkpoint);
        assert_eq!(cursor.span(), span);
        assert_eq!(Vec::from_iter(cursor), all[taken..]);
    }
}

#[test]
fn a_cursor_keeps_a_mode_that_was_set_after_a_peek() {
    let mut cursor = Token::lexer("a b").cursor();
    cursor.peek();
    cursor.scanner().set_mode(TokenMode::in_group);
    let checkpoint = cursor.checkpoint();
    cursor.nth(1);
    cursor.rewind(checkpoint);
    assert!(cursor.map(|it| it.token).eq([Ok(Token::Outside), Ok(Token::Inside)]));
}
