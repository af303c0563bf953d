//! The derive's output depends on no name around it, and passes strict lints.

#![forbid(unsafe_code)]
#![deny(warnings, unused, unreachable_pub, rust_2018_idioms, clippy::pedantic, clippy::nursery)]

use crate::items;

/// Declares a lexer with most features, and a function that counts its tokens.
macro_rules! declare {
    ($keyword:literal, $callback:expr, $($options:tt)*) => {
        #[derive(::lexgen::Lexer)]
        #[lexer(skip = " +", skip = r"(?s)/\*.*?\*/", modes(Self_), keywords = "hash", $($options)*)]
        #[lexer(tolerant, flags(Flag))]
        enum Token<'s> {
            #[token($keyword)]
            Some,
            #[regex(r"\p{L}+")]
            None(&'s ::core::primitive::str),
            #[regex(r"^[0-9]+", $callback, not_followed_by = r"\.")]
            Ok(::core::primitive::usize),
            #[token("(", push = Self_)]
            #[token(")", mode = Self_, pop, trailing = " *")]
            Error,
            #[regex(r"\.[0-9]")]
            Source(::core::primitive::f32),
            #[trivia]
            #[regex("#(?<a>[0-9a-f]+)", captures, radix = 16, unless(Flag), diagnose = "old")]
            #[token("if", |_| 0, when(Flag))]
            Flag(::core::primitive::usize),
            #[token("'", until = "'", escape = "''", suffix = "x", unescape = Escape, after(start))]
            Cow(::std::string::String),
            #[eof]
            r#Type,
        }

        #[derive(::lexgen::Lexer)]
        enum Escape {
            #[token("''")]
            Quote,
        }

        impl ::core::convert::From<Escape> for ::core::primitive::char {
            fn from(_: Escape) -> Self {
                '\''
            }
        }

        pub(super) fn weigh(text: &::core::primitive::str) -> ::core::primitive::usize {
            use ::core::iter::Iterator as _;
            let weights = <Token<'_> as ::lexgen::Lexer<'_>>::lexer(text).flatten().map(|token| match token {
                Token::None(word) => word.len(),
                Token::Cow(text) => text.len(),
                Token::Ok(len) | Token::Flag(len) => len,
                Token::Source(number) => if number > 0.0 { 10 } else { 0 },
                _ => 1,
            });
            weights.sum()
        }
    };
}

#[no_implicit_prelude]
mod without_prelude {
    declare!("while", |scanner| scanner.slice().len(),);
}

#[expect(dead_code, non_camel_case_types, non_upper_case_globals)]
mod with_shadows {
    struct Option;
    struct Result;
    struct u8;
    struct u32;
    struct u64;
    struct usize;
    struct str;
    struct bool;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Rules;
    const at: () = ();
    const start: () = ();
    const rule: () = ();
    const block: () = ();
    const byte: () = ();
    const class: () = ();
    const code: () = ();
    const dead_ends: () = ();
    const end: () = ();
    const here: () = ();
    const holds: () = ();
    const lead: () = ();
    const mode: () = ();
    const saved: () = ();
    const state: () = ();
    const width: () = ();
    const it: () = ();
    const converter: () = ();
    mod core {}
    mod lexgen {}
    mod rt {}

    declare!("while", |s| s.slice().len(),);
}

use lexgen as runtime;

mod by_crate {
    declare!("while", |s| s.slice().len(), crate = crate::hygiene::runtime);
}

mod by_super {
    declare!("while", |s| s.slice().len(), crate = super::runtime);
}

mod by_self {
    use lexgen as renamed;
    declare!("while", |s| s.slice().len(), crate = self::renamed);
}

mod by_name {
    use lexgen as renamed;
    declare!("while", |s| s.slice().len(), crate = renamed);
}

#[test]
fn the_output_works_in_hostile_modules() {
    let modules = [
        without_prelude::weigh,
        with_shadows::weigh,
        by_crate::weigh,
        by_super::weigh,
        by_self::weigh,
        by_name::weigh,
    ];
    for weigh in modules {
        assert_eq!(weigh("123 while /* c */ größe () .5"), 3 + 1 + 7 + 2 + 10 + 1);
        assert_eq!(weigh("#10 'a''b'x"), 16 + 3 + 1);
    }
}

#[test]
fn callbacks_see_the_users_names_and_not_ours() {
    use lexgen::Lexer;

    fn scanner(_: &mut lexgen::Scanner<'_, Token>) -> u8 {
        rule()
    }
    const fn rule() -> u8 {
        4
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", scanner)]
        #[token("b", |_| rule() + 1)]
        Number(u8),
    }
    assert_eq!(items(Token::lexer("ab")), [Ok(Token::Number(4)), Ok(Token::Number(5))]);
}

#[test]
fn the_crate_may_be_one_that_a_function_imports() {
    use lexgen as scanning;
    use scanning::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(crate = scanning)]
    enum Token {
        #[regex("[0-9]+")]
        Number(u32),
    }
    assert_eq!(items(Token::lexer("22")), [Ok(Token::Number(22))]);
}
