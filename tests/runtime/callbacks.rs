use std::num::ParseIntError;

use lexgen::{Filter, FilterResult, Lexer, Scanner, Skip};

use crate::{error, items};

/// The callbacks below decide by the digit after their letter.
fn digit<'s, T: Lexer<'s, Source = str>>(scanner: &Scanner<'s, T>) -> u8 {
    scanner.slice()[1..].parse().unwrap()
}

fn three_ways<T>(digit: u8, value: T) -> FilterResult<T, &'static str> {
    match digit {
        0 => FilterResult::Error("zero"),
        1 => FilterResult::Emit(value),
        _ => FilterResult::Skip,
    }
}

#[test]
fn a_variant_with_a_field_takes_every_form() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("a.", digit)]
        #[regex("b.", |s| digit(s).checked_sub(1))]
        #[regex("c.", |s| s.slice()[1..].parse())]
        #[regex("d.", |s| if digit(s) > 0 { Filter::Emit(9) } else { Filter::Skip })]
        #[regex("e.", |s| three_ways(digit(s), 8))]
        #[regex("f.", |_| Skip)]
        #[regex("g.", |_| Token::Flag(true))]
        #[regex("h.", |_| 7)]
        Number(u8),
        #[regex("i.", |s| digit(s) > 0)]
        Flag(bool),
        #[regex("j.", |s| digit(s).checked_sub(1))]
        Maybe(Option<u8>),
    }
    use Token::*;
    let expected = [
        Number(3),
        Number(0),
        Number(4),
        Number(9),
        Number(8),
        Flag(true),
        Number(7),
        Flag(false),
        Maybe(None),
    ];
    assert_eq!(items(Token::lexer("a3b1c4d0d1e1e2f0g0h0i0j0")), expected.map(Ok));
    let messages =
        ["invalid token", "invalid value: invalid digit found in string", "invalid value: zero"];
    assert_eq!(items(Token::lexer("b0cxe0")), messages.map(error));
}

#[test]
fn a_unit_variant_and_a_skip_take_every_form() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("s.", |_| ()), skip("t.", |s| digit(s) > 0), skip("u.", |_| Token::Other))]
    enum Token {
        #[regex("a.", |_| ())]
        #[regex("b.", |s| digit(s) > 0)]
        #[regex("c.", |_| Skip)]
        #[regex("d.", |_| Self::Other)]
        #[regex("e.", |s| (digit(s) > 0).then_some(()))]
        #[regex("f.", |s| (digit(s) > 0).then_some(Skip).ok_or("no"))]
        #[regex("g.", |s| (digit(s) > 0).then_some(Token::Other).ok_or(()))]
        #[regex("h.", |s| three_ways(digit(s), Token::Other))]
        #[regex("i.", |_| Filter::Emit(()))]
        #[regex("j.", |_| None)]
        #[regex("k.", |_| Err("never"))]
        Own,
        Other,
    }
    use Token::*;
    let expected = [Own, Own, Other, Own, Other, Other, Own, Other];
    assert_eq!(items(Token::lexer("a0b1c0d0e1f1g1h1h2i0s0t1u0")), expected.map(Ok));
    let messages =
        ["invalid token", "invalid token", "invalid value: no", "invalid token", "invalid token"];
    assert_eq!(items(Token::lexer("b0e0f0g0t0")), messages.map(error));
    assert_eq!(items(Token::lexer("j0k0")), ["invalid token", "invalid value: never"].map(error));
}

#[test]
fn a_conversion_that_names_no_type_makes_the_field() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8)]
    enum Token {
        #[regex("a.", |s| s.slice()[1..].into())]
        #[regex("b.", |s| s.slice().chars().rev().collect())]
        Text(String),
        #[regex("c.", |s| s.slice()[1..].parse().unwrap())]
        #[regex("d.", |s| { s.extras += 1; s.span().end.try_into().expect("a short input") })]
        Number(u8),
        #[regex("e.", |s| { s.extras += 1; None })]
        Never,
    }
    use Token::*;
    let expected = [Text("1".into()), Text("2b".into()), Number(3), Number(8)];
    assert_eq!(items(Token::lexer("a1b2c3d4")), expected.map(Ok));
    assert_eq!(items(Token::lexer("e5")), [error("invalid token")]);
}

