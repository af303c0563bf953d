//! Blanks and one-byte tokens from a table, then silent skips, then one token.
//!
//! No loop surrounds the states of that token. Otherwise the optimiser would hoist the constants of
//! every state out of the loop, and a parser would pay for them all at each token.

use super::blanks::{IndentGuess, after_blanks};
use super::rules::Rules;
use super::shortcuts::{Lead, Shortcuts};
use crate::matching::Found;
use crate::simd::unlikely;
use crate::tables::code::{NONE, SKIP};
use crate::tables::{Id, ModeId};
use crate::text::Text;

/// The next match from `at` on, after any silent skips, or the place at which it gave up.
#[inline(always)]
pub fn find<R: Rules>(
    text: Text<'_>,
    at: usize,
    mode: ModeId,
    dead_ends: bool,
    guess: &mut IndentGuess,
) -> Found {
    let guess = (!R::HAS_KEYWORDS).then_some(guess);
    let Some((mut start, lead)) = after_blanks(shortcuts::<R>(mode), text, at, guess) else {
        unlikely();
        return Found::none(text.0.len());
    };
    if let Some(code) = lead.whole_token() {
        return Found { code, start, end: start + 1 };
    }
    text.prefetch(start);
    if R::HAS_SKIP_STARTS && lead == Lead::SKIP_START {
        match after_skips::<R>(text, start, mode, dead_ends) {
            Ok(end) => start = end,
            Err(stuck) => return Found::none(stuck),
        }
    }
    let (code, end) = R::token(text, start, mode, dead_ends);
    Found { code, start, end }
}

/// The end of the silent skips from `at` on. The error is the offset at which that gave up.
#[inline(never)]
fn after_skips<R: Rules>(
    text: Text<'_>,
    mut at: usize,
    mode: ModeId,
    dead_ends: bool,
) -> Result<usize, usize> {
    loop {
        match R::skip(text, at, mode, dead_ends) {
            (SKIP, end) => match after_blanks(shortcuts::<R>(mode), text, end, None) {
                Some((next, Lead::SKIP_START)) => at = next,
                Some((next, _)) => return Ok(next),
                None => return Err(text.0.len()),
            },
            (NONE, _) => return Err(at),
            _ => return Ok(at),
        }
    }
}

#[inline(always)]
fn shortcuts<R: Rules>(mode: ModeId) -> &'static Shortcuts {
    &R::SHORTCUTS[mode.index()]
}
