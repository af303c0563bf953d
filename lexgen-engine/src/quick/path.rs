//! Blanks and one-byte tokens from a table, then silent skips, then one token.
//!
//! No loop surrounds the states of that token. Otherwise the optimiser would hoist the constants of
//! every state out of the loop, and a parser would pay for them all at each token.

use super::blanks::IndentGuess;
use super::rules::Rules;
use super::shortcuts::{BLANK, OTHER, SKIP_START, STRAY, Shortcuts};
use crate::matching::{Found, Miss, Verdict};
use crate::simd::unlikely;
use crate::tables::code::{Code, FIRST_RULE, NONE, SKIP, UNMATCHED};
use crate::tables::{EntryId, Id, ModeId};
use crate::text::{Text, utf8};

/// The byte at `at`, or the one after a blank there, with its lead as its code.
#[inline(always)]
pub fn glance<R: Rules>(text: Text<'_>, mut at: usize, mode: ModeId) -> Found {
    let mut code = shortcuts::<R>(mode).at(text, at);
    // There is mostly no blank or one, and a predicted branch is quicker than any count.
    if R::HAS_BLANKS && code == BLANK {
        at += 1;
        code = shortcuts::<R>(mode).at(text, at);
    }
    Found { code, start: at, end: at + 1 }
}

/// The next match from a byte with this `lead` on, after any silent skips, or the place at which it
/// gave up.
#[inline(always)]
pub fn find<R: Rules>(
    text: Text<'_>,
    (mut at, mut lead): (usize, Code),
    (mode, entry): (ModeId, EntryId),
    dead_ends: bool,
    guess: &mut IndentGuess,
) -> Found {
    if lead != OTHER {
        if R::HAS_BLANKS && lead == BLANK {
            (at, lead) = guess.after_blanks(shortcuts::<R>(mode), text, at);
        }
        if R::HAS_SKIP_STARTS && lead == SKIP_START {
            (at, lead) = after_skips::<R>(text, at, (mode, entry), dead_ends);
            if lead == SKIP_START {
                return Found::none(at);
            }
        }
        if lead >= STRAY {
            return Found { code: lead, start: at, end: at + 1 };
        }
    }
    text.prefetch(at);
    let (code, end) = R::token(text, at, mode, entry, dead_ends);
    Found { code, start: at, end }
}

/// What `find` has come to, unless that takes a search. Only a search can tell in which state a
/// match is left unfinished.
#[inline(always)]
pub fn verdict<R: Rules>(text: Text<'_>, found: Found) -> Option<Verdict> {
    match found.code {
        FIRST_RULE.. => Some(found.into()),
        UNMATCHED => {
            Some(Verdict { found: stray::<R>(text, found.start), miss: Some(Miss::Unexpected) })
        }
        _ => None,
    }
}

/// All of the stray unit at `start`, of which a lead tells only the first byte.
#[inline(always)]
pub fn stray<R: Rules>(text: Text<'_>, start: usize) -> Found {
    let len = match text.0.get(start) {
        Some(&lead @ 0x80..) if R::TABLES.classes.is_text => utf8::char_len(lead),
        _ => 1,
    };
    Found { code: UNMATCHED, start, end: start + len }
}

/// The offset and the lead after the silent skips from `at` on. `SKIP_START` means that it gave up.
#[inline(never)]
fn after_skips<R: Rules>(
    text: Text<'_>,
    mut at: usize,
    (mode, entry): (ModeId, EntryId),
    dead_ends: bool,
) -> (usize, Code) {
    loop {
        let mut lead;
        match R::skip(text, at, mode, entry, dead_ends) {
            (SKIP, end) => (at, lead) = (end, shortcuts::<R>(mode).at(text, end)),
            (NONE, _) => return (at, SKIP_START),
            _ => return (at, OTHER),
        }
        if lead == BLANK {
            (at, lead) = { IndentGuess::NONE }.after_blanks(shortcuts::<R>(mode), text, at);
        }
        if lead != SKIP_START {
            return (at, lead);
        }
    }
}

#[inline(always)]
fn shortcuts<R: Rules>(mode: ModeId) -> &'static Shortcuts {
    if R::SHORTCUTS.len() > 1 {
        if mode.0 < 64 && R::LIKE_INITIAL >> mode.0 & 1 == 1 {
            return &R::SHORTCUTS[0];
        }
        // A selection would have to wait for the mode, as an index does. The benchmark's
        // JavaScript shows it.
        unlikely();
        return &R::SHORTCUTS[mode.index()];
    }
    &R::SHORTCUTS[0]
}
