//! Programs written for logos.

#![cfg(feature = "export_derive")]

extern crate lexgen_logos as logos;

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source};

/// The text of each item, with `!` before an error's.
fn texts<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> Vec<String> {
    std::iter::from_fn(|| {
        Some(format!("{}{}", if lexer.next()?.is_ok() { "" } else { "!" }, lexer.slice()))
    })
    .collect()
}

#[test]
fn default_priorities_decide_and_dead_rules_are_allowed() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ", subpattern digit = "[0-9]", subpattern pair = b"(?&digit){2}")]
    enum Token {
        #[regex("[a-zé]+")]
        Word,
        #[token("é")]
        Accent,
        #[regex("[a-z]{3}")]
        Three,
        #[regex("the", priority = 1)]
        Dead,
        #[regex("(?&pair)|x(?&digit)", ignore(case), priority = 3)]
        Pair,
        #[token("OK", ignore(ascii_case))]
        Ok,
    }
    use Token::*;
    assert!(
        Token::lexer("é the them 12 X1 ok")
            .eq([Accent, Three, Word, Pair, Pair, Ok].map(Result::Ok))
    );
}

#[test]
fn patterns_mean_what_they_mean_in_logos() {
    #[derive(Logos)]
    #[logos(skip(r"\n|rem", ignore(case)), skip "//.*")]
    enum Token {
        #[regex("<.*?>")]
        #[regex("a$")]
        #[regex("(?m)b$")]
        #[regex(b"\xC3\xA9")]
        Any,
    }
    assert_eq!(
        texts(&mut Token::lexer("\u{FEFF}<1><2>\na\nb\nb\rREMé//\na")),
        ["!\u{FEFF}", "<1><2>", "!a", "b", "!b", "!\r", "é", "a"]
    );
}

#[test]
fn an_errors_extent_is_measured_in_bytes() {
    #[derive(Logos)]
    enum Token {
        #[regex("x[a-zé]y|!|€€")]
        Any,
    }
    assert_eq!(
        texts(&mut Token::lexer("x€!xè!è₭€₭")),
        ["!x", "!€", "!", "!xè", "!", "!è", "!₭", "!€₭"]
    );

    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Bytes<'a> {
        #[token("é")]
        Accent(&'a [u8]),
    }
    let expected = [(Err(()), 0..1), (Err(()), 1..2), (Ok(Bytes::Accent("é".as_bytes())), 2..4)];
    assert!(Bytes::lexer("èé".as_bytes()).spanned().eq(expected));

    #[derive(Logos)]
    enum Empty {}
    assert_eq!(texts(&mut Empty::lexer("aé")), ["!a", "!é"]);
}

#[test]
fn callbacks_return_every_form() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Error(String);

    impl From<&str> for Error {
        fn from(text: &str) -> Self {
            Self(text.into())
        }
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = u8, error(Error, callback = |lex| lex.slice()))]
    #[logos(skip("s", |lex| lex.extras += 1), skip("t", |_| Err::<Skip, _>("skip")))]
    enum Token {
        #[token("a", |_| (1 + 2) * 10)]
        #[token("b", |_| None)]
        #[token("c", |_| Err("own"))]
        #[token("d", callback = |lex| Filter::Emit(lex.extras))]
        #[token("e", |_| FilterResult::<_, Error>::Skip)]
        Number(u8),
        #[token("f", |_| false)]
        #[token("g", logos::skip)]
        #[token("h", |_| Token::Number(1))]
        #[token("i", |_| Ok::<_, Error>(Token::Number(2)))]
        #[token("j", |_| None)]
        #[token("k", |lex| { lex.bump(1); lex.read::<u8>(lex.offset()).is_some() })]
        Unit,
    }
    let (number, error) = (|it| Ok(Token::Number(it)), |text: &str| Err(text.into()));
    let expected = [
        number(30),
        error("b"),
        error("own"),
        number(2),
        error("f"),
        number(1),
        number(2),
        error("j"),
        Ok(Token::Unit),
        error("skip"),
        error("?"),
    ];
    assert_eq!(Vec::from_iter(Token::lexer("abcssdefghijk?t?")), expected);
}

#[test]
fn generic_enums_get_one_instance() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &str, type N = u8, extras = Vec<&'s str>)]
    enum Typed<S, N> {
        #[regex("[a-z]")]
        Text(S),
        #[regex("[0-9]", |lex| lex.slice().parse().ok())]
        Number(N),
    }
    assert!(Typed::lexer("a1").eq([Ok(Typed::Text("a")), Ok(Typed::Number(1))]));

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'b, extras = &'a str)]
    enum Two<'a, 'b> {
        #[token("a", |lex| lex.extras)]
        Extras(&'a str),
        #[token("b")]
        Source(&'b str),
    }
    assert!(Two::lexer_with_extras("ab", "x").eq([Ok(Two::Extras("x")), Ok(Two::Source("b"))]));

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, crate = ::lexgen_logos, export_dir = "unused")]
    enum Fixed<'s> {
        #[token("a", |_| "fixed")]
        Text(&'s str),
    }
    let token: Fixed<'static> = Fixed::lexer(&String::from("a")).next().unwrap().unwrap();
    assert_eq!(token, Fixed::Text("fixed"));
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +", extras = u8)]
enum Simple {
    #[regex("[a-z]+")]
    #[token(";")]
    #[token("=")]
    #[token("==")]
    #[token("<<<")]
    #[regex("(-+)*>")]
    #[token("-")]
    Any,
}

