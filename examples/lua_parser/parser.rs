//! The parser's state, its blocks, and how it goes on after an error.

use lexgen::{Cursor, Span, Supply, SyntaxError};

use super::lua::{Kind, Symbol, Token};
use super::scopes::{Checked, Opener, Scopes};
use super::tree::{Block, Comments, Expression, Statement};

/// As deep as Lua's own parser goes.
const MAX_DEPTH: usize = 198;

/// The keywords that begin a statement or a part of one. After an error, the parser goes on at one of these.
#[rustfmt::skip]
const FOOTHOLDS: [Kind; 17] = [
    Kind::Break, Kind::ColonColon, Kind::Do, Kind::Else, Kind::Elseif, Kind::End, Kind::For, Kind::Function,
    Kind::Goto, Kind::If, Kind::Local, Kind::Repeat, Kind::Return, Kind::Semicolon, Kind::Then, Kind::Until,
    Kind::While,
];

pub type Parsed<T> = Result<T, SyntaxError>;

pub struct Parser<'s, S> {
    pub cursor: Cursor<'s, Token, S>,
    pub scopes: Scopes,
    depth: usize,
}

/// The tree of a file, without the statements that could not be read, and all its errors in order.
pub fn parse<'s>(
    cursor: Cursor<'s, Token, impl Supply<'s, Token>>,
) -> (Block<'s>, Vec<SyntaxError>) {
    let mut parser = Parser { cursor: cursor.recovering(), scopes: Scopes::default(), depth: 0 };
    let chunk = parser.scoped(Opener::Function { is_variadic: true }, |parser| {
        let mut chunk = parser.block();
        while let Err(error) = parser.cursor.expect_end() {
            parser.cursor.note(error);
            parser.cursor.next();
            let rest = parser.block();
            chunk.statements.extend(rest.statements);
        }
        chunk
    });
    (chunk, parser.cursor.take_errors())
}

impl<'s, S: Supply<'s, Token>> Parser<'s, S> {
    /// The statements up to the end of a block. Its scope is open.
    pub fn block(&mut self) -> Block<'s> {
        let mut statements = Vec::new();
        loop {
            let comments = self.comments();
            if self.is_at_end_of_block() {
                return Block { statements, last_comments: comments };
            }
            if let Some((_, Statement::Return(_), _)) = statements.last() {
                let error = self.cursor.unexpected("the end of the block after `return`");
                self.cursor.note(error);
            }
            let start = self.next_start();
            match self.nested(Self::statement) {
                Ok(statement) => {
                    statements.push((comments, statement, start..self.cursor.span().end))
                }
                Err(error) => {
                    self.cursor.note(error);
                    if self.next_start() == start {
                        self.cursor.next();
                    }
                    self.skip_statement();
                }
            }
        }
    }

    pub fn is_at_end_of_block(&mut self) -> bool {
        matches!(
            self.cursor.peek_kind(),
            None | Some(Kind::End | Kind::Else | Kind::Elseif | Kind::Until)
        )
    }

    /// Drops tokens up to a keyword, or to a name that begins a line.
    fn skip_statement(&mut self) {
        while let Some(kind) = self.cursor.peek_kind() {
            if FOOTHOLDS.contains(&kind) || kind == Kind::Name && self.cursor.is_after_line_break()
            {
                return;
            }
            self.cursor.next();
        }
    }

    /// What `read` gives of the head of a statement, and then the `keyword` that ends that. The body is
    /// read even after an error, so that its `end` closes the right block.
    pub fn head<T>(
        &mut self,
        keyword: Kind,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Option<T> {
        let head = read(self).map_err(|error| {
            self.cursor.note(error);
            self.cursor.skip_until(&FOOTHOLDS);
        });
        self.require(keyword);
        head.ok()
    }

    pub fn condition(&mut self, keyword: Kind) -> Expression<'s> {
        self.head(keyword, Self::expression).unwrap_or(Expression::Invalid)
    }

    /// Takes a token of this kind, or else notes that it is missing.
    pub fn require(&mut self, kind: Kind) {
        if let Err(error) = self.cursor.expect_kind(kind) {
            self.cursor.note(error);
        }
    }

    pub fn scoped<T>(&mut self, opener: Opener, read: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.open(opener);
        let value = read(self);
        for span in self.scopes.close() {
            self.complain(span, "no such label is visible here");
        }
        value
    }

    /// Tells the scopes that something follows the labels so far.
    pub fn go_on(&mut self) {
        for span in self.scopes.go_on() {
            self.complain(span, "this jumps into the scope of a local");
        }
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return Err(SyntaxError::custom(self.cursor.span(), "this is nested too deeply"));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    /// One or more of what `read` gives, with commas between.
    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![read(self)?];
        while self.cursor.eat_kind(Kind::Comma) {
            items.push(read(self)?);
        }
        Ok(items)
    }

    pub fn name(&mut self) -> Parsed<Symbol> {
        match self.cursor.expect_kind(Kind::Name)?.token {
            Ok(Token::Name(name)) => Ok(name),
            _ => unreachable!("a token has its kind"),
        }
    }

    pub fn comments(&mut self) -> Comments<'s> {
        self.cursor.trivia().map(|it| it.text).collect()
    }

    pub fn next_start(&mut self) -> usize {
        self.cursor.span().end + self.cursor.leading().len()
    }

    /// Notes what is wrong with the last token, if anything is.
    pub fn check(&mut self, check: impl FnOnce(&mut Scopes) -> Checked) {
        if let Err(message) = check(&mut self.scopes) {
            self.complain(self.cursor.span(), message);
        }
    }

    pub fn complain(&mut self, span: Span, message: &str) {
        self.cursor.note(SyntaxError::custom(span, message));
    }
}
