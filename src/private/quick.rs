//! The quick path: blanks and one-byte tokens from a table, then silent skips, then one token.
//!
//! No loop surrounds the states of that token. Otherwise the optimiser would hoist the constants of
//! every state out of the loop, and a parser would pay for them all at each token.

use super::shortcuts::{Lead, Shortcuts};
use super::{AnyDeadEnds, Found, Indents, Rules, SKIP, STUCK, Text, unlikely};

/// The next match from `at` on, after any silent skips, or the place at which it got stuck.
///
/// Where more input may follow, `is_final` tells whether a skip with that end is sure to be whole.
/// It gets stuck before any that is not.
#[inline(always)]
pub fn scan_quickly<R: Rules>(
    text: Text<'_>,
    at: usize,
    mode: u16,
    dead_ends: AnyDeadEnds,
    indents: &mut Indents,
    is_final: impl Fn(usize) -> bool,
) -> Found {
    // Keywords mean source code, where wrong guesses cost more than right ones gain.
    let indents = (!R::HAS_KEYWORDS).then_some(indents);
    let Some((mut start, lead)) = shortcuts::<R>(mode).after_blanks(text, at, indents) else {
        unlikely();
        return Found::stuck(if is_final(text.0.len()) { text.0.len() } else { at });
    };
    if let Some(rule) = lead.whole_token() {
        return Found::new(rule, start, start + 1);
    }
    text.prefetch(start);
    if R::HAS_SKIP_STARTS && lead == Lead::SKIP_START {
        match after_skips::<R>(text, start, mode, dead_ends) {
            Ok(end) | Err(end) if !is_final(end) => return Found::stuck(start),
            Ok(end) => start = end,
            Err(stuck) => return Found::stuck(stuck),
        }
    }
    let (rule, end) = R::token(text, start, mode, dead_ends);
    Found::new(rule, start, end)
}

/// The end of the silent skips from `at` on. The error is the offset at which that got stuck.
#[inline(never)]
fn after_skips<R: Rules>(
    text: Text<'_>,
    mut at: usize,
    mode: u16,
    dead_ends: AnyDeadEnds,
) -> Result<usize, usize> {
    loop {
        match R::skip(text, at, mode, dead_ends) {
            (SKIP, end) => match shortcuts::<R>(mode).after_blanks(text, end, None) {
                Some((next, Lead::SKIP_START)) => at = next,
                Some((next, _)) => return Ok(next),
                None => return Err(text.0.len()),
            },
            (STUCK, _) => return Err(at),
            _ => return Ok(at),
        }
    }
}

#[inline(always)]
fn shortcuts<R: Rules>(mode: u16) -> &'static Shortcuts {
    &R::SHORTCUTS[usize::from(mode)]
}
