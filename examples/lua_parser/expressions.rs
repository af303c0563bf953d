//! Expressions, by Pratt's method.

use lexgen::{Supply, SyntaxError};

use super::lua::{Kind, Token};
use super::parser::{Parsed, Parser};
use super::tree::{Expression, Field, Suffix};

const UNARY_POWER: u8 = 12;

/// How strongly a binary operator binds to the left and to the right.
fn powers(operator: Kind) -> Option<(u8, u8)> {
    use Kind::*;
    Some(match operator {
        Or => (1, 1),
        And => (2, 2),
        Less | Greater | LessEqual | GreaterEqual | NotEqual | Equal => (3, 3),
        Bar => (4, 4),
        Tilde => (5, 5),
        Ampersand => (6, 6),
        ShiftLeft | ShiftRight => (7, 7),
        Concat => (9, 8),
        Plus | Minus => (10, 10),
        Star | Slash | SlashSlash | Percent => (11, 11),
        Caret => (14, 13),
        _ => return None,
    })
}

impl<'s, S: Supply<'s, Token>> Parser<'s, S> {
    pub fn expression(&mut self) -> Parsed<Expression<'s>> {
        self.above(0)
    }

    /// An expression whose operators bind more strongly than `limit`.
    fn above(&mut self, limit: u8) -> Parsed<Expression<'s>> {
        self.nested(|parser| {
            let (first, mut rest) = (parser.operand()?, Vec::new());
            while let Some(operator) = parser.cursor.peek_kind() {
                let Some((_, right)) = powers(operator).filter(|it| it.0 > limit) else { break };
                parser.cursor.next();
                rest.push((operator, parser.above(right)?));
            }
            Ok(if rest.is_empty() { first } else { Expression::Binary(first.into(), rest) })
        })
    }

    fn operand(&mut self) -> Parsed<Expression<'s>> {
        match self.cursor.peek_kind() {
            Some(operator @ (Kind::Not | Kind::Minus | Kind::Hash | Kind::Tilde)) => {
                self.cursor.next();
                Ok(Expression::Unary(operator, self.above(UNARY_POWER)?.into()))
            }
            Some(Kind::Function) => {
                self.cursor.next();
                Ok(Expression::Function(self.function(false).into()))
            }
            Some(Kind::Ellipsis) => {
                self.cursor.next();
                self.check(|it| it.use_ellipsis());
                Ok(Expression::Word(Kind::Ellipsis))
            }
            Some(Kind::OpenBrace) => self.table(),
            Some(Kind::Name | Kind::OpenParen) => self.suffixed(),
            _ => self.literal(),
        }
    }

    fn literal(&mut self) -> Parsed<Expression<'s>> {
        self.cursor.take_with("an expression", |token| match token {
            Token::Integer(value) => Ok(Expression::Integer(value)),
            Token::Float(value) => Ok(Expression::Float(value)),
            Token::Str(bytes) => Ok(Expression::Str(bytes)),
            Token::Nil | Token::True | Token::False => Ok(Expression::Word(token.kind())),
            other => Err(other),
        })
    }

    /// A name or a parenthesis, with any fields, indices and calls after it.
    pub fn suffixed(&mut self) -> Parsed<Expression<'s>> {
        let first = match self.cursor.eat_kind(Kind::OpenParen) {
            true => Expression::Parenthesized(self.closed_by(Kind::CloseParen)?.into()),
            false => Expression::Name(self.name()?),
        };
        let mut suffixes = Vec::new();
        // With `at`, each later error would list all of these.
        while let Some(kind) = self.cursor.peek_kind() {
            if matches!(kind, Kind::Dot | Kind::OpenBracket | Kind::Colon) {
                self.cursor.next();
            }
            suffixes.push(match kind {
                Kind::Dot => Suffix::Field(self.name()?),
                Kind::OpenBracket => Suffix::Index(self.closed_by(Kind::CloseBracket)?),
                Kind::Colon => Suffix::Call(Some(self.name()?), self.arguments()?),
                Kind::OpenParen | Kind::OpenBrace | Kind::Str => {
                    Suffix::Call(None, self.arguments()?)
                }
                _ => break,
            });
        }
        Ok(if suffixes.is_empty() { first } else { Expression::Suffixed(first.into(), suffixes) })
    }

    fn closed_by(&mut self, bracket: Kind) -> Parsed<Expression<'s>> {
        let inner = self.expression()?;
        self.cursor.expect_kind(bracket)?;
        Ok(inner)
    }

    fn arguments(&mut self) -> Parsed<Vec<Expression<'s>>> {
        if self.cursor.eat_kind(Kind::OpenParen) {
            let arguments = if self.cursor.at(Kind::CloseParen) {
                Vec::new()
            } else {
                self.list(Self::expression)?
            };
            self.cursor.expect_kind(Kind::CloseParen)?;
            Ok(arguments)
        } else if self.cursor.at(Kind::OpenBrace) {
            Ok(vec![self.table()?])
        } else if self.cursor.at(Kind::Str) {
            Ok(vec![self.literal()?])
        } else {
            Err(self.cursor.error())
        }
    }

    fn table(&mut self) -> Parsed<Expression<'s>> {
        self.cursor.next();
        let mut fields = Vec::new();
        while !self.cursor.at(Kind::CloseBrace) {
            fields.push((self.comments(), self.field()?));
            if !self.cursor.eat_kind(Kind::Comma) && !self.cursor.eat_kind(Kind::Semicolon) {
                break;
            }
        }
        self.cursor.expect_kind(Kind::CloseBrace)?;
        Ok(Expression::Table(fields))
    }

    fn field(&mut self) -> Parsed<Field<'s>> {
        if self.cursor.eat_kind(Kind::OpenBracket) {
            let key = self.closed_by(Kind::CloseBracket)?;
            self.cursor.expect_kind(Kind::Assign)?;
            return Ok(Field::Keyed(key, self.expression()?));
        }
        let (start, first) = (self.next_start(), self.expression()?);
        match (self.cursor.peek_kind(), first) {
            (Some(Kind::Assign), Expression::Name(name)) => {
                self.cursor.next();
                Ok(Field::Named(name, self.expression()?))
            }
            (Some(Kind::Assign), _) => Err(SyntaxError::custom(
                start..self.cursor.span().end,
                "a key that is no name needs `[` and `]`",
            )),
            (_, item) => Ok(Field::Item(item)),
        }
    }
}
