//! `after`, inheritance, caseless enums and `reject`.

use lexgen::{ErrorKind, Lexer, Scanner};

use crate::shown;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " +", skip("\n", not_after(Name, Close)))]
#[lexer(reject("[0-9]+[a-z]+", "a name cannot start with a {digit}"))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("/")]
    Slash,
    #[regex("/[a-z ]+/", not_after(Token::Name, Self::Close))]
    Regex,
    #[token(")")]
    Close,
    #[token("\n", after(Name, Close))]
    Semicolon,
    #[token("?", disguise)]
    Other,
}

fn disguise(_: &mut Scanner<Token>) -> Token {
    Token::Name
}

fn kinds(source: &str) -> String {
    Vec::from_iter(shown!(Token, source).iter().map(|it| it.split(' ').next().unwrap())).join(" ")
}

#[test]
fn a_rule_asks_for_the_item_that_was_yielded_last() {
    assert_eq!(kinds("/a/ b / c/\n"), "Regex Name Slash Name Slash");
    assert_eq!(kinds(")  \n\n/a/"), "Close Semicolon Regex");
    assert_eq!(kinds("a ! /a/"), "Name unexpected Regex");
    assert_eq!(kinds("a 1a\n/a/"), "Name a Regex");
    assert_eq!(kinds("? /a/"), "Name Slash Name Slash");
}

#[test]
fn going_back_restores_what_came_last() {
    let mut scanner = Token::lexer("a /b/");
    scanner.next();
    let (checkpoint, mut clone) = (scanner.checkpoint(), scanner.clone());
    scanner.next();
    scanner.rewind(checkpoint);
    assert_eq!([scanner.next(), clone.next()], [Some(Ok(Token::Slash)), Some(Ok(Token::Slash))]);

    let mut cursor = Token::lexer("a /b/").cursor();
    cursor.next();
    cursor.peek();
    let checkpoint = cursor.checkpoint();
    cursor.next();
    cursor.rewind(checkpoint);
    assert_eq!(cursor.peek(), Some(&Token::Slash));
}

#[test]
fn a_reject_is_just_its_message() {
    let error = Token::lexer(" 12ab").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Rejected, 1..5));
    assert_eq!(error.to_string(), "a name cannot start with a {digit}");
}

#[test]
fn a_modes_own_rule_wins_only_the_ties_that_are_left() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Inner: Outer, Outer: Initial), skip = " ")]
    enum Modal {
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z]+", mode = Outer)]
        Field,
        #[token("(", push = Inner)]
        Open,
        #[token(")")]
        Stray,
        #[token(")", mode = Inner, pop)]
        Close,
    }
    let expected = ["Open <(>", "Field <a>", "If <if>", "Close <)>", "Name <b>", "Stray <)>"];
    assert_eq!(shown!(Modal, "(a if) b)"), expected);
}

#[test]
fn an_enum_can_ignore_case_in_all_rules_but_some() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " |rem.*", reject("goto", "no"), ignore_ascii_case)]
    enum Basic {
        #[token("print")]
        Print,
        #[token("NaN", match_case)]
        NotANumber,
        #[token("é", ignore_case)]
        Accent,
        #[regex("[a-z]+")]
        Name,
    }
    let expected = ["Print <PRINT>", "NotANumber <NaN>", "Name <NAN>", "Accent <É>", "no <GoTo>"];
    assert_eq!(shown!(Basic, "PRINT NaN NAN É GoTo REM x"), expected);
}
