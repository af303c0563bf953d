//! A look at the shortcuts, and then a call of one routine.

use super::rules::{Carry, Routine, Rules};
use crate::simd::unlikely;
use crate::tables::code::{Code, NONE, SKIP, UNFINISHED, UNMATCHED};
use crate::tables::{Id, Lead, ModeId, StateId};
use crate::text::Text;
use crate::text::utf8::char_len;

/// The lead of the byte at `at`.
#[inline(always)]
pub fn glance<R: Rules>(text: Text<'_>, at: usize, mode: ModeId) -> Lead {
    R::SHORTCUTS[mode.index() % R::SHORTCUTS.len()].at(text, at)
}

/// The routine of `lead`.
#[inline(always)]
pub fn routine<R: Rules>(lead: Lead) -> Routine {
    R::ROUTINES[lead.index() % R::ROUTINES.len()]
}

/// The end of the unit at `at`, if its `lead` says that it is stray.
#[inline(always)]
pub fn stray_end(text: Text<'_>, at: usize, lead: Lead) -> Option<usize> {
    if lead == Lead::STRAY {
        return Some(at + 1);
    }
    unlikely();
    // Most words keep to one length, so a branch beats a sum for which the next item has to wait.
    match text.byte(at).filter(|_| lead == Lead::WIDE_STRAY)? {
        ..0xE0 => Some(at + 2),
        first => {
            unlikely();
            Some(at + char_len(first))
        }
    }
}

/// The routine of [`Lead::WIDE_STRAY`]. It gives up at the end of the text.
#[inline(always)]
pub fn wide_stray(text: Text<'_>, start: usize) -> (Code, usize) {
    text.byte(start).map_or((NONE, start), |first| (UNMATCHED, start + char_len(first)))
}

/// Reports text that ends at `at`, in a `state` from which no match can be completed.
#[inline(always)]
pub fn unfinished(carry: &mut Carry, state: StateId, at: usize) -> (Code, usize) {
    carry.state = state;
    (UNFINISHED, at)
}

/// Goes on after blanks that end at `at`. It leaves further blanks to its caller, so that the stack
/// does not grow.
#[inline(always)]
pub fn after_blanks<R: Rules>(text: Text<'_>, at: usize, carry: &mut Carry) -> (Code, usize) {
    let lead = glance::<R>(text, at, carry.mode);
    carry.start = at;
    match lead.single() {
        Some(code) => (code, at + 1),
        None if lead <= Lead::BLANK => (SKIP, at),
        None => routine::<R>(lead)(text, at, carry),
    }
}
