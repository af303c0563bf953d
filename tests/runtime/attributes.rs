use std::borrow::Cow;
use std::str::FromStr;

use lexgen::{ErrorKind, Lexer};

use crate::{error, items};

#[test]
fn a_definition_is_a_subexpression() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ", define(either = "a|b", loose = "(?i)c"), define(pair = "(?&either){2}"))]
    enum Token {
        #[regex("<(?&pair)>")]
        Pair,
        #[regex("(?&loose)d")]
        Flags,
        #[regex("x(?&either)", ignore_case)]
        Caseless,
        #[regex(r"\(?&either\)")]
        Escaped,
    }
    let tokens = [Token::Pair, Token::Flags, Token::Caseless, Token::Escaped];
    assert_eq!(items(Token::lexer("<ba> Cd XB (&either)")), tokens.map(Ok));
    assert!(Token::lexer("cD").next().unwrap().is_err());
}

#[test]
fn ascii_case_touches_only_ascii_letters() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("ké", ignore_ascii_case)]
        Word,
        #[regex("-[^k]", ignore_ascii_case)]
        NotK,
        #[regex(r"\+[\x80-\x{10FFFF}j]", ignore_ascii_case)]
        Wide,
    }
    let matches = |text| Token::lexer(text).all(|token| token.is_ok());
    assert_eq!(["Ké", "-\u{212A}", "+J"].map(matches), [true; 3]);
    assert_eq!(["KÉ", "\u{212A}é", "-K", "+k"].map(matches), [false; 4]);
}

#[test]
fn fields_borrow_or_parse_the_lexeme() {
    type Text<'a> = &'a str;

    #[derive(Debug, PartialEq)]
    struct Even;

    impl FromStr for Even {
        type Err = ();

        fn from_str(text: &str) -> Result<Self, ()> {
            if text.len() % 2 == 0 { Ok(Self) } else { Err(()) }
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'a> {
        #[token("a")]
        Alias(Text<'a>),
        #[token("b")]
        Bytes(&'a [u8]),
        #[token("c")]
        Cow(Cow<'a, str>),
        #[token("d")]
        Named { text: String },
        #[regex("e+")]
        Even(Even),
        #[regex("[0-9]+")]
        Small(u8),
    }
    let tokens = items(Token::lexer("a b c d ee e 255 256"));
    assert!(matches!(tokens[2], Ok(Token::Cow(Cow::Borrowed(_)))));
    let expected = [
        Ok(Token::Alias("a")),
        Ok(Token::Bytes(b"b")),
        Ok(Token::Cow("c".into())),
        Ok(Token::Named { text: "d".into() }),
        Ok(Token::Even(Even)),
        error("invalid value"),
        Ok(Token::Small(255)),
        error("invalid value: number too large to fit in target type"),
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn a_byte_lexer_checks_the_text_that_it_lends() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes, skip = " ", define(any = b"[^ ]"))]
    enum Token<'s> {
        #[regex("'(?&any)*")]
        Text(&'s str),
        #[token(b"\xFF\x00")]
        Raw(Vec<u8>),
        #[regex("[0-9]+")]
        Number(u16),
    }
    let tokens = items(Token::lexer(b"'\xC3\xA9 \xFF\x00 300 '\xC3 \x80"));
    assert_eq!(
        tokens[..3],
        [Token::Text("'é"), Token::Raw(vec![0xFF, 0]), Token::Number(300)].map(Ok)
    );
    assert!(tokens[3].as_ref().unwrap_err().starts_with("invalid value: incomplete utf-8"));
    assert_eq!(tokens[4], error("unexpected byte 0x80"));
}

#[test]
fn enums_may_have_parameters_discriminants_and_cfgs() {
    #[derive(Lexer, Debug, PartialEq)]
    #[repr(u8)]
    enum Token<'other, 's, N: Copy, const MAX: usize = 2>
    where
        N: Default,
    {
        #[regex("[0-9]+")]
        Number(N) = 3,
        #[regex("[a-z]+", |scanner| Some(scanner.slice()).filter(|it| it.len() <= MAX))]
        Word(&'s str) = 7,
        #[cfg(not(test))]
        #[token("ab")]
        Absent,
        #[cfg_attr(test, token("?", |_| "fixed"))]
        Other(&'other str),
        #[expect(dead_code)]
        WithoutRule(u8, u8),
    }
    let expected = [
        Ok(Token::Number(1.0)),
        Ok(Token::Word("ab")),
        Ok(Token::Other("fixed")),
        error("invalid token"),
    ];
    assert_eq!(items(Token::<f32>::lexer("1ab?abc")), expected);
}

#[test]
fn a_byte_order_mark_is_skipped_unless_kept() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Skips {
        #[token("\u{FEFF}")]
        Mark,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(keep_bom)]
    enum Keeps {
        #[token("\u{FEFF}")]
        Mark,
    }
    let text = "\u{FEFF}\u{FEFF}";
    assert_eq!(Vec::from_iter(Skips::lexer(text).spanned()), [(Ok(Skips::Mark), 3..6)]);
    assert_eq!(Keeps::lexer(text).flatten().count(), 2);
}

#[test]
fn unmatched_text_and_the_end_can_be_tokens() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Inner))]
    enum Token<'s> {
        #[token("abc")]
        Abc,
        #[token("(", any_mode, push = Inner)]
        Open,
        #[unmatched]
        Unknown(&'s str),
        #[eof]
        End,
    }
    let expected = [
        (Token::Unknown("ab"), 0..2),
        (Token::Unknown("é"), 2..4),
        (Token::Abc, 4..7),
        (Token::End, 7..7),
    ];
    assert_eq!(
        Vec::from_iter(Token::lexer("abéabc").spanned()),
        expected.map(|(it, span)| (Ok(it), span))
    );
    assert_eq!(items(Token::lexer("")), [Ok(Token::End)]);

    let kinds = Token::lexer("(").map(|item| item.map_err(|error| error.kind()));
    assert_eq!(
        Vec::from_iter(kinds),
        [Ok(Token::Open), Err(ErrorKind::UnclosedMode), Ok(Token::End)]
    );
    assert_eq!(Token::End.token_name(), "end of input");
}

