//! What a callback means follows from its type, however its body is spelled.

use std::fmt::Display;
use std::num::ParseIntError;

use lexgen::{Filter, Lexer, Scanner};

use crate::{error, items};

#[test]
fn open_types_are_taken_from_the_field() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("#[0-9]*", |scanner| {
            let digits = &scanner.slice()[1..];
            if digits.is_empty() {
                return Ok(0);
            }
            Ok(digits.parse()?)
        })]
        #[token("never", |_| todo!())]
        #[token("default", |_| Default::default())]
        #[regex("[0-9]+", |scanner| match scanner.slice() {
            "0" => None,
            digits => digits.parse().ok(),
        })]
        Index(u8),
        #[regex("@[a-z]+", |scanner| if scanner.slice() == "@a" { "first".into() } else { scanner.slice().into() })]
        Name(String),
        #[token("unit", |_| if true { None } else { unimplemented!() })]
        Unit,
    }
    use Token::*;
    assert_eq!(
        items(Token::lexer("# #7 #300 default 0 5 @a @b unit")),
        [
            Ok(Index(0)),
            Ok(Index(7)),
            error("invalid value: number too large to fit in target type"),
            Ok(Index(0)),
            error("invalid token"),
            Ok(Index(5)),
            Ok(Name("first".into())),
            Ok(Name("@b".into())),
            error("invalid token"),
        ]
    );
}

#[test]
fn a_value_is_coerced_to_the_field() {
    #[derive(Lexer)]
    enum Token {
        #[regex("a+", |scanner| Box::new(scanner.slice().len()))]
        #[regex("[0-9]", |scanner| scanner.slice().parse::<u8>().map(Box::new))]
        Shown(Box<dyn Display>),
        #[token("^", |_| u8::pow)]
        Operator(fn(u8, u32) -> u8),
        #[token("b", |_| Some(b"four"))]
        Bytes(&'static [u8]),
    }
    let shown = Token::lexer("aa7^b").map(|token| match token.unwrap() {
        Token::Shown(value) => value.to_string(),
        Token::Operator(operator) => operator(2, 3).to_string(),
        Token::Bytes(bytes) => bytes.len().to_string(),
    });
    assert_eq!(String::from_iter(shown), "2784");
}

#[test]
fn a_variant_with_a_field_may_wrap_any_outcome() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[0-9]+", number)]
        #[regex("x[0-9]", |scanner| Some(scanner.slice()[1..].parse::<u8>().map_or(Filter::Skip, |it| if it == 0 { Filter::Skip } else { Filter::Emit(it) })))]
        Small(u8),
        Large(u16),
    }
    fn number(scanner: &mut Scanner<Token>) -> Result<Token, ParseIntError> {
        let value: u16 = scanner.slice().parse()?;
        Ok(u8::try_from(value).map_or(Token::Large(value), Token::Small))
    }
    let too_large = error("invalid value: number too large to fit in target type");
    assert_eq!(
        items(Token::lexer("7 700 x0 x1 70000")),
        [Ok(Token::Small(7)), Ok(Token::Large(700)), Ok(Token::Small(1)), too_large]
    );
}

#[test]
fn skip_is_a_callback() {
    use lexgen::skip as dropped;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Inner))]
    enum Token {
        #[regex(" +", lexgen::skip)]
        Space,
        #[token("-", dropped)]
        #[token("(", lexgen::skip, push = Inner)]
        #[token(")", lexgen::skip, mode = Inner, pop)]
        Mark,
        #[regex("[a-z]+", any_mode)]
        Word,
    }
    let tokens = Vec::from_iter(Token::lexer(" a-b(c) ").spanned());
    assert_eq!(tokens, [1..2, 3..4, 5..6].map(|span| (Ok(Token::Word), span)));
}

#[test]
fn a_string_can_be_the_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = String, skip = " ")]
    enum Token {
        #[regex("[0-9]+", |scanner| scanner.slice().parse().map_err(|_| "too big"))]
        Byte(u8),
    }
    let tokens = Vec::from_iter(Token::lexer("7 300 ?"));
    assert_eq!(tokens, [Ok(Token::Byte(7)), error("too big"), error("unexpected character '?'")]);
}

#[test]
fn an_alias_may_be_called_lexer() {
    use lexgen::Scanner as Lexer;

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("a+", |lexer: &mut Lexer<Token>| lexer.slice().len())]
        Length(usize),
    }
    assert_eq!(<Token as lexgen::Lexer>::lexer("aa").next(), Some(Ok(Token::Length(2))));
}

#[test]
fn a_callback_ends_at_its_own_comma_and_no_other() {
    struct Pair<A, B>(A, B);
    trait Reads<A, B> {
        fn read(_: &mut lexgen::Scanner<'_, Token>) -> usize {
            3
        }
    }
    impl<A, B> Reads<A, B> for Pair<A, B> {}
    fn size<A, B>(_: &mut lexgen::Scanner<'_, Token>) -> usize {
        size_of::<(A, B)>()
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", size::<u8, u8>, priority = 1)]
        #[token("b", <Pair<u8, u8> as Reads<u8, u8>>::read, priority = 1)]
        #[token("c", |_| -> Result<usize, lexgen::Error> { Ok(4) }, priority = 1)]
        #[token("d", |it: &mut lexgen::Scanner<'s, Token>| it.span().len() + 4, priority = 1)]
        #[token("e", callback = |it| if it.span().len() < 2 { 6 } else { 0 }, priority = 1)]
        #[token("f", move |it| match it.slice() { "f" | "g" => 7, _ => 0 }, priority = 1)]
        #[token("g", |it: &lexgen::Scanner<'s, Token>| it.slice().len() | 8, priority = 1)]
        #[token("h", #[inline] |it| it.span().end + 2, priority = 1)]
        Size(usize),
    }
    let sizes = [2, 3, 4, 5, 6, 7, 9, 10].map(|it| Ok(Token::Size(it)));
    assert_eq!(Vec::from_iter(Token::lexer("abcdefgh")), sizes);
}

#[test]
fn a_macro_may_pass_a_callback_as_any_kind_of_fragment() {
    fn one(_: &mut lexgen::Scanner<'_, Token>) -> usize {
        1
    }
    macro_rules! token {
        ($path:path, $closure:expr, $body:expr, $ty:ty, $priority:literal) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                #[token("a", $path, priority = $priority)]
                #[token("b", $closure, priority = $priority)]
                #[token("c", callback = |_: $ty| $body, priority = $priority)]
                Size(usize),
            }
        };
    }
    token!(one, |it| it.span().end, 1 + 2, &lexgen::Scanner<'s, Token>, 1);
    assert_eq!(Vec::from_iter(Token::lexer("abc")), [1, 2, 3].map(|it| Ok(Token::Size(it))));
}
