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
