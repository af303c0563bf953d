//! `radix` and `unescape`.

use std::borrow::Cow;
use std::rc::Rc;

use lexgen::Lexer;

use crate::shown;

/// The value of `$text` as a `$ty` in `$radix`, which must not depend on the text after it.
macro_rules! read {
    ($ty:ty, $radix:literal, $($text:expr),*) => {{
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(skip = " +")]
        enum Token {
            #[regex("[^ ]+", radix = $radix)]
            Value($ty),
        }
        [$($text),*].map(|text: &str| {
            let item = Token::lexer(text).next().unwrap();
            assert_eq!(Token::lexer(&format!("{text} 11111111111111111")).next().unwrap(), item);
            item.map(|Token::Value(it)| it).ok()
        })
    }};
}

#[test]
fn integers_take_a_sign_a_prefix_and_separators() {
    assert_eq!(
        read!(i32, 16, "0x10", "0X_1f", "-0xF'F", "+aB", "0b1"),
        [16, 31, -255, 171, 177].map(Some)
    );
    assert_eq!(read!(u8, 2, "0b1__1", "-0", "0000000000000000000001"), [3, 0, 1].map(Some));
    assert_eq!(read!(usize, 8, "0o17", "017"), [Some(15); 2]);
    assert_eq!(read!(u64, 36, "Zz", "0x"), [Some(1295), Some(33)]);
    assert_eq!(read!(u32, 10, "0x10", "_1", "1_", "-", "--1", "1a", "-1", "１"), [None; 8]);
    assert_eq!(read!(u32, 16, "0x", "0x_", "0x-1", "g"), [None; 4]);
}

#[test]
fn integers_reach_their_bounds_and_no_further() {
    macro_rules! check {
        ($($ty:ident),*) => {$(
            let [least, most] = [$ty::MIN, $ty::MAX].map(|it| it.to_string());
            let beyond = most[..most.len() - 1].to_owned() + "9";
            assert_eq!(read!($ty, 10, &*least, &*most, &*beyond), [Some($ty::MIN), Some($ty::MAX), None]);
            assert_eq!(read!($ty, 16, &*format!("{:#x}", $ty::MAX)), [Some($ty::MAX)]);
        )*};
    }
    check!(u8, i8, u32, i64, u64, i128, u128);
    assert_eq!(read!(i64, 10, "-9223372036854775809"), [None]);
}

#[test]
fn characters_and_floats_are_numbers_too() {
    assert_eq!(read!(char, 16, "e9", "10FFFF"), ['é', char::MAX].map(Some));
    assert_eq!(read!(char, 16, "D800", "110000", "-1", "FFFFFFFFF"), [None; 4]);
    assert_eq!(read!(f64, 10, "1_000.2'5e1_0", "-.5", "+3"), [1000.25e10, -0.5, 3.0].map(Some));
    assert_eq!(read!(f32, 10, "1_.5", "1._5", "1_", "0x1"), [None; 4]);
}

#[derive(Lexer, Debug)]
#[lexer(skip = r"\\\n", reject(r"\\.", "unknown escape", priority = -1))]
enum Escape {
    #[token(r"\n", |_| '\n')]
    #[token(r"\'", |_| '\'')]
    #[token(r"\0", |_| '\0', diagnose = "a zero")]
    #[regex(r"\\u\{(?<code>[0-9a-f]+)\}", captures, radix = 16)]
    Char(char),
}

impl From<Escape> for char {
    fn from(Escape::Char(c): Escape) -> Self {
        c
    }
}

fn unescaped(text: &str) -> (Cow<'_, str>, Vec<String>) {
    let mut errors = Vec::new();
    (lexgen::unescape::<Escape>(text, |it| errors.push(format!("{:?} {it}", it.span()))), errors)
}

