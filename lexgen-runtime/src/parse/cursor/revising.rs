//! Reading the next token differently. The cursor goes back to the last token, and leaves a revision for
//! the scanner to come by. That is part of each position before it, so a rewind finds the same tokens.

use alloc::vec::Vec;

use lexgen_engine::tables::ModeId;

use super::Cursor;
use super::bookmark::Bookmark;
use crate::parse::supply::Scanning;
use crate::parse::token_source::Revision;
use crate::{Lexer, Mode, Source, Span, Supply};

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Cuts the next token in two, after `len` bytes. For example, `split(1)` turns `>>=` into `>`
    /// and `>=`.
    ///
    /// Each part is lexed as if the text ended after it. The [`leading`](Self::leading) text and
    /// all tokens that were peeked at are scanned again, so their callbacks run again.
    ///
    /// # Panics
    ///
    /// If either part is not a token.
    #[track_caller]
    pub fn split(&mut self, len: usize) {
        self.peek();
        let (Span { start, end }, at) = (self.start..self.end, self.start.saturating_add(len));
        let text = self.source.text(start..end);
        if start < at && at < end && text.__is_boundary(len) {
            self.revise(self.before.clone(), start, |revisions| {
                let old = revisions.iter().position(|it| it.at == start);
                let mode = old.and_then(|it| revisions.remove(it).mode);
                revisions.extend([(start, at), (at, end)].map(|(at, end)| Revision {
                    at,
                    end: Some(end),
                    mode,
                }));
            });
        }
        let mut is_token =
            |n, span| self.peek_nth(n).is_some_and(|it| it.token.is_ok() && it.span == span);
        assert!(
            start < at && is_token(0, start..at) && is_token(1, at..end),
            "`split({len})` does not make two tokens of {text:?}"
        );
    }

    /// Goes back to `before` the next item, which is peeked at, and makes a `change` for the token `at` an offset.
    fn revise(
        &mut self,
        before: Bookmark<'s, T, S>,
        at: usize,
        change: impl FnOnce(&mut Vec<Revision>),
    ) {
        self.forget_next();
        self.later.clear();
        self.turns.clear();
        self.log.rewind(self.count, self.log.mark(at));
        self.source.go_to(before.place);
        self.supply = before.supply;
        self.supply.__revise(&mut self.source, at, change);
    }
}

impl<'s, T: Lexer<'s>, S: Scanning<'s, T>> Cursor<'s, T, S> {
    /// Scans again from the start of the next token, this time in `mode`. For example, a parser
    /// that expects an operand can have a `/` read as the start of a regex.
    ///
    /// After that one token, the old mode returns, unless the token's rule changes the mode itself.
    /// If that rule has a `push`, the mode that it puts on the stack is the old mode.
    ///
    /// A [`recovering`](Self::recovering) cursor may have passed over an error since the last
    /// token. If a token of `mode` starts at that error, the new scan starts there.
    ///
    /// The [`leading`](Self::leading) text and all tokens that were peeked at are scanned again, so
    /// their callbacks run again.
    pub fn relex(&mut self, mode: T::Mode) {
        self.peek();
        let (wanted, mode) = (self.wanted.clone(), Some(ModeId(mode.__index())));
        let (before, start) = (self.before.clone(), self.start);
        for at in self.gap.first_error.into_iter().chain([start]) {
            self.revise(before.clone(), at, |revisions| {
                revisions.retain(|it| it.at < at);
                revisions.push(Revision { at, end: None, mode });
            });
            self.peek();
            if self.gap.first_error != Some(at) {
                break;
            }
        }
        self.wanted = wanted;
    }
}
