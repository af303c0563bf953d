//! Lifetimes, type parameters, and the auto traits.

use std::rc::Rc;
use std::str::FromStr;
use std::task::{Context, Poll, Waker};

use lexgen::{Lexer, Stream};

use crate::{error, items};

#[test]
fn tokens_that_point_into_an_arena_outlive_the_source() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 's, extras = &'arena [String], skip = " ")]
    enum Token<'arena> {
        #[regex("[a-z]+", |s| s.extras.iter().map(String::as_str).find(|it| *it == s.slice()))]
        Name(&'arena str),
    }
    let names = ["left".to_owned(), "right".to_owned()];
    let tokens = items(Token::lexer_with_extras(&String::from("right left"), &names));
    assert_eq!(tokens, [Ok(Token::Name("right")), Ok(Token::Name("left"))]);

    let mut stream = Stream::<Token>::with_extras(Vec::leak(names.to_vec()));
    stream.push(b"left ");
    assert_eq!(stream.next_token(), Some(Ok(Token::Name("left"))));
}

#[test]
fn extras_may_name_a_lifetime_of_their_own() {
    type Measure = for<'a> fn(&'a str) -> &'a str;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = (&'table mut Vec<String>, for<'a> fn(&'a str) -> &'a str), skip = " ")]
    enum Token {
        #[regex("[a-z]+", |s| { let name = s.extras.1(s.slice()).to_owned(); s.extras.0.push(name) })]
        Symbol,
    }
    let (mut table, tail): (_, Measure) = (Vec::new(), |name| &name[1..]);
    let tokens = items(Token::lexer_with_extras("ab cd", (&mut table, tail)));
    assert_eq!((table, tokens.len()), (vec!["b".to_owned(), "d".to_owned()], 2));
}

#[test]
fn a_generic_field_is_parsed() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<N> {
        #[regex("[0-9]+")]
        Number(N),
    }
    #[derive(Debug, PartialEq)]
    struct Never;
    impl FromStr for Never {
        type Err = ();
        fn from_str(_: &str) -> Result<Self, ()> {
            Err(())
        }
    }
    fn first<N: FromStr>(text: &str) -> Result<Token<N>, String> {
        items(Token::lexer(text)).remove(0)
    }
    assert_eq!(first("200"), Ok(Token::Number(200u8)));
    assert_eq!(first::<i8>("200"), error("invalid value: number too large to fit in target type"));
    assert_eq!(first::<Never>("200"), error("invalid value"));
}

#[test]
fn a_bound_says_how_else_it_is_filled() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bound(S: From<&'s str>, N: FromStr<Err: std::fmt::Display>))]
    enum Token<S, N> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+")]
        Number(N),
    }
    type Number = std::num::NonZeroU8;
    let zero = error("invalid value: number would be zero for non-zero type");
    assert_eq!(items(Token::<&str, Number>::lexer("a0")), [Ok(Token::Word("a")), zero]);
    assert_eq!(items(Token::<String, u8>::lexer("a")), [Ok(Token::Word("a".into()))]);
    assert_eq!(items(Token::<Rc<str>, u8>::lexer("a")), [Ok(Token::Word("a".into()))]);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Word<'s> {
    #[regex("[a-z]+")]
    Text(&'s str),
}

#[test]
fn every_driver_lives_across_an_await_in_a_future_that_is_send() {
    async fn count(source: String) -> usize {
        let (scanner, mut stream) = (Word::lexer(&source), Stream::<Word>::new());
        let (spanned, cursor) = (scanner.clone().spanned(), scanner.clone().cursor());
        let checkpoints = (scanner.checkpoint(), cursor.checkpoint());
        std::future::ready(()).await;
        drop(checkpoints);
        stream.push(source.as_bytes());
        usize::from(stream.next_token().is_some())
            + scanner.count()
            + spanned.count()
            + cursor.count()
    }
    fn poll<F: Future + Send>(future: F) -> Poll<F::Output> {
        std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    assert_eq!(poll(count("one two".into())), Poll::Ready(7));
}

#[test]
fn another_thread_can_read_a_driver() {
    fn is_sync(_: impl Sync) {}
    is_sync((Word::lexer("").cursor(), Stream::<Word>::new()));
    let mut scanner = Word::lexer("one two");
    scanner.nth(1);
    let seen = std::thread::scope(|scope| scope.spawn(|| scanner.location().column).join());
    assert_eq!(seen.unwrap(), 5);
}
