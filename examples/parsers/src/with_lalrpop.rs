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
    grammar::SumParser::new().parse(Token::lexer(source).triples()).map_err(|error| match error {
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
