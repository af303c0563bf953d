//! The syntax tree. A chain of operators or suffixes is a list, so no text makes the tree deep.

#![allow(dead_code, reason = "here only `Debug` reads it")]

use std::sync::Arc;

use lexgen::Span;

use super::lua::{Kind, Symbol};

/// The comments that stand before a statement, a field of a table, or the end of a block.
pub type Comments<'s> = Vec<&'s str>;

#[derive(Debug, PartialEq)]
pub struct Block<'s> {
    pub statements: Vec<(Comments<'s>, Statement<'s>, Span)>,
    pub last_comments: Comments<'s>,
}

#[derive(Debug, PartialEq)]
pub enum Statement<'s> {
    Empty,
    Assign(Vec<Expression<'s>>, Vec<Expression<'s>>),
    Call(Expression<'s>),
    Label(Symbol),
    Goto(Symbol),
    Break,
    Do(Block<'s>),
    While(Expression<'s>, Block<'s>),
    Repeat(Block<'s>, Expression<'s>),
    If(Vec<(Expression<'s>, Block<'s>)>, Option<Block<'s>>),
    Count(Symbol, Vec<Expression<'s>>, Block<'s>),
    ForIn(Vec<Symbol>, Vec<Expression<'s>>, Block<'s>),
    Function { path: Vec<Symbol>, is_method: bool, function: Function<'s> },
    LocalFunction(Symbol, Function<'s>),
    Local(Vec<(Symbol, Option<Attribute>)>, Vec<Expression<'s>>),
    Return(Vec<Expression<'s>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug, PartialEq)]
pub struct Function<'s> {
    pub parameters: Vec<Symbol>,
    pub is_variadic: bool,
    pub body: Block<'s>,
}

#[derive(Debug, PartialEq)]
pub enum Expression<'s> {
    /// `nil`, `true`, `false` or `...`.
    Word(Kind),
    Integer(i64),
    Float(f64),
    Str(Arc<[u8]>),
    Name(Symbol),
    Function(Box<Function<'s>>),
    Table(Vec<(Comments<'s>, Field<'s>)>),
    Parenthesized(Box<Self>),
    Suffixed(Box<Self>, Vec<Suffix<'s>>),
    Unary(Kind, Box<Self>),
    /// The operators apply from left to right.
    Binary(Box<Self>, Vec<(Kind, Self)>),
    /// An error has been noted in its place.
    Invalid,
}

#[derive(Debug, PartialEq)]
pub enum Suffix<'s> {
    Field(Symbol),
    Index(Expression<'s>),
    Call(Option<Symbol>, Vec<Expression<'s>>),
}

#[derive(Debug, PartialEq)]
pub enum Field<'s> {
    Item(Expression<'s>),
    Named(Symbol, Expression<'s>),
    Keyed(Expression<'s>, Expression<'s>),
}
