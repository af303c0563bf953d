use lexgen::{ErrorKind, Lexer, Scanner, Skip, Stream};

use crate::shown;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Digits), skip("[^0-9]", give_back, mode = Digits, pop))]
enum Token {
    #[regex("[a-z]+=", |scanner| scanner.truncate(scanner.slice().len() - 1))]
    Key,
    #[token("=", push = Digits)]
    #[token("=", mode = Digits, push = Digits)]
    Equals,
    #[regex("[0-9]", mode = Digits)]
    Digit,
    #[regex(">+|é")]
    Angles,
    #[regex("!+", give_back)]
    Never,
}

fn give_back(scanner: &mut Scanner<Token>) -> Skip {
    scanner.truncate(0);
    Skip
}

#[test]
fn a_callback_gives_text_back() {
    assert_eq!(shown!(Token, "ab=1>"), ["Key <ab>", "Equals <=>", "Digit <1>", "Angles <>>"]);
}

#[test]
fn any_number_of_modes_can_be_left_at_one_place() {
    let source = "=".repeat(5_000) + ">";
    assert_eq!(Token::lexer(&source).map(Result::unwrap).last(), Some(Token::Angles));
}

#[test]
fn giving_back_for_ever_is_an_error_and_scanning_goes_on() {
    assert_eq!(shown!(Token, "!!>"), ["the rules give this text back for ever <!!>", "Angles <>>"]);
    assert_eq!(Token::lexer("!").next().unwrap().unwrap_err().kind(), ErrorKind::Stalled);
}

#[test]
fn extras_can_count_out_empty_tokens() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize)]
    enum Counted {
        #[token("x", |it| if it.extras > 0 { it.extras -= 1; it.truncate(0) })]
        X,
    }
    assert_eq!(Counted::lexer_with_extras("x", 500).flatten().count(), 501);
    assert_eq!(Counted::lexer_with_extras("x", usize::MAX).filter(Result::is_err).count(), 1);
}

#[test]
fn a_parser_splits_a_token() {
    let mut scanner = Token::lexer(">>>");
    scanner.next();
    scanner.truncate(1);
    assert_eq!(
        (scanner.slice(), scanner.next(), scanner.span()),
        (">", Some(Ok(Token::Angles)), 1..3)
    );

    let mut stream = Stream::<Token>::new();
    stream.push((">".repeat(100) + "é").as_bytes());
    stream.next_token();
    stream.push(b">");
    stream.truncate(1);
    assert_eq!((stream.next_token(), stream.span()), (Some(Ok(Token::Angles)), 1..100));
}

#[test]
fn a_bad_length_panics_and_changes_nothing() {
    let mut scanner = Token::lexer("é>");
    scanner.next();
    for len in [1, 3, usize::MAX] {
        let truncate = std::panic::AssertUnwindSafe(|| scanner.truncate(len));
        assert!(std::panic::catch_unwind(truncate).is_err());
        assert_eq!(scanner.span(), 0..2);
    }
}

#[test]
fn no_steering_hides_a_stall() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    enum Stuck {
        #[token("!", |it| it.truncate(0))]
        Mark,
    }
    let ways: [fn(Scanner<Stuck>) -> Scanner<Stuck>; 4] = [
        |mut scanner| {
            let checkpoint = scanner.checkpoint();
            scanner.next();
            scanner.rewind(checkpoint);
            scanner
        },
        |scanner| scanner.clone(),
        |scanner| scanner.morph(),
        |scanner| Stuck::lexer_at(scanner.source(), scanner.span().end, scanner.state()),
    ];
    let plain = Vec::from_iter(Stuck::lexer("!!"));
    for steer in ways {
        let (mut scanner, mut items) = (Stuck::lexer("!!"), Vec::new());
        for _ in 0..=plain.len() {
            scanner = steer(scanner);
            items.extend(scanner.next());
        }
        assert_eq!(items, plain);
    }
}
