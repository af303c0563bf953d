//! Finds the sets of bytes whose runs are pieces, such as those of names and of digits.

use std::cmp::Reverse;

use super::Refusal;
use super::bytes::Bytes;
use super::judge::{Judge, Verdict};
use crate::automata::dfa::StateId;
use crate::ir::grammar::RuleId;

/// The sets by which a text is cut.
#[derive(Clone, Debug)]
pub(super) struct Runs {
    /// The bytes that are silent skips.
    pub blanks: Bytes,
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
    rule: RuleId,
}

impl Runs {
    /// Those of the mode with these `starts`.
    pub fn new(judge: &Judge<'_>, starts: &[StateId], blanks: Bytes) -> Result<Self, Refusal> {
        let mut loops = loops(judge, starts).into_iter();
        let largest = loops.next().ok_or(Refusal::NoRun)?;
        if !judge.is_plain(largest.rule) {
            return Err(Refusal::NotPlain(largest.rule));
        }
        let words = largest.body - blanks;
        let mut runs = Self { blanks, outer: vec![(words, largest.rule)], inner: None };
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
    let mut loops: Vec<Loop> = Vec::new();
    for byte in judge.onward(starts).iter() {
        let Some(states) = judge.repeated(starts, byte) else { continue };
        let Some(Verdict { rule, .. }) = judge.verdict(&states) else { continue };
        let body = judge.looping(&states);
        match loops.iter_mut().find(|it| it.body == body) {
            Some(known) => known.starters = known.starters | Bytes::of(byte),
            None => loops.push(Loop { body, starters: Bytes::of(byte), rule }),
        }
    }
    loops.retain(|it| 2 * it.starters.count() >= it.body.count());
    loops.retain(|it| !judge.grammar.rules[it.rule].is_silent());
    loops.sort_by_key(|it| Reverse(it.body.count()));
    loops
}
