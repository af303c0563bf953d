//! Going back.

use alloc::vec::Vec;
use core::fmt;

use super::Cursor;
use super::bookmark::Bookmark;
use super::detour::Next;
use super::log::LogMark;
use super::wanted::Wanted;
use crate::{Lexer, Scanned, Span, Supply};

/// A position that a cursor can go back to, made by [`Cursor::checkpoint`]. With it, a parser can
/// try one reading of the tokens, and then another.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[token("=")]
///     Equals,
/// }
///
/// let mut cursor = Token::lexer("one two").cursor();
/// let checkpoint = cursor.checkpoint();
/// let is_assignment = cursor.eat(Token::Word) && cursor.eat(Token::Equals);
/// if !is_assignment {
///     cursor.rewind(checkpoint);
/// }
/// assert_eq!(cursor.next().unwrap().text, "one");
/// ```
pub struct CursorCheckpoint<'s, T: Lexer<'s>, S = Scanned> {
    /// The position before the next item.
    before: Bookmark<'s, T, S>,
    /// Where the scanner was steered to among the items that had been peeked at, each by the index of the item after it.
    turns: Vec<(usize, Bookmark<'s, T, S>)>,
    /// The position after those items, if there were any.
    frontier: Option<Bookmark<'s, T, S>>,
    rest: Particulars,
}

#[derive(Clone)]
struct Particulars {
    /// The indices of the items that had been peeked at.
    peeked: Span,
    /// The serial number of the last of those items, if it was held.
    serial: Option<usize>,
    previous: Span,
    /// What had been asked of the next item, if it was the latest.
    wanted: Option<Wanted>,
    has_turned: bool,
    is_recovering: bool,
    log: LogMark,
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Cursor<'s, T, S> {
    /// Saves the position before the next item, so that [`rewind`](Self::rewind) can go back to it.
    /// The extras are not saved.
    ///
    /// The time that this takes does not depend on how far the parser has peeked.
    pub fn checkpoint(&self) -> CursorCheckpoint<'s, T, S> {
        let (here, peeked) = (Bookmark::new(&self.source, &self.supply), self.is_peeked());
        let first = peeked.then_some(&self.before).or(self.later.front().map(|it| &it.before));
        let (before, frontier) = match first {
            Some(first) => (first.clone(), Some(here)),
            None => (here, None),
        };
        let turn = |&index: &usize| (index, self.later[index - self.count].before.clone());
        let has_turned = self.is_turned();
        // The last item that is held has not followed the scanner yet.
        let may_be_cut = has_turned && self.loan.is_some();
        let rest = Particulars {
            peeked: self.index()..self.count + self.later.len(),
            serial: self.later.back().map(|it| it.serial).filter(|_| !may_be_cut),
            previous: self.span(),
            wanted: peeked.then(|| self.wanted.clone()),
            has_turned,
            is_recovering: self.is_recovering,
            log: self.log.mark(self.logged_to()),
        };
        CursorCheckpoint { before, turns: self.turns.iter().map(turn).collect(), frontier, rest }
    }

    /// Goes back to `checkpoint`, so that the same items come again.
    ///
    /// The cursor forgets the [`errors`](Self::errors) that came after the checkpoint. The items
    /// that were taken since are scanned again, so their callbacks run again.
    ///
    /// # Panics
    ///
    /// If the checkpoint was taken on another source, and does not fit this cursor's source.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: CursorCheckpoint<'s, T, S>) {
        let CursorCheckpoint { before, mut turns, mut frontier, mut rest } = checkpoint;
        self.settle_loan();
        if rest.is_recovering != self.is_recovering {
            // The errors among those items are items no longer.
            (turns, frontier, rest.serial) = (Vec::new(), None, None);
            rest.peeked.end = rest.peeked.start;
        }
        let Span { start: first, end } = rest.peeked;
        let last = end.checked_sub(self.count + 1).and_then(|it| self.later.get(it));
        let is_held = first <= self.count && last.is_some_and(|it| Some(it.serial) == rest.serial);
        let kept = if is_held { end - self.count } else { 0 };
        self.later.truncate(kept);
        (self.token, self.next, self.is_on_detour) = (None, Next::Unknown, true);
        (self.start, self.end, self.count) = (rest.previous.start, rest.previous.end, first);
        self.has_turned = rest.has_turned;
        self.log.rewind(first, rest.log);
        self.wanted.reset();
        self.gap.reset();
        self.turns.clear();
        self.turns.extend(turns.iter().map(|it| it.0));

        self.go_to(before);
        let mut turns = turns
            .into_iter()
            .skip_while(|it| it.0 == first)
            .chain(frontier.map(|it| (end, it)))
            .peekable();
        for index in first..end - kept {
            let held = self.scan_ahead(index);
            self.later.push_back(held);
            if let Some((_, turn)) = turns.next_if(|it| it.0 == index + 1) {
                let ended = self.source.scanner.engine.span().end;
                self.go_to(turn);
                self.follow_scanner(ended);
            }
        }
        self.later.rotate_left(kept);
        if let Some((_, frontier)) = turns.last() {
            self.go_to(frontier);
        }
        if let (Some(last), Some(serial)) = (self.later.back_mut(), rest.serial) {
            last.serial = serial;
        }
        if let Some(wanted) = rest.wanted {
            self.refill_on_detour();
            self.wanted = wanted;
        }
    }

    #[track_caller]
    fn go_to(&mut self, Bookmark { place, supply }: Bookmark<'s, T, S>) {
        self.source.go_to(place);
        self.supply = supply;
        self.supply.__resume(&mut self.source);
    }

    /// Scans again all that has been peeked at.
    pub(super) fn peek_again(&mut self) {
        let mut checkpoint = self.checkpoint();
        checkpoint.rest.serial = None;
        self.rewind(checkpoint);
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> Clone for CursorCheckpoint<'s, T, S> {
    fn clone(&self) -> Self {
        let Self { before, turns, frontier, rest } = self;
        Self {
            before: before.clone(),
            turns: turns.clone(),
            frontier: frontier.clone(),
            rest: rest.clone(),
        }
    }
}

impl<'s, T: Lexer<'s>, S: Supply<'s, T>> fmt::Debug for CursorCheckpoint<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.rest.previous.end;
        f.debug_struct("CursorCheckpoint").field("offset", &offset).finish_non_exhaustive()
    }
}