#[test]
fn a_callback_is_any_expression() {
    fn plus<'s>(extra: u8) -> impl Fn(&mut Scanner<'s, Token<'s>>) -> u8 {
        move |scanner| digit(scanner) + extra
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("a.", |s| { if digit(s) == 0 { return None; } Some(digit(s).checked_sub(2)? * 2) })]
        #[regex("b.", |s| Ok(s.slice()[1..].parse::<u8>()? + 1))]
        #[regex("c.", priority = 1, callback = plus(10))]
        #[regex("d.", plus(20), priority = 1)]
        #[regex("e.", Self::method)]
        #[regex("f.", |s: &Scanner<_>| (digit(s) + 1) * 10)]
        #[regex("g.", |_| -> Result<u8, lexgen::Error> { Ok(std::cmp::max::<u8>(1, 2)) })]
        Number(u8),
        #[regex("h.", |s: &mut Scanner<'s, Token<'s>>| &s.slice()[1..])]
        #[regex("i.", |s: &mut Scanner<Token>| { s.bump(1); s.slice() })]
        Text(&'s str),
    }

    impl<'s> Token<'s> {
        fn method(_: &mut Scanner<'s, Self>) -> u8 {
            5
        }
    }
    let numbers = [2, 2, 11, 21, 5, 20, 2].map(Token::Number).into_iter();
    let expected = numbers.chain([Token::Text("x"), Token::Text("ixy")]).map(Ok);
    assert_eq!(items(Token::lexer("a3b1c1d1e0f1g0hxixy")), Vec::from_iter(expected));

    let failed = Token::lexer("b1bx").nth(1).unwrap().unwrap_err();
    assert_eq!(
        (failed.span(), failed.cause_message()),
        (2..4, Some("invalid digit found in string"))
    );
}

#[test]
fn a_lexer_may_have_its_own_error_type_and_extras() {
    #[derive(Debug, PartialEq)]
    enum Problem {
        Lexing(String),
        Number,
    }

    impl From<lexgen::Error> for Problem {
        fn from(error: lexgen::Error) -> Self {
            Self::Lexing(error.to_string())
        }
    }

    impl From<ParseIntError> for Problem {
        fn from(_: ParseIntError) -> Self {
            Self::Number
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem, extras = Vec<&'s str>, skip("#.", |s| s.extras.push(s.slice())))]
    enum Token {
        #[regex("a.", |s| s.slice()[1..].parse())]
        #[regex("b.", |s| Ok(s.slice()[1..].parse::<u8>()?))]
        #[regex("c.", |_| Err("only a message"))]
        Number(u8),
    }
    let mut scanner = Token::lexer_with_extras("#1ax#2bxcx?", vec!["#0"]);
    let lexing = |message: &str| Problem::Lexing(message.into());
    let expected = [
        Problem::Number,
        Problem::Number,
        lexing("invalid value: only a message"),
        lexing("unexpected character '?'"),
    ];
    assert_eq!(Vec::from_iter(&mut scanner), expected.map(Err));
    assert_eq!(scanner.extras, ["#0", "#1", "#2"]);
}

#[test]
fn a_callback_may_build_its_own_variant_of_any_fields() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+u?", |it| Token::Int { len: it.slice().len(), unsigned: it.slice().ends_with('u') })]
        Int { len: usize, unsigned: bool },
        #[regex("[a-z]", |it| (it.slice() == "x").then_some(Token::Pair(1, 2)))]
        Pair(u8, u8),
    }
    assert_eq!(
        Vec::from_iter(Token::lexer("12uxy").map(Result::ok)),
        [Some(Token::Int { len: 3, unsigned: true }), Some(Token::Pair(1, 2)), None]
    );
}
