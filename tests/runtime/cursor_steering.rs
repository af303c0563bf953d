//! `split`, `relex`, and what a parser does with the scanner of a cursor.

use std::panic::catch_unwind;

use lexgen::{Cursor, Layout, Lexer, Role, Supply, TokenBuffer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(tolerant, kind = Kind, modes(Slashes, Inner: Initial), skip = " +")]
pub enum Token {
    #[token(">")]
    Greater,
    #[token(">", mode = Inner)]
    InnerGreater,
    #[token(">>")]
    Shift,
    #[token(">=")]
    AtLeast,
    #[token(">>=")]
    ShiftAssign,
    #[token("=", after(Greater, InnerGreater, Shift))]
    Rest,
    #[token("=")]
    Assign,
    #[regex("[a-z]+")]
    #[token("0", diagnose = "zero")]
    Name,
    #[token("/")]
    Slash,
    #[regex("[/@][^/\n]*/", mode = Slashes)]
    Regex,
    #[token("{", push = Inner)]
    #[token("(", mode = Slashes, push = Inner)]
    Open,
    #[token("}", mode = Inner, pop)]
    Close,
    #[token("~", mode = Slashes, switch = Slashes)]
    Stay,
    #[trivia]
    #[token("#")]
    #[token("%", diagnose = "old")]
    Comment,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

impl Layout for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn role(&self) -> Role {
        match self {
            Self::Newline => Role::LineBreak,
            Self::Open => Role::Open,
            Self::Close => Role::Close,
            _ => Role::Other,
        }
    }
}

fn rest<'s>(cursor: Cursor<'s, Token, impl Supply<'s, Token>>) -> String {
    let shown = cursor.map(|it| it.token.map_or("!".into(), |token| format!("{token:?}")));
    Vec::from_iter(shown).join(" ")
}

#[test]
fn a_split_makes_the_parts_in_the_state_of_the_whole() {
    fn split<'s>(
        mut cursor: Cursor<'s, Token, impl Supply<'s, Token>>,
        taken: usize,
        lens: &[usize],
    ) -> String {
        cursor.by_ref().take(taken).for_each(drop);
        cursor.peek_nth(2);
        lens.iter().for_each(|&len| cursor.split(len));
        rest(cursor)
    }
    let far = "a ".repeat(500) + "{" + &"a ".repeat(500) + ">>}";
    for (source, taken, lens, expected) in [
        (">>= a", 0, &[1][..], "Greater AtLeast Name"),
        (">>==", 0, &[2], "Shift Rest Assign"),
        (">>=", 0, &[2, 1], "Greater Greater Rest"),
        ("a # >>>", 1, &[1], "Greater Greater Greater"),
        (&far, 1001, &[1], "InnerGreater InnerGreater Close"),
    ] {
        assert_eq!(split(Token::lexer(source).cursor(), taken, lens), expected);
        assert_eq!(split(TokenBuffer::<Token>::new(source).cursor(source), taken, lens), expected);
        let indented = split(Token::lexer(source).indented().cursor(), taken, lens);
        assert_eq!(indented, format!("{expected} Newline"));
    }
}

#[test]
fn a_split_panics_unless_both_parts_are_tokens() {
    for (source, len) in [(">>", 0), (">>", 2), (">>", usize::MAX), ("", 1), ("é", 1), ("a b", 2)]
    {
        let panic = catch_unwind(|| Token::lexer(source).cursor().split(len)).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().contains("does not make two tokens"));
    }
    let mut cursor = Token::lexer("/a/").cursor();
    cursor.relex(TokenMode::Slashes);
    assert!(catch_unwind(std::panic::AssertUnwindSafe(|| cursor.split(1))).is_err());
}

#[test]
fn the_old_mode_returns_after_a_relex_unless_the_rule_changes_it() {
    for (source, expected) in [
        ("a # /b ?/ > c", "Regex Greater Name"),
        ("a ( > } >", "Open InnerGreater Close Greater"),
        ("a ~/b/", "Stay Regex"),
        ("a b c", "! Name"),
        ("a", ""),
    ] {
        for peeked in 0..4 {
            let mut cursor = Token::lexer(source).cursor();
            cursor.next();
            (0..peeked).for_each(|n| _ = cursor.peek_nth(n));
            cursor.relex(TokenMode::Slashes);
            assert_eq!((cursor.span(), rest(cursor).as_str()), (0..1, expected));
        }
    }
}

#[test]
fn a_relex_takes_back_the_errors_of_the_old_mode() {
    for (source, errors) in [("@a/ b", 0), ("/0?/ b", 0), ("? % /a/ b", 2)] {
        let mut cursor = Token::lexer(source).cursor().recovering();
        cursor.peek_nth(3);
        cursor.relex(TokenMode::Slashes);
        assert!(cursor.eat_kind(Kind::Regex) && cursor.eat_kind(Kind::Name));
        assert_eq!(cursor.errors().len(), errors, "{source}");
    }
}

#[test]
fn the_first_token_of_a_block_can_be_read_again() {
    let mut cursor = Token::lexer("a\n  /b/\nc").indented().cursor();
    assert_eq!(cursor.nth(2).unwrap().token, Ok(Token::Indent));
    cursor.relex(TokenMode::Slashes);
    assert_eq!(rest(cursor), "Regex Newline Dedent Name Newline");
}

#[test]
fn truncate_cuts_the_last_token_that_was_scanned() {
    for peeked in 0..3 {
        let mut cursor = Token::lexer("a a >> b").cursor();
        cursor.by_ref().take(2 - peeked).for_each(drop);
        cursor.peek_nth(peeked);
        cursor.scanner().truncate(1);
        let checkpoint = cursor.checkpoint();
        for _ in 0..2 {
            assert!(cursor.by_ref().skip(peeked).map(|it| it.text).eq([">", ">", "b"]));
            cursor.rewind(checkpoint.clone());
        }
    }
    let mut cursor = Token::lexer(">> b").cursor();
    assert!(cursor.eat(Token::Shift));
    cursor.scanner().truncate(1);
    assert_eq!((cursor.span(), cursor.next().unwrap().span), (0..1, 1..2));
}

#[test]
fn the_scanner_can_go_back_from_the_end() {
    let mut cursor = Token::lexer("a").cursor();
    let checkpoint = cursor.scanner().checkpoint();
    assert_eq!(cursor.by_ref().count(), 1);
    cursor.scanner().rewind(checkpoint);
    assert_eq!(rest(cursor), "Name");
}
