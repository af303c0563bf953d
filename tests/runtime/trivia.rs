//! `#[trivia]`, and `after(start)`.

use lexgen::{Lexer, TokenBuffer};

use self::Token::*;
use crate::shown;

#[derive(Lexer, Clone, Debug, PartialEq)]
enum Token {
    #[trivia]
    #[regex(" +")]
    Space,
    #[trivia]
    #[token("(", |it| it.slice().len(), until = r"\)")]
    Comment(usize),
    #[token("\n")]
    Newline,
    #[regex("[a-z]")]
    Name,
    #[token("#", after(start, Newline))]
    Directive,
    #[token("#")]
    Hash,
}

#[test]
fn after_passes_over_it_from_the_start_on() {
    assert_eq!(
        shown!(Token, "\u{FEFF} ()#a #\n #?#"),
        [
            "Space < >",
            "Comment(2) <()>",
            "Directive <#>",
            "Name <a>",
            "Space < >",
            "Hash <#>",
            "Newline <\n>",
            "Space < >",
            "Directive <#>",
            "unexpected character '?' <?>",
            "Hash <#>",
        ]
    );
    assert!(Space.is_trivia() && Comment(0).is_trivia() && !Name.is_trivia());
}

#[test]
fn a_cursor_passes_over_it_but_not_over_its_errors() {
    let source = " a () b (";
    let buffer = TokenBuffer::<Token>::new(source);
    assert_eq!(buffer.len(), 8);
    let items = Vec::from_iter(Token::lexer(source).cursor().map(|it| it.token.map(|_| it.text)));
    assert!(matches!(items[..], [Ok("a"), Ok("b"), Err(_)]));
    assert!(buffer.cursor(source).map(|it| it.token.map(|_| it.text)).eq(items));
}
