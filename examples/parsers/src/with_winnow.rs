//! winnow parses the slice from `tokens_and_errors`.

use lexgen::{Lexer, Span};
use winnow::combinator::{alt, cut_err, delimited, separated_foldl1};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::{Problem, Token};

type Input<'t, 's> = TokenSlice<'t, (Token<'s>, Span)>;

fn token(wanted: Token<'static>) -> impl FnMut(&mut Input<'_, '_>) -> ModalResult<()> {
    move |input| any.verify(|found: &&(Token<'_>, Span)| found.0 == wanted).void().parse_next(input)
}

fn atom(input: &mut Input<'_, '_>) -> ModalResult<String> {
    let leaf = any.verify_map(|found: &(Token<'_>, Span)| match found.0 {
        Token::Number(number) => Some(number.to_string()),
        Token::Name(name) => Some(name.to_string()),
        _ => None,
    });
    cut_err(alt((leaf, delimited(token(Token::Open), sum, cut_err(token(Token::Close))))))
        .parse_next(input)
}

fn product(input: &mut Input<'_, '_>) -> ModalResult<String> {
    separated_foldl1(atom, token(Token::Star), |a, (), b| format!("({a} * {b})")).parse_next(input)
}

fn sum(input: &mut Input<'_, '_>) -> ModalResult<String> {
    separated_foldl1(product, token(Token::Plus), |a, (), b| format!("({a} + {b})"))
        .parse_next(input)
}

/// Parses `source`.
pub fn parse(source: &str) -> Result<String, Problem> {
    let (tokens, errors) = Token::lexer(source).tokens_and_errors();
    errors.into_iter().try_for_each(Err)?;
    sum.parse(TokenSlice::new(&tokens)).map_err(|error| match tokens.get(error.offset()) {
        Some((token, span)) => Problem::unexpected(Some(token), span.clone()),
        None => Problem::unexpected(None, source.len()..source.len()),
    })
}
