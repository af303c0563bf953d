//! Texts that exercise a lexer, for comparing it with another.

mod entries;
mod paths;
mod tokens;

use std::collections::BTreeSet;

use lexgen_automata::automata::dfa::Dfa;
use lexgen_automata::ir::grammar::{Flags, ModeId, StartId};

use self::entries::Entries;
use crate::draw::Draw;
use crate::lexer::Lexer;

/// One input.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sample {
    /// The mode to start in. It is another than the initial one only if no text leads there.
    pub mode: ModeId,
    /// The flags that are to be on.
    pub flags: Flags,
    /// The source.
    pub text: Vec<u8>,
}

/// Texts that take every edge of `minimal`, every rollback and every way to fail, the shortest first.
pub fn covering(lexer: &Lexer, minimal: &Dfa<StartId>) -> Vec<Sample> {
    let (mut entries, mut samples) = (Entries::new(lexer, minimal), BTreeSet::new());
    let starts = entries.starts();
    let mut add = |start, gate: Flags, units: &[_]| {
        let mut sample = entries.place(start, units);
        sample.flags.0 |= gate.0;
        samples.insert((sample.text.len(), sample));
    };
    paths::cover(lexer, minimal, &starts, &mut add);
    tokens::cover_closers(lexer, minimal, &starts, &mut add);
    samples.into_iter().map(|it| it.1).collect()
}

/// Longer texts of random tokens, a few of them broken. There is no end to these.
pub fn random(lexer: &Lexer, seed: u64) -> impl Iterator<Item = Sample> {
    let grammar = &lexer.definition.grammar;
    let mut draw = Draw::new(grammar, Some(seed));
    std::iter::repeat_with(move || {
        let flags =
            grammar.flags.ids().fold(Flags::NONE, |all, it| all.with(it, draw.below(2) == 1));
        let text = grammar.unit_kind.encode(&tokens::random_text(grammar, &mut draw));
        Sample { mode: ModeId::INITIAL, flags, text }
    })
}