#[test]
fn a_negative_priority_loses_to_the_default() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[ab]", priority = -1)]
        Low,
        #[regex("[ac]")]
        Default,
    }
    assert_eq!(items(Token::lexer("ab")), [Ok(Token::Default), Ok(Token::Low)]);
}

#[test]
fn direct_code_takes_long_chains_and_tangles() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(backend = "direct", skip = " ")]
    enum Token {
        #[regex("x{2000}")]
        Chain,
        #[regex("(a|b)*a(a|b){6}")]
        Tangle,
    }
    let text = "x".repeat(2001) + " bbabbbbbb bbbbbbb";
    let expected = [
        Ok(Token::Chain),
        error("unfinished chain"),
        Ok(Token::Tangle),
        error("unfinished tangle"),
    ];
    assert_eq!(items(Token::lexer(&text)), expected);
}

#[test]
fn variants_with_no_rule_several_rules_or_a_field_may_stand_anywhere() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        A,
        #[token("b")]
        #[token("B")]
        B,
        #[token("c")]
        C,
        #[regex("[0-9]")]
        Digit(u8),
        #[token("d")]
        D,
        #[token("e")]
        E,
        #[eof]
        End,
        #[token("f")]
        F,
    }
    use Token::*;
    let expected = [A, B, B, C, Digit(7), D, E, F, End];
    assert_eq!(items(Token::lexer("abBc7def")), expected.map(Ok));
}

#[test]
fn an_error_takes_the_start_of_a_keyword_that_a_reject_matches_too() {
    #[derive(lexgen::Lexer)]
    #[lexer(keywords = "hash", reject("[a-z]+!", "loud"))]
    enum Token {
        #[token("abc!")]
        Keyword,
    }
    let spans = <Token as lexgen::Lexer>::lexer("abx").spanned().map(|it| it.1);
    assert_eq!(Vec::from_iter(spans), [0..2, 2..3]);
}
