//! Statements, by recursive descent.

use lexgen::{Supply, SyntaxError};

use super::lua::{Kind, Symbol, Token};
use super::parser::{Parsed, Parser};
use super::scopes::Opener;
use super::tree::{Attribute, Block, Expression, Function, Statement, Suffix};

impl<'s, S: Supply<'s, Token>> Parser<'s, S> {
    pub fn statement(&mut self) -> Parsed<Statement<'s>> {
        let kind = self.cursor.peek_kind();
        if !matches!(kind, Some(Kind::Semicolon | Kind::ColonColon)) {
            self.go_on();
        }
        let read: fn(&mut Self) -> Parsed<Statement<'s>> = match kind {
            Some(Kind::Name | Kind::OpenParen) => return self.assignment_or_call(),
            Some(Kind::Semicolon) => |_| Ok(Statement::Empty),
            Some(Kind::Do) => |it| Ok(Statement::Do(it.body(Opener::Other, []))),
            Some(Kind::While) => {
                |it| Ok(Statement::While(it.condition(Kind::Do), it.body(Opener::Loop, [])))
            }
            Some(Kind::Break) => Self::leave,
            Some(Kind::ColonColon) => Self::label,
            Some(Kind::For) => Self::for_loop,
            Some(Kind::Function) => Self::named_function,
            Some(Kind::Goto) => Self::jump,
            Some(Kind::If) => Self::branches,
            Some(Kind::Local) => Self::local,
            Some(Kind::Repeat) => Self::repeat,
            Some(Kind::Return) => Self::results,
            _ => return Err(self.cursor.unexpected("a statement")),
        };
        self.cursor.next();
        read(self)
    }

    /// A block that starts with these `locals`, and its `end`.
    fn body(
        &mut self,
        opener: Opener,
        locals: impl IntoIterator<Item = Option<Symbol>>,
    ) -> Block<'s> {
        let block = self.scoped(opener, |parser| {
            locals.into_iter().for_each(|name| parser.check(|it| it.declare(name, false)));
            parser.block()
        });
        self.require(Kind::End);
        block
    }

    fn assignment_or_call(&mut self) -> Parsed<Statement<'s>> {
        let (start, first) = (self.next_start(), self.suffixed()?);
        if !self.cursor.at_any(&[Kind::Assign, Kind::Comma]) {
            return match &first {
                Expression::Suffixed(_, all) if matches!(all.last(), Some(Suffix::Call(..))) => {
                    Ok(Statement::Call(first))
                }
                _ => Err(self.cursor.unexpected("`=` or the arguments of a call")),
            };
        }
        let mut targets = vec![self.target(first, start)];
        while self.cursor.eat_kind(Kind::Comma) {
            let (start, next) = (self.next_start(), self.suffixed()?);
            targets.push(self.target(next, start));
        }
        self.cursor.expect_kind(Kind::Assign)?;
        Ok(Statement::Assign(targets, self.list(Self::expression)?))
    }

    fn target(&mut self, target: Expression<'s>, start: usize) -> Expression<'s> {
        match &target {
            Expression::Name(name) => self.check(|it| it.assign(*name)),
            Expression::Suffixed(_, all) if !matches!(all.last(), Some(Suffix::Call(..))) => {}
            _ => self.complain(start..self.cursor.span().end, "nothing can be assigned to this"),
        }
        target
    }

    fn leave(&mut self) -> Parsed<Statement<'s>> {
        self.check(|it| it.leave_loop());
        Ok(Statement::Break)
    }

    fn label(&mut self) -> Parsed<Statement<'s>> {
        let name = self.name()?;
        self.check(|it| it.label(name));
        self.cursor.expect_kind(Kind::ColonColon)?;
        Ok(Statement::Label(name))
    }

    fn jump(&mut self) -> Parsed<Statement<'s>> {
        let name = self.name()?;
        self.scopes.jump(name, self.cursor.span());
        Ok(Statement::Goto(name))
    }

    fn branches(&mut self) -> Parsed<Statement<'s>> {
        let mut branches = Vec::new();
        while branches.is_empty() || self.cursor.eat_kind(Kind::Elseif) {
            branches.push((self.condition(Kind::Then), self.scoped(Opener::Other, Self::block)));
        }
        let otherwise =
            self.cursor.eat_kind(Kind::Else).then(|| self.scoped(Opener::Other, Self::block));
        self.require(Kind::End);
        Ok(Statement::If(branches, otherwise))
    }

    /// The condition sees the locals of the block.
    fn repeat(&mut self) -> Parsed<Statement<'s>> {
        self.scoped(Opener::Loop, |parser| {
            let block = parser.block();
            parser.go_on();
            parser.cursor.expect_kind(Kind::Until)?;
            Ok(Statement::Repeat(block, parser.expression()?))
        })
    }

    fn for_loop(&mut self) -> Parsed<Statement<'s>> {
        let head = self.head(Kind::Do, |parser| {
            let names = parser.list(Self::name)?;
            let is_count = names.len() == 1 && parser.cursor.eat_kind(Kind::Assign);
            if !is_count {
                parser.cursor.expect_kind(Kind::In)?;
                return Ok((names, parser.list(Self::expression)?, false));
            }
            let mut bounds = vec![parser.expression()?];
            parser.cursor.expect_kind(Kind::Comma)?;
            bounds.push(parser.expression()?);
            if parser.cursor.eat_kind(Kind::Comma) {
                bounds.push(parser.expression()?);
            }
            Ok((names, bounds, true))
        });
        let (names, values, is_count) = head.unwrap_or_default();
        // The state of a loop counts towards the limit on locals.
        let hidden = std::iter::repeat_n(None, if is_count { 3 } else { 4 });
        let body = self.body(Opener::Loop, hidden.chain(names.iter().copied().map(Some)));
        Ok(if is_count {
            Statement::Count(names[0], values, body)
        } else {
            Statement::ForIn(names, values, body)
        })
    }

    fn named_function(&mut self) -> Parsed<Statement<'s>> {
        let mut path = vec![self.name()?];
        if !self.cursor.at_any(&[Kind::Dot, Kind::Colon]) {
            self.check(|it| it.assign(path[0]));
        }
        while self.cursor.eat_kind(Kind::Dot) {
            path.push(self.name()?);
        }
        let is_method = self.cursor.eat_kind(Kind::Colon);
        path.extend(is_method.then(|| self.name()).transpose()?);
        Ok(Statement::Function { path, is_method, function: self.function(is_method) })
    }

    /// The parameters and the body.
    pub fn function(&mut self, is_method: bool) -> Function<'s> {
        let (parameters, is_variadic) = self.parameters().unwrap_or_else(|error| {
            self.cursor.note(error);
            self.cursor.skip_until(&[Kind::CloseParen, Kind::End]);
            self.cursor.eat_kind(Kind::CloseParen);
            (Vec::new(), true)
        });
        let locals = is_method
            .then_some(Some(Symbol::SELF))
            .into_iter()
            .chain(parameters.iter().copied().map(Some));
        let body = self.body(Opener::Function { is_variadic }, locals);
        Function { parameters, is_variadic, body }
    }

    fn parameters(&mut self) -> Parsed<(Vec<Symbol>, bool)> {
        self.cursor.expect_kind(Kind::OpenParen)?;
        let (mut names, mut is_variadic) = (Vec::new(), false);
        let mut has_more = !self.cursor.at(Kind::CloseParen);
        while has_more {
            is_variadic = self.cursor.eat_kind(Kind::Ellipsis);
            names.extend((!is_variadic).then(|| self.name()).transpose()?);
            has_more = !is_variadic && self.cursor.eat_kind(Kind::Comma);
        }
        self.cursor.expect_kind(Kind::CloseParen)?;
        Ok((names, is_variadic))
    }

    fn local(&mut self) -> Parsed<Statement<'s>> {
        if self.cursor.eat_kind(Kind::Function) {
            let name = self.name()?;
            self.check(|it| it.declare(Some(name), false));
            return Ok(Statement::LocalFunction(name, self.function(false)));
        }
        let mut closes = false;
        let names = self.list(|parser| Ok((parser.name()?, parser.attribute(&mut closes)?)))?;
        let values = self.cursor.eat_kind(Kind::Assign).then(|| self.list(Self::expression));
        for &(name, attribute) in &names {
            self.check(|it| it.declare(Some(name), attribute.is_some()));
        }
        Ok(Statement::Local(names, values.transpose()?.unwrap_or_default()))
    }

    /// Only one local of a statement `closes`.
    fn attribute(&mut self, closes: &mut bool) -> Parsed<Option<Attribute>> {
        if !self.cursor.eat_kind(Kind::Less) {
            return Ok(None);
        }
        let name = self.cursor.expect_kind(Kind::Name)?;
        let attribute = match name.text {
            "const" => Attribute::Const,
            "close" if !std::mem::replace(closes, true) => Attribute::Close,
            "close" => {
                return Err(SyntaxError::custom(name.span, "only one of these can be `close`"));
            }
            _ => return Err(SyntaxError::custom(name.span, "an attribute is `const` or `close`")),
        };
        self.cursor.expect_kind(Kind::Greater)?;
        Ok(Some(attribute))
    }

    fn results(&mut self) -> Parsed<Statement<'s>> {
        let has_none = self.is_at_end_of_block() || self.cursor.at(Kind::Semicolon);
        let values = if has_none { Vec::new() } else { self.list(Self::expression)? };
        self.cursor.eat_kind(Kind::Semicolon);
        Ok(Statement::Return(values))
    }
}
