//! The quick way to the next item. It is taken only where the engine has no offset.

use core::mem;
use core::ops::ControlFlow::Break;

use lexgen_engine::driver;
use lexgen_engine::matching::Found;
use lexgen_engine::simd::unlikely;
use lexgen_engine::tables::code::Code;

use super::Cursor;
use crate::parse::token_source::Item;
use crate::{Lexeme, Lexer, Span, Supply};

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Peeks at the next item, and makes it the `token` if it is one. This is the one place at which a
    /// parser's many calls have the fast path inlined.
    #[inline(never)]
    pub(super) fn refill(&mut self) {
        if self.is_on_detour {
            unlikely();
            return self.refill_on_detour();
        }
        self.count += 1;
        if const { !T::__KIND_NAMES.is_empty() } {
            self.wanted.clear();
        }
        self.before.place.update(&self.source);
        if !S::__IS_SOURCE {
            return self.refill_from_supply();
        }
        let scanner = &mut self.source.scanner;
        let found = driver::find(scanner);
        match T::__plain(found.code) {
            Some(token) if !(T::__HAS_TRIVIA && token.is_trivia()) => {
                driver::take_plain(scanner, &token, found);
                self.put(token, found.start..found.end);
            }
            _ => self.refill_from_match(found.code, found.end, found.start),
        }
    }

    /// Goes on from a match that is no plain token. To keep this out of `refill` gains 10% on canada.json.
    #[inline(never)]
    fn refill_from_match(&mut self, code: Code, end: usize, start: usize) {
        let mut found = Found { code, start, end };
        loop {
            if let Break(item) = driver::take(&mut self.source.scanner, found) {
                let engine = &self.source.scanner.engine;
                let span = engine.start..engine.end;
                if self.source.scanner.has_diagnostics() {
                    self.source.gather_diagnostics();
                    return self.hold(item);
                }
                if self.accept(item, span) {
                    return;
                }
            }
            found = driver::find(&mut self.source.scanner);
        }
    }

    #[inline(always)]
    fn refill_from_supply(&mut self) {
        if S::__RUNS_AHEAD {
            self.previous = Some(self.start..self.end);
        }
        self.before.supply.clone_from(&self.supply);
        loop {
            let item = self.supply.__next_unrevised(&mut self.source);
            if self.source.has_diagnostics() {
                return self.hold(item);
            }
            if self.accept(item, self.supply.__span(&self.source)) {
                return;
            }
        }
    }

    /// Makes `item` the latest, and says so, unless it is trivia.
    #[inline(always)]
    fn accept(&mut self, item: Option<Item<'s, T>>, span: Span) -> bool {
        match item {
            Some(Ok(token)) if T::__HAS_TRIVIA && token.is_trivia() => {
                if self.keeps_trivia {
                    let text = self.source.text(span.clone());
                    self.gap.keep(Lexeme { token: Ok(token), span, text }, self.count);
                }
                return false;
            }
            Some(Ok(token)) => self.put(token, span),
            _ => self.hold(item),
        }
        true
    }

    #[inline(always)]
    fn put(&mut self, token: T, span: Span) {
        self.start = span.start;
        self.end = span.end;
        // The slot is empty. Not testing for something to drop gains 9% on twitter.json.
        mem::forget(self.token.replace(token));
    }
}
