//! chumsky parses the slice from `tokens_and_errors`.

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexgen::Lexer;

use crate::{Problem, Token};

fn sum<'t, 's: 't, I>() -> impl Parser<'t, I, String, extra::Err<Simple<'t, Token<'s>>>>
where
    I: ValueInput<'t, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|sum| {
        let leaf = select! {
            Token::Number(number) => number.to_string(),
            Token::Name(name) => name.to_string(),
        };
        let atom = leaf.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let product = atom
            .clone()
            .foldl(just(Token::Star).ignore_then(atom).repeated(), |a, b| format!("({a} * {b})"));
        product
            .clone()
            .foldl(just(Token::Plus).ignore_then(product).repeated(), |a, b| format!("({a} + {b})"))
    })
}

/// Parses `source`.
pub fn parse(source: &str) -> Result<String, Problem> {
    let (tokens, errors) = Token::lexer(source).tokens_and_errors::<SimpleSpan>();
    errors.into_iter().try_for_each(Err)?;
    let input = tokens.as_slice().split_token_span((source.len()..source.len()).into());
    sum()
        .parse(input)
        .into_result()
        .map_err(|errors| Problem::unexpected(errors[0].found(), errors[0].span().into_range()))
}
