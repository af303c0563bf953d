//! What direct code calls for the steps that it does not spell out.

use super::rules::{Carry, Rules};
use crate::matching::{Closing, Probe, Unobserved, next_stop, token_end};
use crate::tables::code::{Code, NONE, UNFINISHED};
use crate::tables::{Closer, CloserId, ContextId, Id, LONG_ROLLBACK, StateId};
use crate::text::{Boundary, Input, Text};

/// Reports text that ends at `at`, in a `state` from which no match can be completed.
#[inline(always)]
pub fn unfinished(carry: &mut Carry, state: StateId, at: usize) -> (Code, usize) {
    carry.state = state;
    (UNFINISHED, at)
}

/// The token whose opener is at `start..end`, and has the closer of the number `CLOSER`.
#[inline(always)]
pub fn close<R: Rules, const CLOSER: usize>(
    text: Text<'_>,
    start: usize,
    mut end: usize,
) -> (Code, usize) {
    #[inline(never)]
    fn search<R: Rules, const CLOSER: usize>(
        text: Text<'_>,
        start: usize,
        end: usize,
    ) -> (Code, usize) {
        close_with::<R>(text, const { &R::TABLES.closers.list[CLOSER] }, start, end)
    }
    let closer = const { &R::TABLES.closers.list[CLOSER] };
    if let (Some((bytes, len)), false) = (&closer.literal, closer.keeps_seams) {
        // A closer that is a text mostly stands at the first stop, which gains 5% on sqlite3.c. None
        // starts before that, so the search can take over there. To step over plain escapes here
        // halves the instructions where strings are full of them.
        loop {
            end = next_stop(R::TABLES, &closer.stops, text, end);
            match (&text.0[end..], closer.escape_byte) {
                (rest, _) if rest.starts_with(&bytes[..*len]) => return (closer.code, end + len),
                (&[first, b' '..=b'~', ..], Some(byte)) if first == byte => end += 2,
                _ => break,
            }
        }
    }
    search::<R, CLOSER>(text, start, end)
}

#[inline(never)]
pub(super) fn close_any<R: Rules>(
    text: Text<'_>,
    id: CloserId,
    start: usize,
    end: usize,
) -> (Code, usize) {
    close_with::<R>(text, &R::TABLES.closers.list[id.index()], start, end)
}

#[inline(always)]
fn close_with<R: Rules>(
    text: Text<'_>,
    closer: &Closer,
    start: usize,
    end: usize,
) -> (Code, usize) {
    if !closer.keeps_seams {
        let mut closing = Closing::new(R::TABLES, closer, Text(&text.0[start..end]));
        match closing.run(R::TABLES, closer, Input::whole(Text(&text.0[start..]))) {
            Ok(Some(len)) if closing.furthest(R::TABLES) <= len + LONG_ROLLBACK => {
                return (closer.code, start + len);
            }
            _ => {}
        }
    }
    (NONE, start)
}

/// The boundary at `at`.
#[inline(always)]
pub fn boundary<R: Rules>(text: Text<'_>, at: usize) -> Boundary {
    R::TABLES.sides.at(text, at)
}

/// What the next byte tells about a context. That gains 4% on typescript.js.
#[derive(Debug)]
pub struct ContextBytes([Option<bool>; 256]);

impl ContextBytes {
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
    bytes: &ContextBytes,
) -> Option<bool> {
    #[inline(never)]
    fn read<R: Rules>(text: Text<'_>, at: usize, context: ContextId) -> Option<bool> {
        let input = Input::whole(text).up_to(at + LONG_ROLLBACK);
        Probe::default().follows(R::TABLES, context, input, at).ok()
    }
    match text.byte(at).and_then(|byte| bytes.0[usize::from(byte)]) {
        None => read::<R>(text, at, context),
        answer => answer,
    }
}

/// The match of `code` at `start..end`, without its trailing context.
#[inline(never)]
pub fn give_back<R: Rules>(text: Text<'_>, code: Code, start: usize, end: usize) -> (Code, usize) {
    let mut threads = <R as Rules>::threads();
    let token_end = token_end(R::TABLES, threads.as_mut(), text, code, start..end, &mut Unobserved);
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
