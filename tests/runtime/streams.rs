use std::io::{self, ErrorKind as Io, Read};

use lexgen::{ErrorKind, Lexer, Scanner, Span, Stream};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+", skip = "#.*", extras = Vec<String>)]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[token(";")]
    Semicolon,
    #[token("?", look_around)]
    Probe,
}

fn look_around(scanner: &mut Scanner<Token>) {
    let seen = format!("{:?} {} {:?}", scanner.span(), scanner.location(), scanner.remainder());
    scanner.extras.push(seen);
    scanner.bump(usize::from(scanner.remainder().starts_with('!')));
}

type Items = Vec<(Result<Token, ErrorKind>, Span)>;

/// The items and extras of `input`, which must be the same for chunks of any size.
fn lex(new: fn() -> Stream<Token>, input: &[u8]) -> (Items, Vec<String>) {
    let by_chunks = |len: usize| {
        let (mut stream, mut items) = (new(), Vec::new());
        for chunk in input.chunks(len).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            while let Some(item) = stream.next_token() {
                items.push((item.map_err(|error| error.kind()), stream.span()));
            }
        }
        (items, std::mem::take(stream.extras()))
    };
    let whole = by_chunks(input.len());
    (1..input.len()).for_each(|len| assert_eq!(by_chunks(len), whole, "chunks of {len}"));
    whole
}

#[test]
fn a_token_that_nothing_can_extend_does_not_wait() {
    let mut stream = Stream::<Token>::new();
    stream.push(b"a;");
    assert_eq!((stream.next_token(), stream.slice()), (Some(Ok(Token::Word)), "a"));
    assert_eq!(stream.next_token(), Some(Ok(Token::Semicolon)));
}

#[test]
fn a_callback_sees_just_the_lookahead() {
    let input = format!("{}\n é?!é ?", "word ".repeat(20));
    let (items, seen) = lex(|| Stream::new().lookahead(2), input.as_bytes());
    assert_eq!(
        (seen[0].as_str(), &items[21]),
        ("104..105 2:3 \"!\"", &(Ok(Token::Probe), 104..106))
    );
}

#[test]
fn without_a_lookahead_reading_on_is_an_error() {
    let error = (Err(ErrorKind::NoLookahead), 2..3);
    assert_eq!(
        lex(Stream::new, b"a ?;").0,
        [(Ok(Token::Word), 0..1), error, (Ok(Token::Semicolon), 3..4)]
    );
}

#[test]
fn the_token_limit_holds_from_both_sides() {
    let last =
        |input: String| lex(|| Stream::new().token_limit(64), input.as_bytes()).0.pop().unwrap();
    assert_eq!(last(format!("; {};", "a".repeat(63))), (Ok(Token::Semicolon), 65..66));
    assert_eq!(last(format!("; {};", "a".repeat(64))), (Err(ErrorKind::TokenTooLong), 2..66));
    assert_eq!(last(format!("; #{}\n;", "é".repeat(40))), (Err(ErrorKind::TokenTooLong), 2..65));
}

#[test]
fn invalid_utf8_ends_the_stream_after_what_precedes_it() {
    let word = (Ok(Token::Word), 0..3);
    assert_eq!(
        lex(Stream::new, b"a\xC3\xA9\xE2\x82 more").0,
        [word.clone(), (Err(ErrorKind::InvalidUtf8), 3..5)]
    );
    assert_eq!(lex(Stream::new, b"abc\xF0\x9F\xA6").0, [word, (Err(ErrorKind::InvalidUtf8), 3..6)]);
}

#[test]
fn a_reader_retries_interruptions_and_passes_on_other_errors() {
    struct Script(Vec<io::Result<&'static str>>);

    impl Read for Script {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.pop().unwrap_or(Ok(""))?.as_bytes().read(buffer)
        }
    }
    let script = Script(vec![
        Ok("c"),
        Err(Io::TimedOut.into()),
        Ok("b"),
        Err(Io::Interrupted.into()),
        Ok(";a"),
    ]);
    let mut reader = Stream::<Token>::new().reader(script);
    assert_eq!(reader.next().unwrap().unwrap(), Ok(Token::Semicolon));
    assert_eq!(reader.next().unwrap().unwrap_err().kind(), Io::TimedOut);
    assert_eq!((reader.next().unwrap().unwrap(), reader.slice()), (Ok(Token::Word), "abc"));
    assert!(reader.next().is_none());
}

#[test]
fn a_parser_can_change_the_mode_of_a_waiting_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Raw))]
    enum Steered<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[regex(".", mode = Raw)]
        Char(&'s str),
    }
    let mut stream = Stream::<Steered>::new();
    stream.push(b"abc");
    assert_eq!(stream.next_token(), None);
    assert_eq!(stream.push_mode(SteeredMode::Raw), Ok(()));
    assert_eq!(stream.next_token(), Some(Ok(Steered::Char("a"))));
    assert_eq!(stream.pop_mode(), Ok(()));
    assert_eq!(stream.next_token(), None);
    assert!(stream.pop_mode().is_err());
    stream.set_mode(SteeredMode::Raw);
    assert_eq!(stream.next_token(), Some(Ok(Steered::Char("b"))));
}

/// Dead ends are then still in use when the consumed text leaves the buffer.
#[test]
fn tokens_may_be_left_waiting_between_chunks() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Cyclic {
        #[regex("[a-d]|(aa)+b|(aaa)+c")]
        Any,
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let run = |_| "a".repeat(rng.usize(..150)) + rng.choice(["b", "c", "d"]).unwrap();
    let source = String::from_iter((0..200).map(run));
    let mut expected = Cyclic::lexer(&source).spanned();
    let mut stream = Stream::<Cyclic>::new();
    for chunk in source.as_bytes().chunks(100) {
        stream.push(chunk);
        for _ in 0..rng.usize(..200) {
            let Some(item) = stream.next_token() else { break };
            assert_eq!(Some((item, stream.span())), expected.next());
        }
    }
    assert!(stream.span().end > source.len() / 2);
}

#[test]
fn a_stream_can_move_to_another_thread() {
    let mut stream = Stream::<Token>::new();
    stream.push(b";");
    let token = std::thread::spawn(move || stream.next_token()).join().unwrap();
    assert_eq!(token, Some(Ok(Token::Semicolon)));
}
