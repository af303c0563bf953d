//! Where an action puts its item.

use lexgen_engine::driver::{ItemSlot, Outcome};

use crate::{Error, Span};

/// Takes one item. A token buffer keeps our errors as they are, so that it can move them.
pub trait Sink<T, E> {
    /// Takes a token, or an error that a callback has made in the lexer's own type.
    fn put(&mut self, item: Result<T, E>) -> Outcome;

    /// Takes an error about the whole token.
    fn fail(&mut self, error: Error) -> Outcome;

    /// Takes an error to which a callback has given a place, in the `token` or not.
    fn fail_within(&mut self, error: Error, token: Span) -> Outcome;

    /// Takes a diagnostic, which lies in the `token` and moves with it.
    #[inline(always)]
    fn fail_inside(&mut self, diagnostic: Error, _token: Span) -> Outcome {
        self.fail(diagnostic)
    }

    /// Drops what it has taken.
    fn clear(&mut self);
}

impl<T, E: From<Error>> Sink<T, E> for ItemSlot<T, E> {
    #[inline(always)]
    fn put(&mut self, item: Result<T, E>) -> Outcome {
        ItemSlot::put(self, item)
    }

    #[inline(always)]
    fn fail(&mut self, error: Error) -> Outcome {
        self.put(Err(error.into()))
    }

    #[inline(always)]
    fn fail_within(&mut self, error: Error, token: Span) -> Outcome {
        self.fail(error.within(token))
    }

    fn clear(&mut self) {
        ItemSlot::clear(self);
    }
}

impl<T, E: From<Error>> Sink<T, E> for Option<Result<T, E>> {
    fn put(&mut self, item: Result<T, E>) -> Outcome {
        *self = Some(item);
        Outcome::Item
    }

    fn fail(&mut self, error: Error) -> Outcome {
        self.put(Err(error.into()))
    }

    fn fail_within(&mut self, error: Error, token: Span) -> Outcome {
        self.fail(error.within(token))
    }

    fn clear(&mut self) {
        *self = None;
    }
}
