//! The texts that one rule matches, on byte automata from `regex-automata`.

use std::collections::BTreeSet;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::{primitives::StateID, start};
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{self, Hir, HirKind};

use crate::Rule;
use crate::lazy::{self, Ways};

/// Whether anchors count, or always hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Anchors {
    Kept,
    Dropped,
}

/// One regex, with its NFA if it is a lazy one that waits for its rule's tests.
pub struct Matcher(dense::DFA<Vec<u32>>, pub Option<thompson::NFA>);

impl Matcher {
    pub fn new(pattern: &str, rule: &Rule, anchors: Anchors) -> Self {
        let (hir, is_lazy) = parse(pattern, rule, anchors);
        let config =
            thompson::Config::new().utf8(false).which_captures(thompson::WhichCaptures::None);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(&hir).expect("an NFA");
        let has_tests = rule.followed_by.is_some() || rule.not_followed_by.is_some();
        let waits = has_tests && rule.trailing.is_none() && lazy::ends_lazily(&hir);
        let kind = if is_lazy && !waits { MatchKind::LeftmostFirst } else { MatchKind::All };
        let config =
            dense::Config::new().match_kind(kind).start_kind(StartKind::Anchored).accelerate(false);
        let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa).expect("a DFA");
        Self(dfa, waits.then_some(nfa))
    }

    /// The ends of all matches that start at `start`.
    pub fn ends(&self, source: &[u8], start: usize) -> Vec<usize> {
        let mut state = self.start(source[..start].last().copied());
        let mut ends = Vec::new();
        for at in start..=source.len() {
            state = self.next(state, source.get(at).copied());
            ends.extend(self.has_matched(state).then_some(at));
            if self.is_dead(state) {
                break;
            }
        }
        ends
    }

    pub fn start(&self, before: Option<u8>) -> StateID {
        let config = start::Config::new().anchored(Anchored::Yes).look_behind(before);
        self.0.start_state(&config).expect("a start state")
    }

    /// These automata report a match one byte late, so `None` has to be fed at the end.
    pub fn next(&self, state: StateID, byte: Option<u8>) -> StateID {
        byte.map_or_else(|| self.0.next_eoi_state(state), |byte| self.0.next_state(state, byte))
    }

    pub fn has_matched(&self, state: StateID) -> bool {
        self.0.is_match_state(state)
    }

    pub fn is_dead(&self, state: StateID) -> bool {
        self.0.is_dead_state(state)
    }
}

/// `pattern` under the flags of `rule`, and whether it is lazy.
pub fn parse(pattern: &str, rule: &Rule, anchors: Anchors) -> (Hir, bool) {
    let hir = regex_syntax::ParserBuilder::new()
        .utf8(false)
        .multi_line(true)
        .crlf(true)
        .case_insensitive(rule.ignore_case || rule.ignore_ascii_case)
        .unicode(!rule.ignore_ascii_case)
        .build()
        .parse(pattern)
        .expect("the pattern is valid");
    let mut is_lazy = false;
    (adapt(&hir, anchors, &mut is_lazy), is_lazy)
}

/// Drops the anchors if they are not wanted, and notes any lazy repeat.
fn adapt(hir: &Hir, anchors: Anchors, is_lazy: &mut bool) -> Hir {
    let mut all = |parts: &[Hir]| parts.iter().map(|part| adapt(part, anchors, is_lazy)).collect();
    match hir.kind() {
        HirKind::Look(_) if anchors == Anchors::Dropped => Hir::empty(),
        HirKind::Concat(parts) => Hir::concat(all(parts)),
        HirKind::Alternation(parts) => Hir::alternation(all(parts)),
        HirKind::Capture(capture) => {
            let sub = Box::new(adapt(&capture.sub, anchors, is_lazy));
            Hir::capture(hir::Capture { sub, ..capture.clone() })
        }
        HirKind::Repetition(repetition) => {
            *is_lazy |= !repetition.greedy;
            let sub = Box::new(adapt(&repetition.sub, anchors, is_lazy));
            Hir::repetition(hir::Repetition { sub, ..*repetition })
        }
        _ => hir.clone(),
    }
}

/// A rule's pattern without its exception, followed by its trailing context.
pub struct Language {
    pub head: Matcher,
    pub except: Matcher,
    pub tail: Matcher,
}

