//! Sums and products, parsed with several libraries from one lexer.
//!
//! Each `parse` gives the expression with all its parentheses, or a [`Problem`].

pub mod with_ariadne;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

use lexgen::{Lexer, Span};

/// The tokens of an expression.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
#[expect(missing_docs)]
pub enum Token<'s> {
    #[regex("[0-9]+")]
    Number(u32),
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// What is wrong with a source, and where.
#[derive(Debug, PartialEq)]
pub struct Problem(pub String, pub Span);

impl Problem {
    fn unexpected(token: Option<&Token<'_>>, span: Span) -> Self {
        Self(format!("unexpected {}", token.map_or("end of input", Token::token_name)), span)
    }
}

impl From<lexgen::Error> for Problem {
    fn from(error: lexgen::Error) -> Self {
        Self(error.to_string(), error.span())
    }
}

#[test]
fn a_buffer_gives_the_libraries_what_a_scanner_does() {
    let source = "1 + (x ? 2)";
    let buffer = lexgen::TokenBuffer::<Token<'_>>::new(source);
    assert!(buffer.triples().eq(Token::lexer(source).triples()));
    assert_eq!(buffer.tokens_and_errors::<Span>(), Token::lexer(source).tokens_and_errors());
    let buffer = lexgen::TokenBuffer::<Token<'_>>::new("1 + x");
    assert_eq!(with_lalrpop::parse_triples(buffer.triples()).unwrap(), "(1 + x)");
}

#[test]
fn the_parsers_agree() {
    for parse in [with_chumsky::parse, with_lalrpop::parse, with_winnow::parse] {
        assert_eq!(parse("1 + x * (2 + y) * 3").unwrap(), "(1 + ((x * (2 + y)) * 3))");
        assert_eq!(parse("1 + * 2"), Err(Problem("unexpected `*`".into(), 4..5)));
        assert_eq!(parse("(1"), Err(Problem("unexpected end of input".into(), 2..2)));
        assert_eq!(parse("1 ? 2"), Err(Problem("unexpected character '?'".into(), 2..3)));
    }
}
