//! A position in the items.

use crate::Lexer;
use crate::parse::token_source::{Place, TokenSource};

pub(super) struct Bookmark<'s, T: Lexer<'s>, S> {
    pub place: Place<'s, T>,
    pub supply: S,
}

impl<'s, T: Lexer<'s>, S: Clone> Bookmark<'s, T, S> {
    pub fn new(source: &TokenSource<'s, T>, supply: &S) -> Self {
        Self { place: source.place(), supply: supply.clone() }
    }
}

impl<'s, T: Lexer<'s>, S: Clone> Clone for Bookmark<'s, T, S> {
    fn clone(&self) -> Self {
        Self { place: self.place.clone(), supply: self.supply.clone() }
    }
}
