//! Where a scanner keeps the diagnostics of its current token. The derive picks the least that will do.

use core::mem::ManuallyDrop;

use lexgen_engine::fast::{NoRules, Rules};

use crate::{Error, Span};

/// The rules of a lexer, with its ledger.
pub trait Diagnosing: Rules {
    type Ledger: Ledger;
}

impl Diagnosing for NoRules {
    type Ledger = FirstOnly;
}

pub(crate) type ListOf<R> = <<R as Diagnosing>::Ledger as Ledger>::List;

pub trait Ledger: Default + Send + Sync + Unpin {
    /// What stays once the item is made. A clone takes constant time.
    type List: AsRef<[Error]> + Clone + Default + Send + Sync + Unpin;

    /// Whether a token with diagnostics is yielded.
    const IS_TOLERANT: bool = false;

    /// A number that changes with each new diagnostic. Where LLVM sees that a callback adds none, it
    /// folds the comparison of two such numbers away.
    fn revision(&self) -> usize;

    /// The diagnostics of the token that starts at `token`.
    fn of(&self, token: usize) -> &[Error];

    /// Adds one to those. It goes before all others if it `is_about_all` of the token.
    fn add(&mut self, token: usize, diagnostic: Error, is_about_all: bool);

    /// Moves each diagnostic into the finished `token`, and puts them in the order of the text.
    fn tidy(&mut self, token: Span);

    /// Takes the first out.
    fn take_first(&mut self) -> Option<Error>;

    /// A copy of the ledger's list.
    #[inline(always)]
    fn save(&self) -> Self::List {
        Default::default()
    }

    /// Puts `list` in the place of that.
    #[inline(always)]
    fn replace(&mut self, list: Self::List) -> Self::List {
        list
    }
}

/// A ledger that takes any number of diagnostics.
#[cfg(not(feature = "alloc"))]
#[diagnostic::on_unimplemented(
    message = "in a `tolerant` lexer, `diagnose` needs the feature `alloc` of lexgen",
    note = "turn that on, or write `diagnose = \"…\"` on a rule"
)]
pub trait Unbounded {}

#[cfg(not(feature = "alloc"))]
impl Unbounded for Blank {}

#[cfg(not(feature = "alloc"))]
impl Unbounded for FirstOnly {}

/// The ledger of a lexer in which nothing can add to one.
#[derive(Debug, Default)]
pub struct Blank;

impl Ledger for Blank {
    type List = [Error; 0];

    #[inline(always)]
    fn revision(&self) -> usize {
        0
    }

    #[inline]
    fn of(&self, _: usize) -> &[Error] {
        &[]
    }

    #[inline]
    fn add(&mut self, _: usize, _: Error, _: bool) {}

    #[inline]
    fn tidy(&mut self, _: Span) {}

    #[inline]
    fn take_first(&mut self) -> Option<Error> {
        None
    }
}

/// The ledger of a lexer that is not tolerant.
#[derive(Debug, Default)]
pub struct FirstOnly {
    revision: usize,
    /// The start of its token, and the diagnostic. That is taken as soon as the action ends, so a
    /// scanner needs no code to drop it.
    first: ManuallyDrop<Option<(usize, Error)>>,
}

impl Ledger for FirstOnly {
    type List = [Error; 0];

    #[inline(always)]
    fn revision(&self) -> usize {
        self.revision
    }

    #[inline]
    fn of(&self, token: usize) -> &[Error] {
        let own = self.first.as_ref().filter(|it| it.0 == token);
        own.map_or(&[], |it| core::slice::from_ref(&it.1))
    }

    #[inline]
    fn add(&mut self, token: usize, diagnostic: Error, is_about_all: bool) {
        self.revision = self.revision.wrapping_add(1);
        let is_earlier = |known: &Error| diagnostic.span().start < known.span().start;
        if is_about_all || self.of(token).iter().all(is_earlier) {
            *self.first = Some((token, diagnostic));
        }
    }

    #[inline]
    fn tidy(&mut self, token: Span) {
        *self.first = self.first.take().map(|(start, it)| (start, it.within(token)));
    }

    #[inline]
    fn take_first(&mut self) -> Option<Error> {
        self.first.take().map(|it| it.1)
    }
}
