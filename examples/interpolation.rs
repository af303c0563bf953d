//! Strings that hold code that holds strings, and comments that nest: both need a stack of modes.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Text, Comment), skip = r"\s+")]
#[lexer(skip(r"/\*", mode(Initial, Comment), push = Comment))]
#[lexer(skip(r"\*/", mode = Comment, pop), skip(r"[^*/]+|[*/]", mode = Comment))]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("\"", push = Text)]
    OpenQuote,
    #[token("\"", mode = Text, pop)]
    CloseQuote,
    #[regex(r#"([^"\\{]|\\(?s:.))+"#, mode = Text)]
    Chars(&'s str),
    // Braces in code push too, so that each `}` closes its own `{`.
    #[token("{", mode(Initial, Text), push = Initial)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
}

const SOURCE: &str = r#"say /* a /* nested */ comment */ "hi {upper "{name}"}!""#;

fn main() {
    Token::lexer(SOURCE).for_each(|token| println!("{token:?}"));
}

#[test]
fn strings_and_comments_nest() {
    use Token::*;
    let inner = [OpenQuote, OpenBrace, Name("name"), CloseBrace, CloseQuote];
    let before = [Name("say"), OpenQuote, Chars("hi "), OpenBrace, Name("upper")];
    let expected = before.into_iter().chain(inner).chain([CloseBrace, Chars("!"), CloseQuote]);
    assert!(Token::lexer(SOURCE).eq(expected.map(Ok)));

    let error = Token::lexer("/* /* */").next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "the input ends inside the mode `Comment`");
}
