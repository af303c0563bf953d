//! `fold`, and so `for_each`, `count` and their like. They take every item, so they can scan ahead.

use lexgen_engine::bulk::BulkScanner;
use lexgen_engine::fast::Rules;

use super::lexer::Lexer;
use super::scanner::Scanner;
use crate::Span;

/// How many tokens are scanned ahead at most. They lie on the stack, and so must be small.
const BATCH_LEN: usize = 128;
const MAX_TOKEN_SIZE: usize = 48;
/// A shorter text would not pay for its batch.
const MIN_TEXT_LEN: usize = 2048;

/// Folds the items of `scanner`, with their spans. Only plain tokens are scanned ahead, so callbacks and
/// `step` run in the order that `next` gives them.
///
/// Against a loop over `next`, this gains 55% on sqlite3.c, and 20% if `step` branches on each token.
#[inline(always)]
pub(super) fn fold<'s, T: Lexer<'s>, B>(
    mut scanner: Scanner<'s, T>,
    mut value: B,
    mut step: impl FnMut(B, Result<T, T::Error>, Span) -> B,
) -> B {
    let (mut batch, mut ahead) = (None, None);
    if const { may_scan_ahead::<T>() } && scanner.source.as_ref().len() >= MIN_TEXT_LEN {
        let places = batch.insert([const { (None, 0..0) }; BATCH_LEN]);
        ahead = BulkScanner::new::<T::__Rules>().map(|bulk| (bulk, places));
    }
    loop {
        let mut left_to_next = usize::MAX;
        if const { may_scan_ahead::<T>() } {
            if let Some((bulk, places)) = &mut ahead {
                let put = |place: &mut _, token, span| *place = (Some(token), span);
                let turn = bulk.take_turn(&mut scanner, usize::MAX, &mut places[..], put);
                let offset = scanner.engine.offset;
                for (token, span) in &mut places[..turn.filled] {
                    if let Some(token) = token.take() {
                        value = step(value, Ok(token), offset + span.start..offset + span.end);
                    }
                }
                left_to_next = turn.left_to_next;
            }
        }
        for _ in 0..left_to_next {
            let Some(item) = scanner.next() else { return value };
            value = step(value, item, scanner.engine.span());
        }
    }
}

const fn may_scan_ahead<'s, T: Lexer<'s>>() -> bool {
    T::__Rules::BULK.is_some() && size_of::<T>() <= MAX_TOKEN_SIZE
}