/// Where the automata of a [`Language`] are.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    head: StateID,
    except: StateID,
    tails: BTreeSet<StateID>,
    /// The tail's start state after the last byte.
    tail_start: StateID,
}

/// All that matters of a text that may begin a match.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prefix(Progress, Option<Ways>);

impl Language {
    pub fn new(rule: &Rule, anchors: Anchors) -> Self {
        let matcher = |pattern: &str| Matcher::new(pattern, rule, anchors);
        Self {
            head: matcher(&rule.pattern()),
            except: matcher(rule.except.as_deref().unwrap_or("[a&&b]")),
            tail: matcher(rule.trailing.as_deref().unwrap_or("")),
        }
    }

    fn start(&self, before: Option<u8>) -> Progress {
        let [head, except, tail_start] = self.matchers().map(|it| it.start(before));
        Progress { head, except, tails: BTreeSet::new(), tail_start }
    }

    /// Reads `byte`. Also says whether the text before it is a match.
    fn next(&self, from: &Progress, byte: Option<u8>) -> (Progress, bool) {
        let (head, except) = (self.head.next(from.head, byte), self.except.next(from.except, byte));
        let head_ended = self.head.has_matched(head) && !self.except.has_matched(except);
        let tails = from.tails.iter().copied().chain(head_ended.then_some(from.tail_start));
        let mut tails: BTreeSet<_> = tails.map(|tail| self.tail.next(tail, byte)).collect();
        tails.retain(|&tail| !self.tail.is_dead(tail));
        let matched = tails.iter().any(|&tail| self.tail.has_matched(tail));
        (Progress { head, except, tails, tail_start: self.tail.start(byte) }, matched)
    }

    /// The empty text, after `before`.
    pub fn empty_prefix(&self, before: Option<u8>) -> Prefix {
        Prefix(self.start(before), self.head.1.as_ref().map(|nfa| Ways::new(nfa, before)))
    }

    /// As [`Self::next`], but a lazy repeat that waits for `tests` stops where they are known to hold.
    pub fn extend(
        &self,
        from: &Prefix,
        tests: &[(Matcher, bool)],
        byte: Option<u8>,
    ) -> (Prefix, bool) {
        let (progress, matched) = self.next(&from.0, byte);
        let lazy = from.1.as_ref().zip(self.head.1.as_ref());
        let (ways, ends) = lazy.map(|(ways, nfa)| ways.next(nfa, tests, byte)).unzip();
        (Prefix(progress, ways), matched && ends != Some(false))
    }

    /// Whether the text read so far, or any longer one, is a match.
    pub fn can_match(&self, from: &Prefix, tests: &[(Matcher, bool)]) -> bool {
        let symbols = symbols(self.matchers().into_iter().chain(tests.iter().map(|it| &it.0)));
        explore(from.clone(), &symbols, |prefix, byte| self.extend(prefix, tests, byte))
    }

    /// Whether every match is also one of `other`, whatever stands around it.
    pub fn is_within(&self, other: &Self) -> bool {
        let symbols = symbols(self.matchers().into_iter().chain(other.matchers()));
        let starts =
            BTreeSet::from_iter(symbols.iter().map(|&it| (self.start(it), other.start(it))));
        !starts.into_iter().any(|start| {
            explore(start, &symbols, |(ours, theirs), byte| {
                let (ours, theirs) = (self.next(ours, byte), other.next(theirs, byte));
                ((ours.0, theirs.0), ours.1 && !theirs.1)
            })
        })
    }

    fn matchers(&self) -> [&Matcher; 3] {
        [&self.head, &self.except, &self.tail]
    }
}

/// The end of the input, and one byte of each kind that `matchers` tell apart.
fn symbols<'a>(matchers: impl Iterator<Item = &'a Matcher>) -> Vec<Option<u8>> {
    let firsts =
        matchers.flat_map(|it| it.0.byte_classes().representatives(..).map(|unit| unit.as_u8()));
    BTreeSet::from_iter(firsts).into_iter().collect()
}

/// Whether any step that can be reached from `start` reports a find.
fn explore<S: Clone + Ord>(
    start: S,
    symbols: &[Option<u8>],
    step: impl Fn(&S, Option<u8>) -> (S, bool),
) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(state) = pending.pop() {
        for &symbol in symbols {
            match step(&state, symbol) {
                (_, true) => return true,
                (next, _) if symbol.is_some() && seen.insert(next.clone()) => pending.push(next),
                _ => {}
            }
        }
    }
    false
}
