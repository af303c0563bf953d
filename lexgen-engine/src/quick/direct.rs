//! What direct code calls for the steps that it does not spell out.

use super::rules::Rules;
use crate::matching::{LONG_ROLLBACK, Probe, Search, Unobserved, token_end};
use crate::tables::code::{Code, NONE};
use crate::tables::{ContextId, Id, ModeId};
use crate::text::{Boundary, Input, Text};

/// `Rules::token` for the table back end: the engine's own search, with nothing to pause or note.
#[inline(always)]
pub fn walk_tables<R: Rules>(
    text: Text<'_>,
    start: usize,
    mode: ModeId,
    dead_ends: bool,
) -> (Code, usize) {
    let (rules, input) = (R::default(), Input::whole(text));
    let Ok(mut search) = Search::new(rules, input, start, mode) else { return (NONE, start) };
    if dead_ends || search.run(rules, input, LONG_ROLLBACK, &mut Unobserved).is_err() {
        return (NONE, start);
    }
    let found = search.found(rules, text);
    let is_far = search.rolls_back_far() || search.best.1 - found.end > LONG_ROLLBACK;
    if is_far { (NONE, start) } else { (found.code, found.end) }
}

/// The boundary at `at`.
#[inline(always)]
pub fn boundary<R: Rules>(text: Text<'_>, at: usize) -> Boundary {
    R::TABLES.sides.at(text, at)
}

/// What the first byte tells about a context.
#[derive(Debug)]
pub struct FirstBytes([Option<bool>; 256]);

impl FirstBytes {
    /// The context is sure to match before the bytes of `yes`, and sure not to before those of `no`.
    pub const fn new(yes: &[u8], no: &[u8]) -> Self {
        let (mut answers, mut index) = ([None; 256], 0);
        while index < yes.len() + no.len() {
            let is_yes = index < yes.len();
            answers[if is_yes { yes[index] } else { no[index - yes.len()] } as usize] =
                Some(is_yes);
            index += 1;
        }
        Self(answers)
    }
}

/// Whether a match of `context` starts at `at`. `None` if that takes a long look.
#[inline(always)]
pub fn follows<R: Rules>(
    text: Text<'_>,
    at: usize,
    context: ContextId,
    first_bytes: &FirstBytes,
) -> Option<bool> {
    #[inline(never)]
    fn read<R: Rules>(text: Text<'_>, at: usize, context: ContextId) -> Option<bool> {
        let input = Input::whole(text).up_to(at + LONG_ROLLBACK);
        Probe::default().follows(R::TABLES, context, input, at).ok()
    }
    match text.byte(at).and_then(|byte| first_bytes.0[usize::from(byte)]) {
        None => read::<R>(text, at, context),
        answer => answer,
    }
}

/// The match of `code` at `start..end`, without its trailing context.
#[inline(never)]
pub fn give_back<R: Rules>(text: Text<'_>, code: Code, start: usize, end: usize) -> (Code, usize) {
    let token_end = token_end(R::TABLES, <R as Rules>::threads().as_mut(), text, code, start..end);
    if end - token_end > LONG_ROLLBACK { (NONE, start) } else { (code, token_end) }
}

/// The number of the class, and the length, of the wide character at `at`.
#[cold]
#[inline(never)]
pub fn wide_class<R: Rules>(text: Text<'_>, at: usize) -> (usize, usize) {
    R::TABLES.classes.wide(text, at).map_or((usize::MAX, 0), |(class, len)| (class.index(), len))
}

/// The end of the wide characters from `at` on whose class `is_member`.
#[cold]
#[inline(never)]
pub fn wide_run<R: Rules>(
    text: Text<'_>,
    mut at: usize,
    is_member: impl Fn(usize) -> bool,
) -> usize {
    while let Some(0x80..) = text.byte(at) {
        match R::TABLES.classes.wide(text, at) {
            Some((class, len)) if is_member(class.index()) => at += len,
            _ => break,
        }
    }
    at
}
