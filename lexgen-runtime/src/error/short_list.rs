//! The ledger of a tolerant lexer where there is no allocator. Only a token's rule and its missing
//! closer can then add to it.

use super::ledger::Ledger;
use crate::{Error, Span};

/// All the diagnostics of one token.
#[derive(Clone, Debug, Default)]
pub enum Tolerant {
    #[default]
    None,
    One([Error; 1]),
    Two([Error; 2]),
}

impl AsRef<[Error]> for Tolerant {
    fn as_ref(&self) -> &[Error] {
        match self {
            Self::None => &[],
            Self::One(all) => all,
            Self::Two(all) => all,
        }
    }
}

impl Ledger for Tolerant {
    type List = Self;
    const IS_TOLERANT: bool = true;

    fn revision(&self) -> usize {
        self.as_ref().len()
    }

    fn of(&self, _: usize) -> &[Error] {
        self.as_ref()
    }

    fn add(&mut self, _: usize, diagnostic: Error, _: bool) {
        *self = match core::mem::take(self) {
            Self::None => Self::One([diagnostic]),
            Self::One([earlier]) | Self::Two([earlier, _]) => Self::Two([diagnostic, earlier]),
        };
    }

    fn tidy(&mut self, _: Span) {}

    fn take_first(&mut self) -> Option<Error> {
        let (first, rest) = match core::mem::take(self) {
            Self::None => return None,
            Self::One([first]) => (first, Self::None),
            Self::Two([first, second]) => (first, Self::One([second])),
        };
        *self = rest;
        Some(first)
    }

    fn save(&self) -> Self {
        self.clone()
    }

    fn replace(&mut self, list: Self) -> Self {
        core::mem::replace(self, list)
    }
}
