//! Finds the sets of bytes whose runs are pieces, such as those of names and of digits.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Refusal;
use super::bytes::Bytes;
use super::judge::{Judge, Verdict};
use crate::automata::dfa::StateId;
use crate::ir::grammar::{ModeId, RuleId};

/// The sets by which a text is cut.
#[derive(Clone, Debug)]
pub(super) struct Runs {
    /// The bytes that are silent skips.
    pub blanks: Bytes,
    /// The other bytes that such a skip may go on with. A blank before one of those is a doubtful piece.
    pub after_blanks: Bytes,
    /// Up to three sets that share no byte, the largest first. Each has the rule that it is named after.
    pub outer: Vec<(Bytes, RuleId)>,
    /// A part of the first, whose bytes start a run of their own, as digits do among those of names.
    pub inner: Option<(Bytes, RuleId)>,
}

/// A set on which a matching state loops.
struct Loop {
    body: Bytes,
    /// The members that, repeated, lead into such a state.
    starters: Bytes,
    /// The rule that most of those lead to.
    rule: RuleId,
}

impl Runs {
    /// The runs of the mode with these `starts`.
    pub fn new(judge: &Judge<'_>, starts: &[StateId], mode: ModeId) -> Result<Self, Refusal> {
        let mut loops = loops(judge, starts).into_iter();
        let largest = loops.next().ok_or(Refusal::NoRun)?;
        if !judge.is_plain(largest.rule) {
            return Err(Refusal::NotPlain(largest.rule));
        }
        let (blanks, after_blanks) = blanks(judge, starts, mode);
        let words = largest.body - blanks;
        let mut runs =
            Self { blanks, after_blanks, outer: vec![(words, largest.rule)], inner: None };
        for Loop { body, rule, .. } in loops.filter(|it| judge.is_plain(it.rule)) {
            let (within, beyond) = (body & (words - largest.starters), body & runs.others());
            if !within.is_empty() {
                runs.inner.get_or_insert((within, rule));
            } else if !beyond.is_empty() && runs.outer.len() < 3 {
                runs.outer.push((beyond, rule));
            }
        }
        Ok(runs)
    }

    /// The bytes that a piece goes on with, if its `first` starts a run.
    pub fn body(&self, first: u8) -> Option<Bytes> {
        self.inner.iter().chain(&self.outer).map(|it| it.0).find(|it| it.contains(first))
    }

    /// The letters that start the largest run, if the case bit confuses nothing else among its bytes.
    pub fn foldable_letters(&self) -> Bytes {
        let (words, inner) = (self.outer[0].0, self.inner.map_or(Bytes::NONE, |it| it.0));
        let letters = (words - inner) & Bytes::such_that(|byte| byte.is_ascii_alphabetic());
        let is_sound = |byte: u8| match byte.is_ascii_alphabetic() {
            true => letters.contains(byte ^ 0x20),
            false => !words.contains(byte ^ 0x20),
        };
        if words.iter().all(is_sound) { letters } else { Bytes::NONE }
    }

    /// The bytes that are in no set.
    pub fn others(&self) -> Bytes {
        self.outer.iter().fold(Bytes::ALL - self.blanks, |rest, it| rest - it.0)
    }
}

/// The loops of tokens, the largest first. One that few of its bytes start is the inside of a comment.
fn loops(judge: &Judge<'_>, starts: &[StateId]) -> Vec<Loop> {
    let mut by_body: BTreeMap<Bytes, BTreeMap<RuleId, Bytes>> = BTreeMap::new();
    for byte in judge.onward(starts).iter() {
        let Some(states) = judge.repeated(starts, byte) else { continue };
        let Some(Verdict { rule, .. }) = judge.verdict(&states) else { continue };
        let starters = by_body.entry(judge.looping(&states)).or_default().entry(rule).or_default();
        *starters = *starters | Bytes::of(byte);
    }
    let mut loops = Vec::from_iter(by_body.into_iter().filter_map(|(body, rules)| {
        let starters = rules.values().fold(Bytes::NONE, |all, &it| all | it);
        Some(Loop { body, starters, rule: rules.into_iter().max_by_key(|it| it.1.count())?.0 })
    }));
    loops.retain(|it| 2 * it.starters.count() >= it.body.count());
    loops.retain(|it| !judge.grammar.rules[it.rule].is_silent());
    loops.sort_by_key(|it| Reverse(it.body.count()));
    loops
}

/// See [`Runs::blanks`] and [`Runs::after_blanks`].
fn blanks(judge: &Judge<'_>, starts: &[StateId], mode: ModeId) -> (Bytes, Bytes) {
    let usual = Bytes::such_that(|it| judge.plan.first_bytes[mode].blanks.contains(it.into()));
    // A skip in one state that only loops is the same from whichever of its first bytes it is taken.
    let [state] = judge.step(starts, b" ")[..] else { return (usual, Bytes::NONE) };
    let skip = &judge.plan.dfa.states[state];
    let is_silent = skip.certain_winner().is_some_and(|it| {
        judge.grammar.rules[it].is_silent() && !judge.grammar.rules[it].moves_its_end()
    });
    let body = judge.looping(&[state]);
    let firsts = body & judge.leading_into(starts, &[state]);
    let is_closed = skip.successors().all(|it| it == state) && !judge.takes_wide(state);
    match usual.is_empty() && is_silent && is_closed && firsts.contains(b' ') {
        true => (firsts, body - firsts),
        false => (usual, Bytes::NONE),
    }
}
