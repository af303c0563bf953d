//! Ways of writing a callback, a variant or a type that logos takes.

#![cfg(feature = "export_derive")]

// `Logos` is not imported: a callback must see it all the same.
extern crate lexgen_logos as logos;

use std::any::Any;

use logos::Lexer;

#[test]
fn a_closure_may_return_what_borrows_from_the_lexer() {
    struct Limit(String);

    impl Limit {
        fn check(&self, word: &str) -> Result<usize, &str> {
            if word.len() < 3 { Ok(word.len()) } else { Err(&self.0) }
        }
    }

    #[derive(logos::Logos, Debug, PartialEq)]
    #[logos(extras = Limit, error = String)]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras.check(lex.slice()))]
        Word(usize),
    }
    let mut lexer = Lexer::<Token>::with_extras("abcd", Limit("too long".into()));
    assert_eq!(lexer.next(), Some(Err("too long".into())));
}

#[test]
fn a_closure_may_be_statements_without_braces() {
    #[derive(logos::Logos, Debug, PartialEq)]
    #[logos(extras = usize)]
    enum Token {
        #[token("\n", |lex| lex.extras += 1;)]
        Newline,
    }
    let mut lexer = Lexer::<Token>::new("\n");
    assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Token::Newline)), 1));
}

#[test]
fn a_generic_callback_leaves_the_lexer_to_the_error_callback() {
    fn always<L>(_: L) -> bool {
        true
    }

    #[derive(logos::Logos, Debug, PartialEq)]
    #[logos(error(usize, |lex| lex.span().start))]
    enum Token {
        #[regex("[a-z]+", always)]
        Word,
    }
    assert_eq!(Vec::from_iter(Lexer::<Token>::new("ab?")), [Ok(Token::Word), Err(2)]);
}

#[test]
fn a_method_is_a_callback() {
    struct Table(usize);

    impl Table {
        fn look_up(&self, lex: &mut Lexer<Token>) -> usize {
            self.0 + lex.slice().len()
        }
    }

    static NAMES: Table = Table(10);

    #[derive(logos::Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]+", NAMES.look_up)]
        Word(usize),
    }
    assert_eq!(Lexer::new("ab").next(), Some(Ok(Token::Word(12))));
}

#[test]
fn the_trait_is_in_scope_in_a_callback() {
    #[derive(logos::Logos)]
    enum Letter {
        #[regex("[a-z]")]
        One,
    }

    #[derive(logos::Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]+", |lex| Letter::lexer(lex.slice()).count())]
        Word(usize),
    }
    assert_eq!(Lexer::new("abc").next(), Some(Ok(Token::Word(3))));
}

#[test]
fn a_variant_may_be_a_raw_identifier() {
    #[derive(logos::Logos, Debug, PartialEq)]
    #[allow(non_camel_case_types)]
    enum Token {
        #[token("type")]
        r#type,
    }
    assert_eq!(Lexer::new("type").next(), Some(Ok(Token::r#type)));
}

#[test]
fn the_static_bound_of_a_trait_object_is_not_the_source() {
    #[derive(logos::Logos)]
    #[logos(type V = Box<dyn Any + 'static>)]
    enum Token<V> {
        #[regex("[a-z]+", |lex| Box::new(lex.slice().len()) as Box<dyn Any>)]
        Word(V),
    }
    let token = Lexer::<Token<_>>::new(&String::from("ab")).next();
    assert!(matches!(token, Some(Ok(Token::Word(len))) if len.downcast_ref() == Some(&2_usize)));
}

#[test]
fn a_dot_matches_a_carriage_return() {
    #[derive(logos::Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a.b")]
        Three,
    }
    assert_eq!(Lexer::new("a\rb").next(), Some(Ok(Token::Three)));
}
