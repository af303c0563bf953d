//! A pattern that ends in a lazy repeat, matched by backtracking as Perl would.

use std::collections::BTreeSet;

use regex_automata::nfa::thompson::{NFA, State};
use regex_syntax::hir::{Hir, HirKind};

/// Whether the last part of `hir` is a lazy repeat.
pub fn ends_lazily(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Concat(parts) => parts.last().is_some_and(ends_lazily),
        HirKind::Capture(capture) => ends_lazily(&capture.sub),
        HirKind::Repetition(repetition) => !repetition.greedy,
        _ => false,
    }
}

/// The end of the most preferred match from `start` that `passes`.
pub fn first_end(
    nfa: &NFA,
    source: &[u8],
    start: usize,
    passes: impl Fn(usize) -> bool,
) -> Option<usize> {
    let (mut pending, mut tried) = (vec![(nfa.start_anchored(), start)], BTreeSet::new());
    while let Some((id, at)) = pending.pop() {
        let (read, stay) = (|next| (next, at + 1), |&next| (next, at));
        match nfa.state(id) {
            _ if !tried.insert((id, at)) => {}
            State::Match { .. } if passes(at) => return Some(at),
            State::ByteRange { trans } if trans.matches(source, at) => {
                pending.push(read(trans.next))
            }
            State::Sparse(edges) => pending.extend(edges.matches(source, at).map(read)),
            State::Dense(edges) => pending.extend(edges.matches(source, at).map(read)),
            State::Look { look, next } if nfa.look_matcher().matches(*look, source, at) => {
                pending.push(stay(next));
            }
            State::Union { alternates } => pending.extend(alternates.iter().rev().map(stay)),
            State::BinaryUnion { alt1, alt2 } => pending.extend([alt2, alt1].map(stay)),
            _ => {}
        }
    }
    None
}
