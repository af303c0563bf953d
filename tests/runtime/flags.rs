//! `flags`, `when` and `unless`.

use lexgen::{Lexer, Stream, TokenBuffer};

use self::Token::*;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(flags(New, Strict), skip = " +", skip("#[a-z]*", unless(Strict)))]
enum Token {
    #[token("async", when(New))]
    Async,
    #[token("let", when(TokenFlag::New, Strict))]
    Let,
    #[regex("[a-z]+")]
    Name,
    #[token("?")]
    Question,
    #[token("??", when(New), unless(Strict))]
    Coalesce,
    #[token("!", |it| it.set_flag(TokenFlag::New, !it.flag(TokenFlag::New)))]
    Toggle,
}

#[test]
fn every_driver_starts_with_the_flags_that_it_is_given() {
    let source = "async let ?? #";
    for (flags, tokens) in [
        (&[][..], &[Some(Name), Some(Name), Some(Question), Some(Question)][..]),
        (&[TokenFlag::New], &[Some(Async), Some(Name), Some(Coalesce)]),
        (&TokenFlag::ALL, &[Some(Async), Some(Let), Some(Question), Some(Question), None]),
    ] {
        let (mut scanner, mut stream) = (Token::lexer(source), Stream::<Token>::new());
        for &flag in flags {
            scanner.set_flag(flag, true);
            stream.set_flag(flag, true);
        }
        stream.push(source.as_bytes());
        stream.finish();
        let buffer = TokenBuffer::<Token>::with_flags(source, (), flags);
        assert_eq!(Vec::from_iter(scanner.map(Result::ok)), tokens);
        assert_eq!(Vec::from_iter(std::iter::from_fn(|| Some(stream.next_token()?.ok()))), tokens);
        assert_eq!(Vec::from_iter(buffer.iter().map(|it| it.0.ok())), tokens);
    }
}

#[test]
fn they_are_part_of_a_state_and_of_a_checkpoint() {
    let mut scanner = Token::lexer("! async");
    let (checkpoint, before) = (scanner.checkpoint(), scanner.state());
    scanner.next();
    assert!(scanner.state() != before);
    assert_eq!(Token::lexer_at("async", 0, scanner.state()).next(), Some(Ok(Async)));
    assert_eq!(scanner.clone().morph::<Token>().next(), Some(Ok(Name)));
    scanner.rewind(checkpoint);
    assert!(!scanner.flag(TokenFlag::New));
}

#[test]
fn an_edit_that_sets_one_reaches_to_the_end() {
    let text = "async ".repeat(1_000);
    let mut buffer = TokenBuffer::<Token>::new(&text);
    buffer.edit(&format!("!{text}"), 0..0, 1);
    assert_eq!(buffer.get(1_000).unwrap().0, Ok(Async));
}

#[test]
fn each_keyword_may_have_a_flag_of_its_own() {
    macro_rules! declare {
        ($($flag:ident)*) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(flags($($flag),*))]
            enum Many {
                $(#[token(stringify!($flag), when($flag))] $flag,)*
                #[regex("[A-Za-z]+")]
                Name,
            }
        };
    }
    declare!(
        Aa Ab Ac Ad Ae Af Ag Ah Ai Aj Ak Al Am An Ao Ap Aq Ar As At Au Av Aw Ax Ay Az Ba Bb Bc Bd Be Bf
        Bg Bh Bi Bj Bk Bl Bm Bn Bo Bp Bq Br Bs Bt Bu Bv Bw Bx By Bz Ca Cb Cc Cd Ce Cf Cg Ch Ci Cj Ck Cl
    );
    for on in ManyFlag::ALL {
        for word in ManyFlag::ALL {
            let source = format!("{word:?}");
            let mut scanner = Many::lexer(&source);
            scanner.set_flag(on, true);
            let token = format!("{:?}", scanner.next().unwrap().unwrap());
            assert_eq!(token, if on == word { &source } else { "Name" });
        }
    }
}