#[test]
fn tokens_become_characters_skips_nothing_and_errors_stay() {
    assert_eq!(unescaped("\u{FEFF}é\\u{e9}\\n\\\nb"), ("\u{FEFF}éé\nb".into(), vec![]));
    let (text, errors) = unescaped(r"\é\n\u{d800}\0\");
    assert_eq!(text, "\\é\n\\u{d800}\\0\\");
    assert_eq!(errors[0], "0..3 unknown escape");
    assert_eq!(errors[1], "5..13 invalid value: no character has this code point");
    assert_eq!((&*errors[2], &errors[3][..6]), ("13..15 a zero", "15..16"));
}

#[test]
fn text_is_borrowed_if_nothing_is_replaced() {
    for text in ["", "a", r"a\q", "a text that is longer than two blocks of sixteen"] {
        assert!(matches!(unescaped(text).0, Cow::Borrowed(it) if it == text));
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(tolerant, skip = " ")]
enum Token<'s> {
    #[token("'", until = "'", escape = r"\\(?s:.)", suffix = "[a-z]+", unescape = Escape)]
    Body(Cow<'s, str>),
    #[regex("<(?<text>[^>]*)>", captures, unescape = self::Escape)]
    Group(String),
    #[regex(r"\\[^ ]+", unescape = Escape)]
    Whole(Rc<str>),
}

#[test]
fn a_field_gets_the_body_the_group_or_the_whole_token() {
    assert_eq!(
        shown!(Token, r"'a\'b'c <\n> \nx '' 'open\n"),
        [
            r#"Body("a'b") <'a\'b'c>"#,
            r#"Group("\n") <<\n>>"#,
            r#"Whole("\nx") <\nx>"#,
            r#"Body("") <''>"#,
            r#"Body("open\n") <'open\n>"#,
        ]
    );
    assert!(matches!(Token::lexer(r"'a' \n").next(), Some(Ok(Token::Body(Cow::Borrowed("a"))))));
}

#[test]
fn each_bad_escape_is_a_diagnostic_at_its_place() {
    let mut scanner = Token::lexer(r" 'a\qb\xZ'");
    assert_eq!(scanner.next(), Some(Ok(Token::Body(r"a\qb\xZ".into()))));
    assert!(scanner.diagnostics().iter().map(|it| it.span()).eq([3..5, 6..8]));
}

#[test]
fn escapes_may_have_modes_and_context() {
    #[derive(Lexer)]
    #[lexer(modes(Upper), skip(r"\\U", switch = Upper), skip(r"\\E", mode = Upper, switch = Initial))]
    #[lexer(skip(" +", after(start)))]
    enum Case {
        #[regex("[a-z]", |it| char::from(it.slice().as_bytes()[0] ^ 32), mode = Upper)]
        Char(char),
    }
    impl From<Case> for char {
        fn from(Case::Char(c): Case) -> Self {
            c
        }
    }
    assert_eq!(lexgen::unescape::<Case>(r"  a \Ub-c\Ed", |it| panic!("{it}")), "a B-Cd");
}

#[test]
fn a_byte_lexer_of_escapes_gives_bytes() {
    #[derive(Lexer)]
    #[lexer(bytes)]
    enum Percent {
        #[regex("%(?<digits>[0-9A-F]{2})", captures, radix = 16)]
        Byte(u8),
    }
    impl Extend<Percent> for Vec<u8> {
        fn extend<I: IntoIterator<Item = Percent>>(&mut self, all: I) {
            self.extend(all.into_iter().map(|Percent::Byte(it)| it));
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Url {
        #[regex("[^/]+", unescape = Percent)]
        Part(Vec<u8>),
    }
    assert_eq!(Url::lexer("é%FF").next(), Some(Ok(Url::Part(b"\xC3\xA9\xFF".into()))));
}

#[test]
fn text_escapes_in_a_byte_lexer_need_utf_8() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    enum Token {
        #[token("'", until = "'", unescape = Escape)]
        Str(String),
    }
    let items = Token::lexer(b"'\\n''\xFF'").map(Result::ok);
    assert!(items.eq([Some(Token::Str("\n".into())), None]));
}

#[test]
fn a_generic_field_takes_a_value() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bound(S: From<Cow<'s, str>>))]
    enum Token<S> {
        #[token("'", until = "'", unescape = Escape)]
        Str(S),
    }
    assert_eq!(Token::<Box<str>>::lexer(r"'\n'").next(), Some(Ok(Token::Str("\n".into()))));
}
