//! Splits a match of lex's `r/s` into the token and the context that it gives back.

use core::ops::Range;

use super::context::{accepts, start_state};
use crate::tables::code::Code;
use crate::tables::{StateId, Tables};
use crate::text::{Input, Text};

/// One attempt to match the context.
#[derive(Clone, Copy, Debug)]
pub struct Thread {
    state: StateId,
    /// Where it started, which is where the token would end.
    origin: usize,
}

impl Thread {
    /// What to fill the room for threads with.
    pub const IDLE: Self = Self { state: StateId::ERROR, origin: 0 };
}

/// Where the token ends in `whole`, a match of `code`: after the longest head from which the tail
/// matches the rest.
///
/// A thread of the tail's automaton starts wherever the head matches. Two threads in one state
/// share their future, so only the later is kept.
pub fn token_end(
    tables: &Tables<'_>,
    threads: &mut [Thread],
    text: Text<'_>,
    code: Code,
    whole: Range<usize>,
) -> usize {
    let Ok(index) = tables.trailing.binary_search_by_key(&code, |it| it.0) else {
        return whole.end;
    };
    let (rule, dfa, input) = (tables.trailing[index].1, &tables.contexts, Input::whole(text));
    let start = |context, at| start_state(tables, context, input, at).unwrap_or(StateId::ERROR);
    let accepts = |state, at| accepts(tables, state, input, at) == Ok(true);

    let (mut at, mut head, mut live) = (whole.start, start(rule.head, whole.start), 0);
    while let Some((class, len)) = tables.classes.at(text, at).filter(|_| at < whole.end) {
        (at, head) = (at + len, dfa.next(head, class));
        for index in 0..core::mem::take(&mut live) {
            let Thread { state, origin } = threads[index];
            live = add(threads, live, Thread { state: dfa.next(state, class), origin });
        }
        if accepts(head, at) {
            live = add(threads, live, Thread { state: start(rule.tail, at), origin: at });
        }
    }
    let finished = threads[..live].iter().filter(|thread| accepts(thread.state, at));
    finished.map(|thread| thread.origin).max().unwrap_or(whole.end)
}

/// Adds `new` to the first `live` of `threads`, and returns their new number.
fn add(threads: &mut [Thread], live: usize, new: Thread) -> usize {
    if new.state == StateId::ERROR {
        return live;
    }
    if let Some(twin) = threads[..live].iter_mut().find(|thread| thread.state == new.state) {
        twin.origin = twin.origin.max(new.origin);
        return live;
    }
    threads[live] = new;
    live + 1
}