#[test]
fn a_partial_lexer_keeps_what_more_input_could_change() {
    let long = "word ".repeat(20);
    for (buffer, tokens, remainder) in [
        ("ab", &[][..], "ab"),
        ("ab ", &["ab"], " "),
        ("ab c", &["ab"], "c"),
        ("ab;", &["ab", ";"], ""),
        ("=", &[], "="),
        ("==", &["=="], ""),
        ("<<", &[], "<<"),
        ("<<x", &["!<<"], "x"),
        ("?", &["!?"], ""),
        (&long, &["word"; 20], " "),
    ] {
        let mut lexer = Simple::lexer(buffer);
        lexer = Lexer::new_partial(lexer.source());
        assert_eq!(
            (texts(&mut lexer), lexer.remainder()),
            (Vec::from_iter(tokens.iter().map(|&it| it.into())), remainder)
        );
    }
}

#[test]
fn a_partial_lexer_waits_for_a_rollback_of_any_length() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        Short,
        #[regex("ab*c")]
        Long,
    }
    for buffer in (0..80).map(|len| format!("a{}", "b".repeat(len))) {
        let mut lexer = Lexer::<Token>::new_partial(&buffer);
        assert_eq!((lexer.next(), lexer.remainder()), (None, &*buffer));
        let settled = buffer + "🦀";
        assert_eq!(Lexer::new_partial(&*settled).next(), Some(Ok(Token::Short)), "{settled}");
    }
}

#[test]
fn a_long_rollback_is_remembered() {
    // Without the memory this would take 45 billion steps.
    assert_eq!(Simple::lexer(&"-".repeat(300_000)).flatten().count(), 300_000);
}

#[test]
fn morphing_keeps_the_place() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = u32)]
    enum Rest {
        #[regex(".+")]
        Rest,
    }
    let mut lexer = Simple::lexer_with_extras("a b", 7);
    lexer.next();
    let morphs = [
        lexer.clone().morph::<Rest>(),
        lexer.clone().morph_with_extras(1),
        lexer.clone().morph_map_extras(|it| u32::from(it) * 2),
        lexer.morph_default_extras(),
    ];
    for (mut morphed, extras) in morphs.into_iter().zip([7, 1, 14, 0]) {
        assert_eq!(
            (morphed.extras, morphed.slice(), texts(&mut morphed)),
            (extras, "a", vec![" b".into()])
        );
    }
}

#[test]
fn sources_read_chunks() {
    let text = String::from("aéb");
    assert_eq!(
        (text.read::<&[u8; 2]>(1), text.read::<u8>(4), text.read::<u8>(usize::MAX)),
        (Some(b"\xC3\xA9"), None, None)
    );
    assert_eq!((text.find_boundary(2), text.is_boundary(2), text.slice(0..2)), (3, false, None));
}

#[test]
fn a_partial_lexer_keeps_the_skips_that_reach_its_end() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " +", skip "#[a-z]*")]
    enum Token {
        #[token(";")]
        End,
    }
    for (skips, kept) in [(" ", " "), (" #b", "#b"), ("#b ", " "), ("#b #", "#")] {
        for padding in [0, 100] {
            let source = ";".repeat(padding) + ";" + skips;
            let mut lexer = Lexer::<Token>::new_partial(&source);
            assert_eq!((lexer.by_ref().count(), lexer.remainder()), (padding + 1, kept));
        }
    }
}

#[test]
fn lex_reads_from_the_start_of_the_span() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    let mut lexer = Token::lexer("one two three");
    lexer.nth(1);
    assert_eq!((Token::lex(&mut lexer), lexer.slice()), (Some(Ok(Token::Word)), "two"));
    assert_eq!(texts(&mut lexer), ["three"]);
}

#[test]
fn each_character_of_free_text_is_an_error() {
    #[derive(Logos)]
    enum Escape {
        #[token(r"\n")]
        #[token(",")]
        Known,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(usize, |lex| lex.span().end))]
    enum Placed {
        #[token("a")]
        A,
    }
    let expected = ["!a", "! ", r"\n", "!é", ",", r"!\", "!q"];
    assert_eq!(texts(&mut Escape::lexer(r"a \né,\q")), expected);
    assert_eq!(texts(&mut Lexer::<Escape>::new_partial(r"a\")), ["!a"]);
    assert!(Placed::lexer("éa ").eq([Err(2), Ok(Placed::A), Err(4)]));
}
