//! Right context: tests on what follows a match, and the split of lex's `r/s`.

use core::ops::Range;

use super::tables::{Input, Pending, State};
use super::{STUCK, Tables, Text};

impl Tables {
    /// Whether the text from `at` on starts with a match of `context`.
    pub fn follows(&self, text: Text<'_>, at: usize, context: usize) -> bool {
        self.try_follows(Input::whole(text), at, context) == Ok(true)
    }

    pub(super) fn try_follows(
        &self,
        input: Input<'_>,
        mut at: usize,
        context: usize,
    ) -> Result<bool, Pending> {
        let mut state = self.start(&self.contexts, context, input, at)?;
        while state != State::ERROR {
            if self.winner(&self.contexts, state, input, at)? != STUCK {
                return Ok(true);
            }
            let Some((class, len)) = self.classes.at(input.text, at) else {
                return if input.is_complete { Ok(false) } else { Err(Pending) };
            };
            state = self.contexts.next(state, class);
            at += len;
        }
        Ok(false)
    }

    /// The end of the longest `head` after which `tail` matches the rest of `whole`.
    ///
    /// A thread of the tail's automaton starts wherever the head matches. Two threads in one state
    /// share their future, so only the later is kept, and `THREADS` need only exceed the number of
    /// the tail's states.
    pub fn split<const THREADS: usize>(
        &self,
        text: Text<'_>,
        whole: Range<usize>,
        head: usize,
        tail: usize,
    ) -> usize {
        self.split_with(&mut [(State::ERROR, 0); THREADS], text, whole, head, tail)
    }

    #[inline]
    fn split_with(
        &self,
        threads: &mut [(State, usize)],
        text: Text<'_>,
        whole: Range<usize>,
        head: usize,
        tail: usize,
    ) -> usize {
        let (dfa, input) = (&self.contexts, Input::whole(text));
        let start = |entry, at| self.start(dfa, entry, input, at).unwrap_or(State::ERROR);
        let accepts = |state, at| self.winner(dfa, state, input, at) != Ok(STUCK);

        let (mut at, mut head_state, mut live) = (whole.start, start(head, whole.start), 0);
        while let Some((class, len)) = self.classes.at(text, at).filter(|_| at < whole.end) {
            at += len;
            head_state = dfa.next(head_state, class);
            let mut kept = 0;
            for index in 0..live {
                let (state, origin) = threads[index];
                kept = add_thread(threads, kept, dfa.next(state, class), origin);
            }
            live = match accepts(head_state, at) {
                true => add_thread(threads, kept, start(tail, at), at),
                false => kept,
            };
        }
        let finished = threads[..live].iter().filter(|&&(state, _)| accepts(state, at));
        finished.map(|&(_, origin)| origin).max().unwrap_or(whole.end)
    }
}

/// Adds a thread to the first `live` of `threads`, and returns their new number.
#[inline]
fn add_thread(threads: &mut [(State, usize)], live: usize, state: State, origin: usize) -> usize {
    if state == State::ERROR {
        return live;
    }
    if let Some(twin) = threads[..live].iter_mut().find(|thread| thread.0 == state) {
        twin.1 = twin.1.max(origin);
        return live;
    }
    threads[live] = (state, origin);
    live + 1
}
