//! LALRPOP takes the tokens from `triples`. The grammar is in `grammar.lalrpop`.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::Lexer;

use crate::{Problem, Token};

lalrpop_mod!(
    #[allow(clippy::all)]
    grammar
);

/// Parses `source`.
pub fn parse(source: &str) -> Result<String, Problem> {
    parse_triples(Token::lexer(source).triples())
}

/// Parses the tokens of a scanner or of a buffer.
pub fn parse_triples<'s>(
    triples: impl Iterator<Item = Result<(usize, Token<'s>, usize), lexgen::Error>>,
) -> Result<String, Problem> {
    grammar::SumParser::new().parse(triples).map_err(|error| match error {
        ParseError::User { error } => error.into(),
        ParseError::UnrecognizedToken { token: (start, token, end), .. }
        | ParseError::ExtraToken { token: (start, token, end) } => {
            Problem::unexpected(Some(&token), start..end)
        }
        ParseError::UnrecognizedEof { location, .. } | ParseError::InvalidToken { location } => {
            Problem::unexpected(None, location..location)
        }
    })
}
