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

/// One of the two automata of a trailing rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    /// The automaton of the token.
    Head,
    /// The automaton of the context.
    Tail,
}

/// What earlier splits have found out. By default, nothing.
pub trait SplitMemory {
    /// A split begins at `at`.
    fn start_split(&mut self, _at: usize) {}

    /// The split has passed one more unit, which ends at `at`.
    fn split_to(&mut self, _at: usize) {}

    /// Whether `state` of the rule `code` leads to the end of the match, which is `left` bytes on.
    /// For the head that means by way of a longer token.
    fn reaches_end(&self, _: Half, _state: StateId, _code: Code, _left: usize) -> Option<bool> {
        None
    }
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
    memory: &mut impl SplitMemory,
) -> usize {
    let Some(rule) = tables.trailing_of(code) else { return whole.end };
    let (dfa, input) = (&tables.contexts, Input::whole(text));
    let start = |context, at| start_state(tables, context, input, at).unwrap_or(StateId::ERROR);
    let accepts = |state, at| accepts(tables, state, input, at) == Ok(true);

    let (mut at, mut head, mut live) = (whole.start, start(rule.head, whole.start), 0);
    let mut best = None;
    memory.start_split(at);
    while let Some((class, len)) = tables.classes.at(text, at).filter(|_| at < whole.end) {
        (at, head) = (at + len, dfa.next(head, class));
        memory.split_to(at);
        let reaches_end = |half, state| memory.reaches_end(half, state, code, whole.end - at);
        let older = core::mem::take(&mut live);
        for index in 0..older + usize::from(accepts(head, at)) {
            let thread = match index < older {
                true => Thread { state: dfa.next(threads[index].state, class), ..threads[index] },
                false => Thread { state: start(rule.tail, at), origin: at },
            };
            match reaches_end(Half::Tail, thread.state) {
                Some(true) => best = best.max(Some(thread.origin)),
                None if Some(thread.origin) > best => live = add(threads, live, thread),
                _ => {}
            }
        }
        if reaches_end(Half::Head, head) == Some(false) {
            head = StateId::ERROR;
        }
        if head == StateId::ERROR && live == 0 {
            break;
        }
    }
    let finished = threads[..live].iter().filter(|thread| accepts(thread.state, at));
    finished.map(|thread| thread.origin).max().max(best).unwrap_or(whole.end)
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
