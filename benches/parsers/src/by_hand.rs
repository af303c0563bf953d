//! What a user of logos would write for the Lua parser: the part of a cursor that it needs, on an `advance`.

use std::marker::PhantomData;

pub use lexgen::{Span, SyntaxError};
use logos::{Lexer, Logos};

use crate::lua_for_logos::{Kind, Token};

pub trait Supply<'s, T> {}

impl<T> Supply<'_, T> for () {}

pub struct Lexeme<'s> {
    pub token: Result<Token, ()>,
    pub span: Span,
    pub text: &'s str,
}

pub struct Cursor<'s, T, S> {
    lexer: Lexer<'s, Token>,
    token: Option<Token>,
    last: Span,
    comments: Vec<Lexeme<'s>>,
    wanted: Vec<Kind>,
    errors: Vec<SyntaxError>,
    types: PhantomData<(T, S)>,
}

impl<'s> Cursor<'s, Token, ()> {
    pub fn new(source: &'s str) -> Self {
        let (comments, wanted, errors) = Default::default();
        let mut cursor = Self {
            lexer: Token::lexer(source),
            token: None,
            last: 0..0,
            comments,
            wanted,
            errors,
            types: PhantomData,
        };
        cursor.advance();
        cursor
    }
}

impl<'s, S> Cursor<'s, Token, S> {
    fn advance(&mut self) {
        self.last = self.lexer.span();
        self.comments.clear();
        self.wanted.clear();
        self.token = loop {
            match self.lexer.next() {
                Some(Ok(Token::Comment)) => self.comments.push(self.lexeme(Token::Comment)),
                Some(Err(())) => {
                    self.errors.push(SyntaxError::custom(self.lexer.span(), "no token"))
                }
                item => break item.and_then(Result::ok),
            }
        };
    }

    fn lexeme(&self, token: Token) -> Lexeme<'s> {
        Lexeme { token: Ok(token), span: self.lexer.span(), text: self.lexer.slice() }
    }

    pub fn recovering(self) -> Self {
        self
    }

    pub fn next(&mut self) {
        if self.token.is_some() {
            self.advance();
        }
    }

    pub fn span(&self) -> Span {
        self.last.clone()
    }

    pub fn peek_kind(&self) -> Option<Kind> {
        self.token.as_ref().map(Token::kind)
    }

    pub fn at(&mut self, kind: Kind) -> bool {
        self.at_any(&[kind])
    }

    pub fn at_any(&mut self, kinds: &[Kind]) -> bool {
        let is_next = self.peek_kind().is_some_and(|it| kinds.contains(&it));
        if !is_next {
            self.wanted.extend_from_slice(kinds);
        }
        is_next
    }

    pub fn eat_kind(&mut self, kind: Kind) -> bool {
        self.at(kind).then(|| self.advance()).is_some()
    }

    pub fn expect_kind(&mut self, kind: Kind) -> Result<Lexeme<'s>, SyntaxError> {
        let Some(token) = self.at(kind).then(|| self.token.take()).flatten() else {
            return Err(self.error());
        };
        let lexeme = self.lexeme(token);
        self.advance();
        Ok(lexeme)
    }

    pub fn take_with<V>(
        &mut self,
        expected: &'static str,
        select: impl FnOnce(Token) -> Result<V, Token>,
    ) -> Result<V, SyntaxError> {
        match self.token.take().map(select).transpose() {
            Ok(Some(value)) => {
                self.advance();
                return Ok(value);
            }
            other => self.token = other.err(),
        }
        Err(self.unexpected(expected))
    }

    pub fn expect_end(&self) -> Result<(), SyntaxError> {
        if self.token.is_none() { Ok(()) } else { Err(self.unexpected("end of input")) }
    }

    fn found(&self) -> &'static str {
        self.peek_kind().map_or("end of input", Kind::name)
    }

    pub fn unexpected(&self, expected: &'static str) -> SyntaxError {
        SyntaxError::Unexpected { expected, found: self.found(), span: self.lexer.span() }
    }

    pub fn error(&self) -> SyntaxError {
        let expected = self.wanted.iter().map(|it| it.name()).collect();
        SyntaxError::NoneOf { expected, found: self.found(), span: self.lexer.span() }
    }

    pub fn note(&mut self, error: SyntaxError) {
        if self.errors.last().is_none_or(|it| it.span().start != error.span().start) {
            self.errors.push(error);
        }
    }

    pub fn take_errors(&mut self) -> Vec<SyntaxError> {
        self.errors.sort_by_key(|it| it.span().start);
        std::mem::take(&mut self.errors)
    }

    pub fn skip_until(&mut self, kinds: &[Kind]) {
        while self.peek_kind().is_some_and(|it| !kinds.contains(&it)) {
            self.advance();
        }
    }

    pub fn leading(&self) -> &'s str {
        &self.lexer.source()[self.last.end..self.lexer.span().start]
    }

    pub fn trivia(&self) -> impl Iterator<Item = &Lexeme<'s>> {
        self.comments.iter()
    }

    pub fn is_after_line_break(&self) -> bool {
        self.leading().contains(['\n', '\r'])
    }
}
